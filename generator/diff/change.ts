import type { Action, Model, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import type { Decide, Spend } from "./budget.js";

/**
 * `breaking`: a link, identifier, tool call, purchase, saved toggle or report that worked stops working or means
 * something else, or a protection is lost, or there is no telling. `code`: only source code must follow.
 */
export type Impact = "breaking" | "code" | "note";

export interface Change {
  readonly impact: Impact;
  readonly code: string;
  readonly message: string;
  /** In the newer manifest, even for what it has lost, since that is the text that a review shows. */
  readonly place: Place;
}

/** Something that differs inside a shape. */
export interface Finding {
  /** Such as `tags[].name`; empty for the shape as a whole. */
  readonly path: string;
  /** A phrase that follows the name of what is at the path. */
  readonly text: string;
  readonly place?: Place | undefined;
}

/** Two versions of a manifest, and where to record how they differ. */
export interface Comparison {
  readonly before: Model;
  readonly after: Model;
  /** What each earlier action has become. One that is gone has no entry. */
  readonly successors: ReadonlyMap<Action, Action>;
  /** Whether an earlier shape and a later one are written alike, down to the last type that they reach. */
  readonly isUnchanged: (old: Shape, now: Shape) => boolean;
  /** Where to point for a feature, or for something that has gone from it. */
  readonly placeOf: (featureId?: string) => Place;
  readonly record: (impact: Impact, code: string, place: Place, message: string) => void;
  readonly decide: Decide;
  /** Only for use inside `decide`. */
  readonly spend: Spend;
}
