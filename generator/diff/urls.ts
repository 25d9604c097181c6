// Asks the matcher that apps run, before and after, about a sample of each kind of URL that a change could touch.

import type { Address } from "../../runtime/ground/urls/address.js";
import { branch } from "../../runtime/ground/urls/branch.js";
import { createNode, insert, lookUp, serves, type TrieNode } from "../../runtime/ground/urls/trie.js";
import type { Action, Mapping, Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { addressOf } from "../resolve/routes.js";
import { capturesAt, changedCapture, wasAccepted } from "./captures.js";
import type { Comparison } from "./change.js";
import { BLANK, rivalFinder, samplePaths } from "./sample-paths.js";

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
function breakAt(address: Address, old: Entry, now: Entry | undefined, comparison: Comparison) {
  const captured = capturesAt(old.route, address);
  const successor = comparison.successors.get(old.action);
  if (!wasAccepted(old.action, captured, comparison)) return undefined;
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
  const text = changedCapture(
    [old.action, captured],
    [now.action, capturesAt(now.route, address)],
    comparison,
  );
  const message = `${subject}, and now goes through ${quote(pattern)}, which ${text}.`;
  return text && { code: "url-input-changed", place, message };
}

/** What decides which URLs a route gets. */
const matchedBy = ({
  path,
  schemes,
  domains,
}: Mapping): Record<Exclude<keyof Mapping, "name" | "pattern" | "place">, unknown> => ({
  path,
  schemes: schemes?.toSorted(),
  domains: domains?.toSorted(),
});

export function compareUrls(comparison: Comparison): void {
  const { before, after, successors, placeOf, record, decide, spend } = comparison;
  const [old, current] = [entriesOf(before), entriesOf(after)];
  const scopes = compareScopes(comparison, old);

  const keyOf = (route: Mapping, action: Action | undefined): string =>
    JSON.stringify([matchedBy(route), action?.id]);
  const oldKeys = new Map(old.map((entry) => [keyOf(entry.route, successors.get(entry.action)), entry]));
  const newKeys = new Map(current.map((entry) => [keyOf(entry.route, entry.action), entry]));
  const gone = [...oldKeys].flatMap(([key, entry]) => (newKeys.has(key) ? [] : entry));
  const added = [...newKeys].flatMap(([key, entry]) => (oldKeys.has(key) ? [] : entry));

  const [oldTrie, newTrie] = [trieOf(old), trieOf(current)];
  const longest = [...old, ...current].reduce((most, { route }) => Math.max(most, route.path.length), 0);
  const reported = new Map<Entry, Set<Entry | undefined>>();

  function tryPath(segments: string[]): void {
    for (const scope of scopes) {
      const address = addressOf(scope, segments);
      const [was, now] = [lookUp(oldTrie, address), lookUp(newTrie, address)];
      const found = was && !reported.get(was)?.has(now) && breakAt(address, was, now, comparison);
      if (!found) continue;
      reported.set(was, (reported.get(was) ?? new Set()).add(now));
      record("breaking", found.code, found.place, found.message);
    }
  }

  const pairs = [
    [gone, undefined],
    [gone, rivalFinder(current)],
    [added, rivalFinder(old)],
  ] as const;
  for (const [changed, findRivals] of pairs) {
    for (const { route, action } of changed) {
      decide(
        `the route ${quote(route.pattern)}`,
        changed === added ? route.place : placeOf(action.featureId),
        () => {
          for (const other of findRivals?.(route.path) ?? [route.path]) {
            const paths = samplePaths(route.path, other, longest);
            spend(paths.length);
            paths.forEach(tryPath);
          }
        },
      );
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
