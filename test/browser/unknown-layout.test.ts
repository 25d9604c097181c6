// Punctuation on a letter's key, pressed before anything else on the page.

import { expect, test } from "vitest";
import { performed, usePages } from "./bound-page.js";

const open = usePages(`
features:
  k:
    actions:
      quit: { keys: Mod+Q }
      help: { keys: Mod+/ }
      wipe: { keys: [Mod+W, Q X], destructive: true }
`);

const ctrl = (key: string, code: string, keyCode = 0) => ({ key, code, keyCode, ctrlKey: true });
const plain = (key: string, code: string) => ({ key, code });

test.each<[string, KeyboardEventInit[], string[], Record<string, string>?]>([
  ["no sign: the bound symbol comes first", [ctrl("/", "KeyQ")], ["k.help"]],
  ["no sign: an unbound symbol may be the letter", [ctrl(";", "KeyQ")], ["k.quit"]],
  ["no sign: nothing is destroyed", [ctrl("'", "KeyW"), plain(";", "KeyQ"), plain("x", "KeyX")], []],
  [
    "a symbol's keyCode",
    [ctrl(";", "KeyQ", 186), ctrl("'", "KeyW", 222), ctrl("/", "KeyQ", 191)],
    ["k.help"],
  ],
  ["a letter's keyCode", [ctrl("/", "KeyQ", 81), ctrl("'", "KeyW", 87)], ["k.quit", "k.wipe"]],
  ["a moved Latin letter", [plain("e", "KeyS"), ctrl(";", "KeyQ")], []],
  ["a Hebrew letter", [plain("ד", "KeyS"), ctrl("/", "KeyQ"), ctrl("'", "KeyW")], ["k.quit", "k.wipe"]],
  ["a letter of a script without that symbol", [plain("ы", "KeyS"), ctrl("/", "KeyQ", 191)], ["k.help"]],
  ["a Latin layout map", [ctrl(";", "KeyQ")], [], { KeyQ: ";", KeyS: "o" }],
  ["a Hebrew layout map", [ctrl("/", "KeyQ", 191)], ["k.quit"], { KeyQ: "/", KeyS: "ד" }],
])("%s", async (_sign, presses, wanted, map = {}) => {
  const { page } = await open("", () => undefined);
  await page.evaluate((keys) => {
    const getLayoutMap = async () => new Map(Object.entries(keys));
    Object.defineProperty(navigator, "keyboard", { value: { getLayoutMap } });
    kit.bindRoot(start(), document);
  }, map);
  await page.evaluate((inits) => {
    for (const init of inits)
      document.body.dispatchEvent(new KeyboardEvent("keydown", { bubbles: true, cancelable: true, ...init }));
  }, presses);
  expect(await performed(page)).toEqual(wanted);
});
