import type { Resolved } from "../../core/answers.js";
import type { SessionState } from "../../core/state.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Members } from "../../ground/shapes/objects.js";
import { applies, keysOf } from "./bound.js";
import { scopesOf } from "./state.js";

/** The shortcut to show beside an identifier in this context, as a manifest spells it. */
export function shortcutShown(
  session: SessionState,
  resolved: Resolved,
  platform: KeyPlatform | undefined,
  context: Members | undefined,
): string | undefined {
  // Most items of a large menu have no keys, and should cost nothing.
  const { keys, keyBindings } = resolved.action;
  if (!keys && !keyBindings && !scopesOf(session).some(({ keyChanges }) => keyChanges?.size))
    return undefined;
  return keysOf(session, resolved, platform).find((bound) => applies(session, bound, () => context))?.key;
}
