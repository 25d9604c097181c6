import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { performed, usePages } from "./bound-page.js";

const open = usePages(`
features:
  f:
    actions:
      all: { keys: { key: Mod+A, whileTyping: false } }
      outside: { keys: { key: Mod+J, whileTyping: false } }
      inside: { keys: Mod+J }
      chord: { keys: { key: Mod+E S, whileTyping: false } }
      send: { keys: { key: Enter, whileTyping: true } }
      insists: { keys: { key: "; A", whileTyping: true } }
      usual: { keys: "; B" }
      remove: { destructive: true, keys: { key: Mod+Backspace, whileTyping: true } }
      grid: { keys: { key: B, repeat: false } }
      zoom: { keys: Z }
      erase: { destructive: true, keys: { key: X, repeat: true } }
`);

const PAGE = `<div id="canvas" tabindex="0">Canvas</div><input id="field" value="text">
  <div id="rich" contenteditable>text</div><button id="button">Press</button>
  <dialog><input id="asked"></dialog>`;

const openPage = async () => (await open(PAGE, () => void kit.bindRoot(start(), document))).page;

async function press(page: Page, selector: string, ...keys: string[]) {
  await page.focus(selector);
  for (const key of keys) await page.keyboard.press(key);
  return performed(page);
}

async function hold(page: Page, key: string) {
  await page.focus("#canvas");
  for (let count = 0; count < 3; count++) await page.keyboard.down(key);
  await page.keyboard.up(key);
  return performed(page);
}

const rebind = (page: Page, identifier: string, key: string) =>
  page.evaluate(([id, keys]) => kit.keymapOf(app).set(id, keys), [identifier, key]);

describe("whileTyping", () => {
  test("false leaves the key to the field, or to the next shortcut", async () => {
    const page = await openPage();
    expect(await press(page, "#canvas", "Control+a", "Control+j", "Control+e", "s")).toEqual([
      "f.all",
      "f.outside",
      "f.chord",
    ]);
    expect(await press(page, "#field", "Control+a", "q", "Control+j", "Control+e", "s")).toEqual([
      "f.inside",
    ]);
    expect(await page.inputValue("#field")).toBe("qs");
    expect(await press(page, "#rich", "Control+a", "q")).toEqual([]);
    expect(await page.innerText("#rich")).toBe("q");
  });

  test("true takes a plain key from a field, but not from a button or an input method", async () => {
    const page = await openPage();
    expect(await press(page, "#rich", "Enter")).toEqual(["f.send"]);
    expect(await page.innerHTML("#rich")).toBe("text");
    expect(await press(page, "#button", "Enter")).toEqual([]);
    await page.dispatchEvent("#field", "keydown", { key: "Enter", isComposing: true });
    expect(await performed(page)).toEqual([]);
  });

  test("true on one sequence does not let another with the same start into a field", async () => {
    const page = await openPage();
    expect(await press(page, "#field", ";", "a", ";", "b")).toEqual(["f.insists"]);
    expect(await press(page, "#canvas", ";", "b")).toEqual(["f.usual"]);
  });

  test("true lets a destructive shortcut have an editing key, but not under a modal", async () => {
    const page = await openPage();
    expect(await press(page, "#field", "Control+Backspace")).toEqual(["f.remove"]);
    await page.evaluate(() => document.querySelector("dialog")!.showModal());
    expect(await press(page, "#asked", "Control+Backspace")).toEqual([]);
  });
});

test("repeat says whether a held key repeats", async () => {
  const page = await openPage();
  expect(await hold(page, "b")).toEqual(["f.grid"]);
  expect(await hold(page, "z")).toEqual(Array(3).fill("f.zoom"));
  expect(await hold(page, "x")).toEqual(Array(3).fill("f.erase"));
});

test("a user's key keeps both, unless it would stop them from typing a character", async () => {
  const page = await openPage();
  await rebind(page, "f.grid", "G");
  expect(await hold(page, "g")).toEqual(["f.grid"]);
  await rebind(page, "f.all", "F2");
  await rebind(page, "f.send", "Shift+Enter");
  expect(await press(page, "#field", "F2", "Shift+Enter")).toEqual(["f.send"]);
  await rebind(page, "f.send", "Q");
  expect(await press(page, "#field", "q")).toEqual([]);
  expect(await press(page, "#canvas", "F2", "q")).toEqual(["f.all", "f.send"]);
});
