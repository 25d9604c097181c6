import { checkInput, planOf } from "../../core/plans.js";
import type { Plan } from "../../core/state.js";
import type { Binding, Route, Segment } from "../../ground/manifest/binding.js";
import { failure, invalidInput, type Failure, type Issue } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import { fieldsOf } from "../../ground/shapes/shape.js";
import { BAD_ESCAPE, invalidUrl, parseAddress } from "../../ground/urls/address.js";
import { createNode, insert, lookUp, type TrieNode } from "../../ground/urls/trie.js";
import { readPath, type Capture } from "./input.js";
import { buildLink } from "./link.js";
import type { Matched } from "./options.js";
import type { RoutingHost, UrlField } from "./router.js";

/** A route, and once it has matched, how its input is read. */
interface Entry {
  readonly route: Route;
  readonly action: Binding;
  /** Bindings come in many layouts, which makes reading one slow. */
  readonly takesInput: boolean;
  captures: readonly Capture[] | undefined;
  inQuery: readonly UrlField[];
  needsQuery: boolean;
}

const plainCaptures = (segment: Segment): string[] =>
  segment[0] === ":" ? [segment.slice(1) as string] : [];

/** Gives behaviour to `urls`. The tree of routes is built when the first URL is looked up. */
export function urlPaths(host: RoutingHost): void {
  const { actions, types } = host.registry;
  /** Routes that capture alike share one list, which then stays in the processor's cache. */
  const captureLists = new Map<string, readonly Capture[]>();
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
            captures: undefined,
            inQuery: [],
            needsQuery: false,
          },
          host.patterns?.branch,
        );
    }
    return trie;
  }

  function prepare(entry: Entry): readonly Capture[] {
    const fields = fieldsOf(entry.action.input, types).map((field) => ({
      ...field,
      ...host.shapes.textField(field.shape, types),
    }));
    const capturesOf = host.patterns?.capturesOf ?? plainCaptures;
    const sketch: unknown[] = [];
    const captures = entry.route.path.flatMap((segment, index) =>
      capturesOf(segment).map((name): Capture => {
        const field = fields.find((each) => each.name === name) as UrlField;
        const valid = { '{"type":"string"}': "string", '{"type":"integer"}': "number" }[
          JSON.stringify(field.shape)
        ];
        sketch.push(segment, index, field);
        return {
          name,
          index,
          extract: host.patterns?.extract(segment, index, field),
          read: field.read,
          valid,
        };
      }),
    );
    const key = JSON.stringify(sketch);
    entry.inQuery = fields.filter((field) => !sketch.includes(field));
    entry.needsQuery = entry.inQuery.some((field) => !field.optional);
    captureLists.set(key, (entry.captures = captureLists.get(key) ?? captures));
    return entry.captures;
  }

  function match(url: unknown, unchecked?: boolean): Matched | Failure {
    const address = parseAddress(url);
    if ("error" in address) return address;
    const { query } = address;
    const ours = (address.scheme ?? address.domain) === undefined || host.scopes?.has(address);
    const entry = ours && lookUp((root ??= buildTrie()), address);
    if (!entry) return failure("no-route", ours ? "No action has this URL" : "The URL is not this app's");

    const { action } = entry;
    const input: Members = {};
    if (!readPath(entry.captures ?? prepare(entry), address, input) || query || entry.needsQuery) {
      if (host.queries?.read(entry.inQuery, query, input) === false) return invalidUrl(BAD_ESCAPE);
      const issues: Issue[] = [];
      if (!unchecked) checkInput(host, planOf(host, action) as Plan, input, issues);
      if (issues.length) return invalidInput(action.id, issues);
    }
    return { ok: true, action, input: entry.takesInput ? input : undefined };
  }

  host.router = {
    find: (url) => match(url, true),
    match,
    link: (action, input, options) => buildLink(host, action, input, options),
  };
}
