import type { ManifestTypes } from "../../index.js";
import { senderAt, type Place } from "./live.js";

/** Where a hook acts, if not where its component stands. */
export interface HookPlace<Types extends ManifestTypes = ManifestTypes> {
  /** In place of the scopes around the component, such as the element that had the focus when a dialog opened. */
  readonly sender?: object | null | undefined;
  /** Values that take precedence over every other. */
  readonly context?: Types["provided"] | undefined;
}

export function whereAt(place: Place, { sender, context }: HookPlace): HookPlace {
  return sender ? { sender, context } : { sender: senderAt(place, context) };
}
