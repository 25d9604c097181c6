import type { Action, Model } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";

/** `breaking`: something outside the code base stops working. `code`: only source code must follow. */
export type Impact = "breaking" | "code" | "note";

export interface Change {
  readonly impact: Impact;
  readonly code: string;
  readonly message: string;
  /** In the newer manifest, even for what it has lost, since that is the text that a review shows. */
  readonly place: Place;
}

/** Two versions of a manifest, and where to record how they differ. */
export interface Comparison {
  readonly before: Model;
  readonly after: Model;
  /** What each earlier action has become. One that is gone has no entry. */
  readonly successors: ReadonlyMap<Action, Action>;
  /** Where to point for a feature, or for something that has gone from it. */
  readonly placeOf: (featureId?: string) => Place;
  readonly record: (impact: Impact, code: string, place: Place, message: string) => void;
}
