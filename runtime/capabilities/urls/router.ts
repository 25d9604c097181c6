import type { Refusal } from "../../core/answers.js";
import type { Host } from "../../core/state.js";
import type { Binding, Route, Segment } from "../../ground/manifest/binding.js";
import type { Failure } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import type { Field } from "../../ground/shapes/shape.js";
import type { TextField } from "../../ground/shapes/text.js";
import type { Address } from "../../ground/urls/address.js";
import type { Branch } from "../../ground/urls/trie.js";
import type { LinkOptions, Matched } from "./options.js";

export interface Router {
  /** Leaves the input unchecked: the pipeline does that, after the gate. */
  find(url: unknown): Matched | Refusal;
  match(url: unknown): Matched | Failure;
  link(action: Binding, input: unknown, options?: LinkOptions): string;
}

/** Takes a capture's text from an address, or nothing where an optional rest is empty. */
export type Extract = (address: Address) => string | string[] | undefined;

export type UrlField = Field & TextField;

/** Where a function gives `undefined` the segment is plain, and the router handles it itself. */
export interface Patterns {
  readonly capturesOf: (segment: Segment) => string[];
  readonly branch: Branch;
  readonly extract: (segment: Segment, index: number, field: UrlField) => Extract | undefined;
  /** Gives `false` if the input cannot fill the segment. `cautious` escapes more, at a cost in looks. */
  readonly fill: (segment: Segment, values: Members, cautious: boolean) => string[] | false | undefined;
}

export interface Queries {
  /** Reads the fields into `input`, and says whether the query is well formed. */
  readonly read: (fields: readonly UrlField[], query: string, input: Members) => boolean;
  /** Spells the `values` of the fields that the caller gave, and so leaves defaults out. */
  readonly write: (route: Route, fields: readonly string[], given: unknown, values: Members) => string;
}

export interface Scopes {
  /** Whether the address has one of the app's schemes or domains. */
  readonly has: (address: Address) => boolean;
  /** What an app link or a web link to the route starts with, if it has one. */
  readonly prefixOf: (route: Route, kind: LinkOptions["kind"]) => string | undefined;
}

/** Each part is there only for manifests that use it. */
export interface RoutingHost extends Host {
  router?: Router;
  patterns?: Patterns;
  queries?: Queries;
  scopes?: Scopes;
}
