// Asks the matcher that apps run, before and after, about a sample of each kind of URL that a change could touch.

import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Address } from "../../runtime/ground/urls/address.js";
import { branch } from "../../runtime/ground/urls/branch.js";
import { splitMixed } from "../../runtime/ground/urls/mixed.js";
import { CAPTURE, capturesOf, kindOf, MIXED, textsOf } from "../../runtime/ground/urls/segments.js";
import { createNode, insert, lookUp, serves, type TrieNode } from "../../runtime/ground/urls/trie.js";
import type { Action, Mapping, Model } from "../../schema/model/model.js";
import { fieldsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { addressOf } from "../resolve/routes.js";
import type { Comparison } from "./change.js";
import { allowsValue, expand } from "./options.js";
import { BLANK, samplePaths } from "./sample-paths.js";

interface Entry {
  readonly route: Mapping;
  readonly action: Action;
}

type Scope = Pick<Address, "scheme" | "domain">;

const entriesOf = ({ actions }: Model): Entry[] =>
  actions.flatMap((action) => action.urls.map((route) => ({ route, action })));

function trieOf(entries: readonly Entry[]): TrieNode<Entry> {
  const root = createNode<Entry>();
  for (const entry of entries) insert(root, entry, branch);
  return root;
}

function capturesAt({ path }: Mapping, { raw, segments }: Address): Map<string, string> {
  const pairs = path.flatMap((segment, index) => {
    const kind = kindOf(segment);
    const text = segments.slice(index, kind > CAPTURE ? undefined : index + 1).join("/");
    const values = kind === MIXED ? splitMixed(raw[index] ?? "", text, textsOf(segment)) : [text];
    return capturesOf(segment).map((name, part) => [name, values?.[part] ?? ""] as const);
  });
  return new Map(pairs.filter(([, text]) => text));
}

const isBlank = (text: string): boolean => !text.replace(BLANK, "").replaceAll("/", "");

function readingsOf(text: string): Scalar[] {
  const words = [true, false, null].filter((word) => String(word) === text);
  return [text, ...words, ...(/^-?\d+(\.\d+)?$/.test(text) ? [Number(text)] : [])];
}

/** `/posts/new` never opened `/posts/:id` if the id is a number, so a route that takes it takes nothing. */
function wasAccepted({ action }: Entry, captures: ReadonlyMap<string, string>, { types }: Model): boolean {
  return (fieldsOf(action.input, types) ?? []).every(({ name, shape }) => {
    const text = captures.get(name);
    if (text === undefined || isBlank(text)) return true;
    const readings = readingsOf(text.replace(BLANK, "1"));
    const hasBlank = text.search(BLANK) >= 0;
    return expand(shape, types).some((option) => {
      // What fills a blank is the caller's to choose, so limits cannot rule the URL out.
      const loose = hasBlank ? { ...option, limits: [] } : option;
      return option.shape.kind === "array" || readings.some((value) => allowsValue(loose, value));
    });
  });
}

function exampleOf({ scheme, domain, segments }: Address): string {
  const origin = scheme ? `${scheme}:/` : domain ? `https://${domain}` : "";
  return quote(`${origin}/${segments.join("/").replace(BLANK, "…")}`);
}

/** Reports the schemes and domains that came and went, and gives the scopes that both versions serve. */
function compareScopes({ before, after, placeOf, record }: Comparison, old: readonly Entry[]): Scope[] {
  const kept: Scope[] = [{ scheme: undefined, domain: undefined }];
  for (const kind of ["scheme", "domain"] as const) {
    const [were, are] = [before.app[`${kind}s`], after.app[`${kind}s`]];
    for (const name of new Set([...were, ...are])) {
      const scope = { scheme: undefined, domain: undefined, [kind]: name };
      const subject = `The ${kind} ${quote(name)}`;
      if (!were.includes(name)) record("note", "app-changed", placeOf(), `${subject} was added.`);
      else if (are.includes(name)) kept.push(scope);
      else if (old.some(({ route }) => serves(route, scope))) {
        record("breaking", "url-removed", placeOf(), `${subject} was removed, so its links open nothing.`);
      } else record("note", "app-changed", placeOf(), `${subject}, which no route served, was removed.`);
    }
  }
  return kept;
}

/** How an address fares now, if it opened an action and no longer does just the same. */
function breakAt(address: Address, old: Entry, now: Entry | undefined, { before, successors }: Comparison) {
  const captured = capturesAt(old.route, address);
  const successor = successors.get(old.action);
  if (!wasAccepted(old, captured, before)) return undefined;
  const subject = `The URL ${exampleOf(address)} opened ${old.action.id} through ${quote(old.route.pattern)}`;
  // An action that is gone has its own message.
  if (!now) {
    const place = successor?.urls[0]?.place ?? successor?.place;
    return place && { code: "url-removed", place, message: `${subject}, and now opens nothing.` };
  }
  const { place, pattern } = now.route;
  if (now.action !== successor) {
    return {
      code: "url-taken",
      place,
      message: `${subject}, and now opens ${now.action.id} through ${quote(pattern)}.`,
    };
  }
  const fills = capturesAt(now.route, address);
  const field =
    [...captured].find(([name, text]) => fills.get(name) !== text) ??
    [...fills].find(([name, text]) => !captured.has(name) && !isBlank(text));
  const message = `${subject}, and now goes through ${quote(pattern)}, which fills the field ${quote(field?.[0] ?? "")} differently.`;
  return field && { code: "url-input-changed", place, message };
}

export function compareUrls(comparison: Comparison): void {
  const { before, after, successors, record } = comparison;
  const [old, current] = [entriesOf(before), entriesOf(after)];
  const scopes = compareScopes(comparison, old);

  const keyOf = ({ path, schemes, domains }: Mapping, action: Action | undefined): string =>
    JSON.stringify([path, schemes, domains, action?.id]);
  const oldKeys = new Map(old.map((entry) => [keyOf(entry.route, successors.get(entry.action)), entry]));
  const newKeys = new Map(current.map((entry) => [keyOf(entry.route, entry.action), entry]));
  const gone = [...oldKeys].flatMap(([key, entry]) => (newKeys.has(key) ? [] : entry));
  const added = [...newKeys].flatMap(([key, entry]) => (oldKeys.has(key) ? [] : entry));

  const [oldTrie, newTrie] = [trieOf(old), trieOf(current)];
  const longest = [...old, ...current].reduce((most, { route }) => Math.max(most, route.path.length), 0);
  const reported = new Map<Entry, Set<Entry | undefined>>();
  const pairs = [
    [gone, undefined],
    [gone, current],
    [added, old],
  ] as const;
  for (const [changed, others] of pairs) {
    for (const entry of changed) {
      const paths = (others ?? [entry]).flatMap((other) =>
        samplePaths(entry.route.path, other.route.path, longest),
      );
      for (const segments of paths) {
        for (const scope of scopes) {
          const address = addressOf(scope, segments);
          const [was, now] = [lookUp(oldTrie, address), lookUp(newTrie, address)];
          const found = was && !reported.get(was)?.has(now) && breakAt(address, was, now, comparison);
          if (!found) continue;
          reported.set(was, (reported.get(was) ?? new Set()).add(now));
          record("breaking", found.code, found.place, found.message);
        }
      }
    }
  }

  const survivors = new Set(successors.values());
  for (const { route, action } of added.filter((entry) => survivors.has(entry.action))) {
    record("note", "url-added", route.place, `${action.id} gained the route ${quote(route.pattern)}.`);
  }
  for (const { route, action } of gone.filter((entry) => !reported.has(entry))) {
    const now = successors.get(action);
    if (now) record("note", "url-replaced", now.place, `${now.id} lost the route ${quote(route.pattern)}.`);
  }
}
