import type { Place } from "../../schema/model/places.js";

/** What a lint found, before it is known whether the manifest silences it. */
export interface Finding {
  readonly message: string;
  readonly place: Place;
  readonly other?: Place;
  /** `build` leaves it out, although it prints others of its lint. */
  readonly onlyInCheck?: boolean;
  /** The codes silenced on the actions or features concerned. */
  readonly ignore?: readonly string[];
}
