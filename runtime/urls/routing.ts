import { checkInput, planOf } from "../core/plans.js";
import type { Refusal } from "../core/resolver.js";
import type { Host, Plan } from "../core/state.js";
import type { Binding, Route } from "../types/binding.js";
import { failure, invalidInput, type Issue } from "../types/outcome.js";
import type { Matched } from "../types/session.js";
import { BAD_ESCAPE, invalidUrl, parseAddress } from "./address.js";
import { inputReader, type InputReader } from "./input.js";
import { buildLink } from "./link.js";
import { createNode, insert, lookUp, type TrieNode } from "./trie.js";

interface Entry {
  readonly route: Route;
  readonly action: Binding;
  read: InputReader | undefined;
}

/** Gives behaviour to `urls`. The tree of routes is built when the first URL is looked up. */
export function routing(host: Host): void {
  const { actions, types, schemes = [], domains = [] } = host.registry;
  let root: TrieNode<Entry> | undefined;

  function buildTrie(): TrieNode<Entry> {
    const trie = createNode<Entry>();
    for (const action of Object.values(actions)) {
      for (const route of action.urls ?? []) insert(trie, { route, action, read: undefined });
    }
    return trie;
  }

  function find(url: unknown): Matched | Refusal {
    const address = parseAddress(url);
    if ("error" in address) return address;
    const { scheme, domain } = address;
    const ours = scheme ? schemes.includes(scheme) : domain === undefined || domains.includes(domain);
    const entry = ours && lookUp((root ??= buildTrie()), address);
    if (!entry) return failure("no-route", ours ? "No action has this URL" : "The URL is not this app's");
    const { action } = entry;
    const input = (entry.read ??= inputReader(action, entry.route, types))(address);
    return input ? { ok: true, action, input: action.input && input } : invalidUrl(BAD_ESCAPE);
  }

  host.router = {
    find,
    match(url) {
      const found = find(url);
      if (!found.ok) return found;
      const issues: Issue[] = [];
      checkInput(host, planOf(host, found.action) as Plan, found.input, issues);
      return issues.length ? invalidInput(found.action.id, issues) : found;
    },
    link: (action, input, options) => buildLink(host, action, input, options),
  };
}
