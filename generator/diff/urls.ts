// Asks the matcher that apps run, before and after, about a sample of each kind of URL that a change could touch.

import type { Address } from "../../runtime/ground/urls/address.js";
import { branch } from "../../runtime/ground/urls/branch.js";
import { covers, serves, type UrlScope as Scope } from "../../runtime/ground/urls/scope.js";
import { createNode, insert, lookUp, type TrieNode } from "../../runtime/ground/urls/trie.js";
import type { Action, Mapping, Model } from "../../schema/model/model.js";
import { fieldsOf } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { addressOf, sampleHost } from "../resolve/routes.js";
import { capturesAt, changedCapture, wasAccepted } from "./captures.js";
import type { Comparison } from "./change.js";
import { BLANK, rivalFinder, samplePaths } from "./sample-paths.js";

interface Entry {
  readonly route: Mapping;
  readonly action: Action;
}

const entriesOf = ({ actions }: Model): Entry[] =>
  actions.flatMap((action) => action.urls.map((route) => ({ route, action })));

/** One entry for each mapping, however many forms its optional segments give. */
const onceEach = (entries: readonly Entry[]): Entry[] =>
  entries.filter(({ route }, index) => route.place !== entries[index - 1]?.route.place);

function trieOf(entries: readonly Entry[]): TrieNode<Entry> {
  const root = createNode<Entry>();
  for (const entry of entries) insert(root, entry, branch);
  return root;
}

function exampleOf({ origin, segments }: Address): string {
  return quote(`${origin || "/"}${segments.join("/")}`.replace(BLANK, "…"));
}

/** Reports the schemes and domains that came and went, and gives the scopes that both versions serve. */
function compareScopes(
  { before, after, placeOf, record }: Comparison,
  old: readonly Entry[],
  current: readonly Entry[],
): Scope[] {
  const kept: Scope[] = [{ scheme: undefined, domain: undefined }];
  for (const kind of ["scheme", "domain"] as const) {
    const [were, are] = [before.app[`${kind}s`], after.app[`${kind}s`]];
    // Under a star, a route may be narrowed to a subdomain that the app does not list.
    const narrowed = [...old, ...current].flatMap(({ route }) => route[`${kind}s`] ?? []);
    for (const name of new Set([...were, ...are, ...narrowed])) {
      const sample = sampleHost(name);
      const scope = { scheme: undefined, domain: undefined, [kind]: sample };
      const [was, is] = [were, are].map((names) => names.some((declared) => covers(declared, sample)));
      const subject = `The ${kind} ${quote(name)}`;
      if (was && is) kept.push(scope);
      if (!were.includes(name)) {
        if (are.includes(name)) record("note", "app-changed", placeOf(), `${subject} was added.`);
      } else if (is) {
        if (!are.includes(name))
          record("note", "app-changed", placeOf(), `${subject} is now served by a star.`);
      } else if (old.some(({ route }) => servesAny(route, name, scope, are))) {
        record("breaking", "url-removed", placeOf(), `${subject} was removed, so its links open nothing.`);
      } else record("note", "app-changed", placeOf(), `${subject}, which no route served, was removed.`);
    }
  }
  return kept;
}

/** Whether the route served the removed name, or a subdomain of it that `remaining` does not cover. */
function servesAny(route: Mapping, name: string, scope: Scope, remaining: readonly string[]): boolean {
  const isLost = (host: string): boolean =>
    covers(name, host) && !remaining.some((other) => covers(other, host));
  return serves(route, scope) || (!!scope.domain && !!route.domains?.map(sampleHost).some(isLost));
}

/** What has changed for an address that opened an action, or nothing if it still opens it in the same way. */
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
  const hadQuery = (fieldsOf(old.action.input, comparison.before.types)?.length ?? 0) > captured.size;
  const text =
    old.route.fragment && !now.route.fragment && hadQuery
      ? "no longer reads fields from the fragment"
      : changedCapture([old.action, captured], [now.action, capturesAt(now.route, address)], comparison);
  const message = `${subject}, and now goes through ${quote(pattern)}, which ${text}.`;
  return text && { code: "url-input-changed", place, message };
}

/** What decides which URLs a route gets. */
const matchedBy = ({
  path,
  schemes,
  domains,
  fragment,
}: Mapping): Record<Exclude<keyof Mapping, "name" | "optional" | "pattern" | "place">, unknown> => ({
  path,
  schemes: schemes?.toSorted(),
  domains: domains?.toSorted(),
  fragment,
});

export function compareUrls(comparison: Comparison): void {
  const { before, after, successors, placeOf, record, decide, spend } = comparison;
  const [old, current] = [entriesOf(before), entriesOf(after)];
  const scopes = compareScopes(comparison, old, current);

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
  const twinKey = (route: Mapping, action: Action | undefined): string => {
    const { fragment, ...rest } = route;
    return keyOf(fragment ? rest : { ...rest, fragment: true }, action);
  };
  for (const { route, action } of onceEach(added.filter((entry) => survivors.has(entry.action)))) {
    const [twin, pattern] = [oldKeys.get(twinKey(route, action)), quote(route.pattern)];
    if (!twin) record("note", "url-added", route.place, `${action.id} gained the route ${pattern}.`);
    else if (!reported.has(twin)) {
      const message = `The route ${pattern} of ${action.id} ${route.fragment ? "now" : "no longer"} reads fields from the fragment.`;
      record("note", "action-changed", route.place, message);
    }
  }
  for (const { route, action } of onceEach(gone.filter((entry) => !reported.has(entry)))) {
    const now = successors.get(action);
    if (now && !newKeys.has(twinKey(route, now)))
      record("note", "url-replaced", now.place, `${now.id} lost the route ${quote(route.pattern)}.`);
  }
}
