import { checkInput, planOf } from "../../core/plans.js";
import type { Plan } from "../../core/state.js";
import type { Binding, Route } from "../../ground/manifest/binding.js";
import { failure, invalidInput, type Failure, type Issue } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import { fieldsOf } from "../../ground/shapes/shape.js";
import type { Address } from "../../ground/urls/address.js";
import { addressUnder, parseBase } from "../../ground/urls/base.js";
import { createNode, insert, lookUp, type TrieNode } from "../../ground/urls/trie.js";
import { pathReaderOf } from "./captures.js";
import { buildLink } from "./link.js";
import type { Matched } from "./options.js";
import type { PathReader, QueryReader, RoutingHost, UrlSlots } from "./router.js";

/** A route, and once it has matched, how its input is read. */
interface Entry {
  readonly route: Route;
  readonly action: Binding;
  /** These two are copied here for the reason that a plan copies from its binding: V8 reads them faster. */
  readonly takesInput: boolean;
  readonly name: string | undefined;
  readPath: PathReader | undefined;
  query: QueryReader | undefined;
  needsQuery: boolean;
}

/** Gives behaviour to `urls`. The tree of routes is built when the first URL is looked up. */
export function urlPaths(host: RoutingHost): void {
  const { actions, types } = host.registry;
  const base = parseBase(host.options.base);
  let root: TrieNode<Entry> | undefined;
  /** The plugins' routes have a tree of their own, so that a more specific one cannot take a URL from the host. */
  let ofPlugins: TrieNode<Entry> | undefined;
  let builtWith: UrlSlots | undefined;

  function buildTrie(isForPlugins: boolean): TrieNode<Entry> {
    const trie = createNode<Entry>();
    for (const action of Object.values(actions)) {
      if (!!host.plugins?.owns(action) !== isForPlugins) continue;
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
          host.urls?.patterns?.branch,
        );
    }
    return trie;
  }

  function prepare(entry: Entry): PathReader {
    const { action, route } = entry;
    const fields = fieldsOf(action.input, types);
    entry.query = host.urls?.queries?.readerOf(route, fields);
    entry.needsQuery = !!entry.query?.always;
    return (entry.readPath = pathReaderOf(host, route, fields));
  }

  function match(url: unknown, unchecked?: boolean): Matched | Failure {
    const given = addressUnder(base, url);
    if (given && "error" in given) return given;
    const address = given?.origin ? host.urls?.scopes?.admit(given) : given;
    if (!address) return failure("no-route", "The URL is not this app's");
    if (!root || builtWith !== host.urls)
      [root, ofPlugins, builtWith] = [buildTrie(false), host.plugins && buildTrie(true), host.urls];
    const own = lookUp(root, address);
    const plugins = ofPlugins && lookUp(ofPlugins, address);
    const entry = plugins && !(own && read(own, address).ok) ? plugins : own;
    return entry ? read(entry, address, unchecked) : failure("no-route", "No action has this URL");
  }

  function read(entry: Entry, address: Address, unchecked?: boolean): Matched | Failure {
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
