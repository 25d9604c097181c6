import { readingOf } from "../../access/drawing.js";
import { callKeyOf, reboundTargets, shortcutsFor } from "../../access/keys.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { sessionOf } from "../../access/sessions.js";
import { KEY_PLATFORMS } from "../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import { isGateReason } from "../../ground/outcomes/reasons.js";
import type { AnySession, Reason } from "../../index.js";
import { canRun, isWithheld, offerOf, offersOf, spellTarget } from "./offers.js";
import { headingsIn } from "./rows.js";

/** Whether it is about who the user is, and not about what they are doing. */
const isLasting = (reason: Reason): boolean => isGateReason(reason) || !!reason.access;

/** One line of a sheet of shortcuts. */
export interface ShortcutRow {
  /** What to give the keymap's `set`. */
  readonly identifier: string;
  /** The action's title in the manifest, in the app's language. */
  readonly title: string;
  /** The action's category, or else the title of its feature. */
  readonly group: string;
  /** The keys in force, as a manifest spells them. Empty if it has none. */
  readonly keys: readonly string[];
  /** Whether the user's keymap has replaced the manifest's keys. */
  readonly changed: boolean;
  /** The value that the row is for, such as "Left edge". Draw it after the title. */
  readonly label?: string;
}

/**
 * Every identifier that has a key or could be given one, in the manifest's order, for a sheet of shortcuts or a page
 * on which users change them. What a flag or the platform closes is left out.
 *
 * @example
 * const bound = listShortcuts(app, "mac").filter(({ keys }) => keys.length > 0);
 */
export function listShortcuts(app: AnySession, platform: KeyPlatform): ShortcutRow[] {
  const session = sessionOf(app);
  if (!KEY_PLATFORMS.includes(platform))
    throw new TypeError(`listShortcuts needs a platform after the app: ${KEY_PLATFORMS.join(", ")}`);
  const manifest = manifestOf(session);
  const { groupOf } = headingsIn(languageOf(session), manifest);
  const { validate, titleOf } = readingOf(session, { source: "key" });
  const keysOf = shortcutsFor(session, platform);
  const rebound = reboundTargets(session);
  const offers = new Map(offersOf(session).map((offer) => [callKeyOf(session, offer), offer]));
  for (const [key, target] of rebound)
    if (!offers.has(key)) offers.set(key, offerOf(manifest, spellTarget(target, manifest), target));

  return [...offers].flatMap(([key, offer]): ShortcutRow | [] => {
    const { action, identifier, isVariant, parameters } = offer;
    const keys = keysOf(offer);
    const changed = rebound.has(key);
    if (!keys.length && !changed && (action.hidden || !canRun(session, offer))) return [];
    const validation = validate(isVariant ? identifier : action);
    // What is hidden only by the context of the moment keeps its line.
    if (isWithheld(validation) || (validation.state === "hidden" && validation.reasons.some(isLasting)))
      return [];
    const label = validation.label ?? parameters?.join(" ");
    const title = titleOf(action);
    return {
      identifier,
      title,
      group: groupOf(action),
      keys,
      changed,
      ...(label && { label }),
    };
  });
}
