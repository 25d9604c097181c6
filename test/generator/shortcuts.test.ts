import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const projectOf = (shortcuts: string[]) =>
  createProject({
    "actions.yaml": `ignore: literal-key\nfeatures:\n  k:\n    actions:\n${shortcuts
      .map((keys, index) => `      a${index}: { keys: ${JSON.stringify(keys)} }\n`)
      .join("")}`,
  });

async function spellingsOf(shortcuts: string[]) {
  const { actionsById } = await projectOf(shortcuts).load();
  return Object.fromEntries(
    shortcuts.map((keys, index) => [keys, actionsById[`k.a${index}`].keys.default[0]]),
  );
}

test("other tools' spellings become ours", async () => {
  const expected = {
    "cmd+shift+p": "Mod+Shift+P",
    "CmdOrCtrl+S": "Mod+S",
    "CommandOrControl+Shift+Plus": "Mod+Shift++",
    "Cmd/Ctrl + S": "Mod+S",
    "$mod+KeyK": "Mod+K",
    "Option+B": "Alt+B",
    "Control+Digit1": "Ctrl+1",
    "Win+Period": "Meta+.",
    "Ctrl+Cmd+F": "Ctrl+Meta+F",
    "Ctrl + S": "Ctrl+S",
    "Ctrl + +": "Ctrl++",
    "Ctrl + K Ctrl + S": "Ctrl+K Ctrl+S",
    "Ctrl Shift P": "Ctrl+Shift+P",
    "Ctrl + Page Down": "Ctrl+PageDown",
    "Shift-Mod-z": "Mod+Shift+Z",
    "Mod--": "Mod+-",
    "g then i": "G I",
    "⌘⇧P": "Mod+Shift+P",
    "⌘ + ⇧ + P": "Mod+Shift+P",
    "⌘+K": "Mod+K",
    "⌘ K": "Mod+K",
    "⌘+": "Mod++",
    "⌃⌘F": "Ctrl+Meta+F",
    "⌘K ⌥⌫": "Mod+K Alt+Backspace",
    "Mod+↑": "Mod+ArrowUp",
    "ctrl+numpad_add": "Ctrl+NumpadAdd",
    "Ctrl+Num+": "Ctrl+NumpadAdd",
    num0: "Numpad0",
    numdec: "NumpadDecimal",
    KP_Enter: "NumpadEnter",
    MediaPlayPause: "MediaPlayPause",
    MediaNextTrack: "MediaTrackNext",
    VolumeMute: "AudioVolumeMute",
  };
  expect(await spellingsOf(Object.keys(expected))).toEqual(expected);
});

test("what our own notation means stays", async () => {
  const shortcuts = [
    "G + I",
    "G - I",
    "Mod+K / S",
    "Ctrl++ S",
    "Ctrl+- +",
    "+",
    "⌘",
    "G ⇧",
    "Mod+ß",
    "Mod+$",
  ];
  expect(Object.values(await spellingsOf(shortcuts))).toEqual(shortcuts);
});

test("an unclear shortcut is told its cause and our spelling", async () => {
  const expected = {
    "Ctrl+K, Ctrl+S": 'Write ["Ctrl+K", "Ctrl+S"] for either one, or "Ctrl+K Ctrl+S" for one after',
    "Cmd+S / Ctrl+S": 'could mean "or" or "then". Write ["Mod+S", "Ctrl+S"]',
    "F1 or ?": 'Write ["F1", "?"]',
    "Ctrl + K + S": '"Ctrl+K S" for one after',
    "Ctrl+K+S": 'only modifiers can be held. For one press after another, write "Ctrl+K S"',
    gg: 'write "G G"',
    "C-x C-s": 'Did you mean "Ctrl+X Ctrl+S"?',
    "<C-S-p>": 'Did you mean "Ctrl+Shift+P"?',
    "^S": 'Did you mean "Ctrl+S"?',
    "S+Ctrl": 'Did you mean "Ctrl+S"?',
    "Ctrl＋S": 'Did you mean "Ctrl+S"?',
    "Ctrl +": "has no key. Write one after the modifiers, as in Mod+S or Mod+Plus",
    "Fn+F5": "Browsers are not told of Fn",
    "AltGr+Q": "Write the character that it types",
    "Shfit+A": 'Did you mean "Shift"?',
  };
  const { diagnostics } = await projectOf(Object.keys(expected)).build();
  expect(diagnostics.map(({ code, message }) => [code, message])).toEqual(
    Object.values(expected).map((part) => ["invalid-shortcut", expect.stringContaining(part)]),
  );
});

test("two spellings of one shortcut clash", async () => {
  const { diagnostics } = await projectOf(["⇧⌘P", "CmdOrCtrl + Shift + P"]).check();
  expect(diagnostics.map(({ code }) => code)).toEqual(["shortcut-clash"]);
});
