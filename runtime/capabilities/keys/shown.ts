import type { Resolved } from "../../core/answers.js";
import type { SessionState } from "../../core/state.js";
import { keyListsFor } from "../../ground/grammar/key-platforms.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Members } from "../../ground/shapes/objects.js";

/** The shortcut to show beside an identifier in this context, as a manifest spells it. */
export function shortcutShown(
  _session: SessionState,
  { action, input }: Resolved,
  platform: KeyPlatform | undefined,
  _context: Members | undefined,
): string | undefined {
  const lists = platform ? keyListsFor(platform) : ["default" as const];
  return input ? undefined : lists.map((list) => action.keys?.[list]).find(Boolean)?.[0];
}
