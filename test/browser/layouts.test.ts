import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { usePages } from "./bound-page.js";

const table: { codes: string; layouts: Record<string, { plain: string; shifted: string }> } = JSON.parse(
  readFileSync(new URL("layouts.json", import.meta.url), "utf8"),
);

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".split("");
const HELD = {
  "": {},
  "Shift+": { shiftKey: true },
  "Mod+": { ctrlKey: true },
  "Mod+Shift+": { ctrlKey: true, shiftKey: true },
  "Alt+": { altKey: true },
};
const SHORTCUTS = [
  ...Object.keys(HELD).flatMap((held) =>
    [...LETTERS, ..."0123456789,./;'[]-=".split("")].map((key) => held + key),
  ),
  ..."Mod+Numpad1 NumpadEnter Enter End Mod+NumpadAdd Mod++ MediaPlayPause".split(" "),
];

const open = usePages(
  `features:\n  k:\n    actions:\n${SHORTCUTS.map((keys, index) => `      a${index}: { keys: ${JSON.stringify(keys)} }`).join("\n")}`,
);

/** The shortcuts that each press ran. */
function send(page: Page, presses: KeyboardEventInit[]): Promise<string[]> {
  return page.evaluate(
    (inits) =>
      inits.map((init) => {
        document.activeElement!.dispatchEvent(
          new KeyboardEvent("keydown", { bubbles: true, cancelable: true, ...init }),
        );
        return calls
          .splice(0)
          .map(({ id }) => kit.actionsById[id].keys.default[0])
          .join(" and ");
      }),
    presses,
  );
}

/** Each key with the letter that its user takes it for: its own in a Latin layout, else the one at its place. */
function keysOf(name: string) {
  const [plain, shifted] = [table.layouts[name].plain.split(" "), table.layouts[name].shifted.split(" ")];
  const isLatin = plain.includes("a");
  return table.codes.split(" ").map((code, index) => {
    const own = plain[index].toUpperCase();
    const letter = isLatin ? LETTERS.find((each) => each === own) : /^Key(.)/.exec(code)?.[1];
    return { code, plain: plain[index], shifted: shifted[index], letter };
  });
}

test.each([
  ["by the keyCode", true],
  ["by the letters pressed before", false],
])(
  "on every layout, told %s, each letter's shortcut is on its key and on no other",
  async (_how, withKeyCode) => {
    const { page } = await open("");
    for (const name of Object.keys(table.layouts)) {
      const keys = keysOf(name);
      expect([name, LETTERS.filter((letter) => !keys.some((key) => key.letter === letter))]).toEqual([
        name,
        [],
      ]);
      const cases = Object.entries(HELD).flatMap(([held, flags]) =>
        keys.map(({ code, plain, shifted, letter }) => {
          const key = "shiftKey" in flags ? shifted : plain;
          const keyCode = withKeyCode ? (letter?.charCodeAt(0) ?? 186) : 0;
          // Turkish has an I with a dot and one without, and the shortcut is on the latter.
          return {
            init: { key, code, keyCode, ...flags },
            wanted: letter && key !== "İ" ? held + letter : "",
          };
        }),
      );
      const first = keys
        .filter(({ code }) => code === "KeyS")
        .map(({ code, plain }) => ({ code, key: plain }));
      await send(page, withKeyCode ? [] : first);
      const ran = await send(
        page,
        cases.map(({ init }) => init),
      );
      const wrong = cases
        .map((each, index) => ({ ...each, ran: ran[index] }))
        .filter(({ wanted, ran }) => (wanted ? ran !== wanted : /(^|\+)[A-Z]$| and /.test(ran)));
      expect.soft([name, wrong]).toEqual([name, []]);
    }
  },
);

test("a shifted symbol runs the shortcut of its own key", async () => {
  const { page } = await open("");
  for (const [name, symbols] of Object.entries({
    US: ",./;'[]-=",
    Dvorak: ",./;'[]-=",
    Colemak: ",./;",
    German: ",.-",
    French: ",",
  })) {
    const keys = symbols.split("").map((symbol) => keysOf(name).find(({ plain }) => plain === symbol)!);
    const presses = keys.map(({ code, shifted }) => ({ code, key: shifted, ctrlKey: true, shiftKey: true }));
    // A shortcut on the character comes before one on its key.
    const onCharacter: Record<string, string> = { ";": "Mod+Shift+;", "+": "Mod++" };
    const wanted = keys.map(({ plain, shifted }) => onCharacter[shifted] ?? `Mod+Shift+${plain}`);
    expect([name, await send(page, presses)]).toEqual([name, wanted]);
  }
});

test("presses that other systems report otherwise", async () => {
  const { page } = await open("", () => void kit.bindRoot(start(), document, { keyPlatform: "mac" }));
  expect(
    await send(page, [
      { key: "لا", code: "KeyB", metaKey: true },
      { key: "∫", code: "KeyN", keyCode: 66, altKey: true },
      { key: "≤", code: "KeyW", keyCode: 188, altKey: true },
      { key: "१", code: "Digit1", metaKey: true },
    ]),
  ).toEqual(["Mod+B", "Alt+B", "", "Mod+1"]);
});

test("a key that types several letters goes by its place, however the browser names it", async () => {
  const { page, context } = await open("<input>");
  const presses = ["لا", "ﻻ", "", "Unidentified"].flatMap((key) => [
    { key, code: "KeyB", ctrlKey: true },
    { key, code: "Period", ctrlKey: true },
  ]);
  expect(await send(page, presses)).toEqual(presses.map(({ code }) => (code === "KeyB" ? "Mod+B" : "Mod+.")));

  // Chromium's own event for such a key, which a field keeps unless Ctrl is held.
  await page.focus("input");
  const devtools = await context.newCDPSession(page);
  for (const modifiers of [0, 2])
    await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "لا", code: "KeyB", modifiers });
  expect(await page.evaluate(() => calls.map(({ id }) => kit.actionsById[id].keys.default[0]))).toEqual([
    "Mod+B",
  ]);
});

test("the keypad has its own shortcuts, and otherwise those of its characters", async () => {
  const { page } = await open("<input>");
  expect(
    await send(page, [
      { key: "1", code: "Numpad1", ctrlKey: true },
      { key: "2", code: "Numpad2", ctrlKey: true },
      { key: "1", code: "Digit1", ctrlKey: true },
      { key: "End", code: "Numpad1" },
      { key: "Enter", code: "NumpadEnter" },
      { key: "Enter", code: "Enter" },
      { key: "+", code: "NumpadAdd", ctrlKey: true },
    ]),
  ).toEqual(["Mod+Numpad1", "Mod+2", "Mod+1", "End", "NumpadEnter", "Enter", "Mod+NumpadAdd"]);
  await page.focus("input");
  expect(await send(page, [{ key: "MediaPlayPause" }, { key: "Enter", code: "NumpadEnter" }])).toEqual([
    "MediaPlayPause",
    "",
  ]);
  const aria = await page.evaluate(
    (id) => {
      const button = add(document.body, "button", { "data-action": id });
      kit.refresh(app);
      return button.ariaKeyShortcuts;
    },
    `k.a${SHORTCUTS.indexOf("Mod+NumpadAdd")}`,
  );
  expect(aria).toBe("Control+Plus");
});
