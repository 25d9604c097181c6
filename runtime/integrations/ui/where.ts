import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { ManifestTypes } from "../../index.js";

/** The place in the app that something is drawn for. */
export interface Where<Types extends ManifestTypes = ManifestTypes> {
  /** What the user is working on: a responder, or an element of a bound page. */
  readonly sender?: object | null | undefined;
  /** Values that take precedence over every provider's. */
  readonly context?: Types["provided"] | undefined;
  /** Whose shortcuts to show, in place of those of the gates' platform. */
  readonly platform?: KeyPlatform | undefined;
}

export interface UserCall extends Pick<Where, "sender" | "context"> {
  readonly source: "ui" | "key";
}

/** The same place, with more context over its own. */
export const withContext = <Place extends Where>(place: Place, context: Where["context"]): Place =>
  context ? { ...place, context: { ...place.context, ...context } } : place;

export const callAt = ({ sender, context }: Where, source: UserCall["source"] = "ui"): UserCall => ({
  sender,
  context,
  source,
});
