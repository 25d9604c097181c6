import {
  choose,
  described,
  fixedMap,
  flag,
  hasKey,
  mapOr,
  oneOrMany,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";
import { moreMembers } from "./vscode.js";

const shortcutKeys = {
  key: text("The shortcut, such as Mod+Shift+Up."),
  input: described("The input that this shortcut performs the action with.", {
    title: "a map of the input's fields",
    type: "object",
  }),
  when: text("A condition that must be true for this shortcut, beside the action's own."),
  priority: described("Of shortcuts with the same keys, the highest wins. The default is 0.", {
    type: "integer",
  }),
  whileTyping: flag(
    "Whether it runs while a text field has the focus. By default a page leaves a field its plain keys, and VS Code leaves it none.",
  ),
  repeat: flag("Whether a held key repeats it. By default it does, unless a page's action is destructive."),
  yieldsTo: text(
    "A command outside the manifest, whose keybinding in package.json wins over this one. With @2, from its second on.",
  ),
  verbatim: flag("Says that key is in VS Code's own spelling, as in ctrl+[KeyA]. It is bound only there."),
  vscode: moreMembers("its keybinding"),
};

export const shortcutList: Schema = oneOrMany(
  mapOr(fixedMap(shortcutKeys, { required: ["key"] }), ref("text")),
);

const shortcuts = (description: string): Schema & { description: string } =>
  described(description, ref("shortcuts"));

const isOneShortcut: Schema = {
  anyOf: (["key", "input", "when"] as const).map((key) => hasKey(key, shortcutKeys[key].description)),
};

export const keys: Schema = mapOr(
  choose(
    isOneShortcut,
    ref("shortcuts"),
    fixedMap({
      default: shortcuts("The shortcuts on platforms that are not listed."),
      mac: shortcuts("Replaces the default on macOS, and on iOS unless ios is given."),
      windows: shortcuts("Replaces the default on Windows."),
      linux: shortcuts("Replaces the default on Linux."),
      ios: shortcuts("Replaces the default on iOS and iPadOS."),
      android: shortcuts("Replaces the default on Android."),
    }),
  ),
  ref("shortcuts"),
);
