import { pressesOf, type Chord } from "../../runtime/ground/keys/chords.js";
import { KEY_PLATFORMS, keyListsFor, modOn } from "../../runtime/ground/keys/platforms.js";
import { isEditing } from "../../runtime/ground/keys/usual-uses.js";
import type { KeyPlatform } from "../../runtime/ground/manifest/binding.js";
import { keysRead } from "../../schema/model/expression-queries.js";
import type { Action, Model, Shortcut } from "../../schema/model/model.js";
import { fromEditorKeys, pressedKeys, SYSTEM_NAMES } from "../vscode/keys.js";
import type { Finding } from "./finding.js";

const TYPED = /^(.|Space|Enter|Tab|Escape|Backspace|Delete|Insert|Home|End|(Arrow|Page|Numpad).*)$/u;

/** VS Code's keys about the file, the workspace and the settings. Any other may tell where the focus is. */
const SILENT_ON_FOCUS =
  /^(resource|config\.|editorLangId$|workspace|is(Mac|Linux|Windows|Web|WorkspaceTrusted))/;

/** Whether a field uses the press although it has no Ctrl, Alt or Meta. */
export const isTyped = ({ modifiers, key }: Chord): boolean =>
  modifiers.every((modifier) => modifier === "Shift") && TYPED.test(key);

/** Whether the author has already told VS Code where the shortcut holds. */
function isPlaced(
  { when, visible, featureConditions }: Action,
  shortcut: Shortcut,
  { context }: Model,
): boolean {
  return [shortcut.when, when, visible, ...featureConditions]
    .flatMap((condition) => (condition ? keysRead(condition.expression) : []))
    .flatMap((name) => context.get(name) ?? [])
    .some(({ external, name, id = name }) => external && !SILENT_ON_FOCUS.test(id));
}

function takesKey(action: Action, shortcut: Shortcut, model: Model): boolean {
  const isVerbatim = action.vscode.shortcuts.includes(shortcut);
  // A page leaves a field its plain keys, and keeps a destructive shortcut off its editing keys. VS Code does neither.
  if (model.vscode ? isPlaced(action, shortcut, model) : isVerbatim || action.settings.destructive)
    return false;
  const text = isVerbatim ? fromEditorKeys(pressedKeys(shortcut.text).replace(/ .*/, "")) : shortcut.text;
  const platforms: readonly KeyPlatform[] = model.vscode ? SYSTEM_NAMES : KEY_PLATFORMS;
  return platforms.some((platform) => {
    const list = keyListsFor(platform).find((name) => action.keyPlatforms.includes(name));
    const [first] = text && list === shortcut.platform ? pressesOf(text, modOn(platform)) : [];
    if (!first) return false;
    return isEditing(first, platform) || (!!model.vscode && isTyped(first));
  });
}

export function takenTyping(model: Model): Finding[] {
  const fields = model.vscode ? "VS Code's editor and text fields" : "text fields";
  return model.actions.flatMap((action) =>
    [...action.shortcuts, ...action.vscode.shortcuts]
      .filter((shortcut) => shortcut.whileTyping === undefined && takesKey(action, shortcut, model))
      .map(({ text, place }) => ({
        message: `The shortcut ${text} of ${action.id} takes a key that ${fields} need for typing. Add "whileTyping: false" beside its "key" to leave it to them, or "whileTyping: true" if it is meant to run there.`,
        place,
        ignore: action.ignore,
      })),
  );
}
