import { KEY_PLATFORMS, keyListsFor, pressedOn } from "../../runtime/ground/keys/platforms.js";
import { PALETTE_KEY } from "../../runtime/ground/keys/usual-uses.js";
import { keysNeededBy } from "../../schema/model/expression-queries.js";
import type { Action, Model, Shortcut } from "../../schema/model/model.js";
import type { Finding } from "./finding.js";

function startsWithPaletteKey({ keyPlatforms }: Action, shortcut: Shortcut): boolean {
  return KEY_PLATFORMS.some(
    (platform) =>
      keyListsFor(platform).find((list) => keyPlatforms.includes(list)) === shortcut.platform &&
      pressedOn(platform, shortcut.text).split(" ")[0] === pressedOn(platform, PALETTE_KEY),
  );
}

/** A hidden action on the key itself is how an app opens a palette, and one with a condition shares the key on purpose. */
function isDeliberate(action: Action, { text, when }: Shortcut): boolean {
  const conditions = [when, action.when, action.visible, ...action.featureConditions];
  const isConditional = conditions.some(Boolean) || keysNeededBy(action).length > 0;
  return !text.includes(" ") && (!!action.settings.hidden || isConditional);
}

/** An action's shortcut comes before the palette's. VS Code has a palette of its own, and many sequences on this key. */
export function takenPaletteKey({ actions, vscode }: Model): Finding[] {
  if (vscode) return [];
  return actions.flatMap((action) =>
    action.shortcuts
      .filter((shortcut) => startsWithPaletteKey(action, shortcut) && !isDeliberate(action, shortcut))
      .map(({ text, place }) => ({
        message: `The shortcut ${text} of ${action.id} takes the palette's key, so ${PALETTE_KEY} does not open the palette while the action is active. Change it, or add "ignore: palette-key" if your palette has other keys or you have none.`,
        place,
        ignore: action.ignore,
      })),
  );
}
