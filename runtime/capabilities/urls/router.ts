import type { Refusal } from "../../core/answers.js";
import type { Host } from "../../core/state.js";
import type { Binding, Route, Segment } from "../../ground/manifest/binding.js";
import type { Failure } from "../../ground/outcomes/outcome.js";
import type { Members } from "../../ground/shapes/objects.js";
import type { Field } from "../../ground/shapes/shape.js";
import type { TextField } from "../../ground/shapes/text.js";
import type { Address } from "../../ground/urls/address.js";
import type { Branch } from "../../ground/urls/trie.js";
import type { LinkOptions, Matched, UrlOptions } from "./options.js";

export interface Router {
  /** Leaves the input unchecked: the pipeline does that, after the gate. */
  find(url: unknown): Matched | Refusal;
  match(url: unknown): Matched | Failure;
  link(action: Binding, input: unknown, options?: LinkOptions): string;
}

/** Takes a capture's text from an address, or nothing where an optional rest is empty. */
export type Extract = (address: Address) => string | string[] | undefined;

/** Reads a path's captures into `input`, and says whether all of them are sure to be valid. */
export type PathReader = (address: Address, input: Members) => boolean;

export type UrlField = Field & TextField;

/** Where `branch` or `extract` gives `undefined` the segment is plain, and the router handles it itself. */
export interface Patterns {
  readonly branch: Branch;
  readonly extract: (segment: Segment, index: number, field: Field) => Extract | undefined;
  /** The ways to spell the path, plainest first. `false` stands for a segment that the input cannot fill. */
  readonly fill: (route: Route, values: Members) => (string | false)[][];
}

export interface QueryReader {
  /** Whether it has work to do for a URL with no query. */
  readonly always: boolean;
  /** Reads fields into `input`, or says what is wrong with the URL. */
  readonly read: (address: Address, input: Members) => Failure | undefined;
}

export interface Queries {
  /** Gives nothing for a route whose path holds every field. */
  readonly readerOf: (route: Route, fields: readonly Field[]) => QueryReader | undefined;
  /**
   * Spells the `values` of the fields that the caller gave, and so leaves defaults out. Gives `false` if the
   * route has an optional segment for a field that was not given.
   */
  readonly write: (
    route: Route,
    fields: readonly string[],
    given: unknown,
    values: Members,
  ) => string | false;
}

export interface Scopes {
  /** The address as routes are looked up by it, if it has one of the app's schemes or domains. */
  readonly admit: (address: Address) => Address | undefined;
  /** What an app link or a web link to the route starts with, if it has one. */
  readonly prefixOf: (route: Route, kind: LinkOptions["kind"], base: string) => string | undefined;
}

/** The kinds of URL that are bundled only for manifests that use them. */
export interface UrlSlots {
  readonly patterns?: Patterns;
  readonly queries?: Queries;
  readonly scopes?: Scopes;
}

export interface RoutingHost extends Host {
  readonly options: Host["options"] & UrlOptions;
  router?: Router | undefined;
  urls?: UrlSlots;
}

/** Makes a new object, by which the router knows that its tree of routes is out of date. */
export function fillUrlSlots(host: RoutingHost, slots: UrlSlots): void {
  host.urls = { ...host.urls, ...slots };
}
