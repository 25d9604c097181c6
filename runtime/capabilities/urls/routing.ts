import { checkInput, planOf } from "../../core/plans.js";
import type { Plan } from "../../core/state.js";
import type { Binding, Route } from "../../ground/manifest/binding.js";
import { failure, invalidInput, type Failure, type Issue } from "../../ground/outcomes/outcome.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import { fieldsOf } from "../../ground/shapes/shape.js";
import { addressUnder, parseBase } from "../../ground/urls/base.js";
import { createNode, insert, lookUp, type TrieNode } from "../../ground/urls/trie.js";
import { buildLink } from "./link.js";
import type { Matched } from "./options.js";
import type { PathReader, QueryReader, RoutingHost } from "./router.js";

/** A route, and once it has matched, how its input is read. */
interface Entry {
  readonly route: Route;
  readonly action: Binding;
  /** Bindings and routes come in many layouts, which makes reading one slow. */
  readonly takesInput: boolean;
  readonly name: string | undefined;
  readPath: PathReader | undefined;
  query: QueryReader | undefined;
  needsQuery: boolean;
}

/** For a manifest whose captures are all whole segments of text. */
const textReaderOf =
  ({ path }: Route): PathReader =>
  ({ segments }, input) =>
    path.forEach(
      (segment, index) => segment[0] === ":" && setMember(input, segment.slice(1) as string, segments[index]),
    );

/** Gives behaviour to `urls`. The tree of routes is built when the first URL is looked up. */
export function urlPaths(host: RoutingHost): void {
  const { actions, types } = host.registry;
  const base = parseBase(host.options.base);
  let root: TrieNode<Entry> | undefined;

  function buildTrie(): TrieNode<Entry> {
    const trie = createNode<Entry>();
    for (const action of Object.values(actions)) {
      for (const route of action.urls ?? [])
        insert(
          trie,
          {
            route,
            action,
            takesInput: !!action.input,
            name: route.name,
            readPath: undefined,
            query: undefined,
            needsQuery: false,
          },
          host.patterns?.branch,
        );
    }
    return trie;
  }

  function prepare(entry: Entry): PathReader {
    const { action, route } = entry;
    const fields = fieldsOf(action.input, types);
    entry.query = host.queries?.readerOf(route, fields);
    entry.needsQuery = !!entry.query?.always;
    return (entry.readPath = (host.pathReaderOf ?? textReaderOf)(route, fields));
  }

  function match(url: unknown, unchecked?: boolean): Matched | Failure {
    const given = addressUnder(base, url);
    if (given && "error" in given) return given;
    const address = given?.origin ? host.scopes?.admit(given) : given;
    if (!address) return failure("no-route", "The URL is not this app's");
    const entry = lookUp((root ??= buildTrie()), address);
    if (!entry) return failure("no-route", "No action has this URL");

    const { action } = entry;
    const input: Members = {};
    if (!(entry.readPath ?? prepare(entry))(address, input) || address.query || entry.needsQuery) {
      const malformed = entry.query?.read(address, input);
      if (malformed) return malformed;
      const issues: Issue[] = [];
      if (!unchecked) checkInput(host, planOf(host, action) as Plan, input, issues);
      if (issues.length) return invalidInput(action.id, issues);
    }
    const matched: Matched = { ok: true, action, input: entry.takesInput ? input : undefined };
    return entry.name ? { ...matched, route: entry.name } : matched;
  }

  host.router = {
    find: (url) => match(url, true),
    match,
    link: (action, input, options) => buildLink(host, base.prefix, action, input, options),
  };
}
