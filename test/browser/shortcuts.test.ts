import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { performed, takeCalls, usePages } from "./bound-page.js";

const open = usePages(`
context: { selection: string, editing: boolean }
features:
  k:
    actions:
      help: { keys: mod+/ }
      question: { keys: "?" }
      five: { keys: ALT+5 }
      bracket: { keys: "[" }
      comma: { keys: "shift+alt+," }
      save: { keys: Mod+S }
      saveAll: { keys: Mod+Shift+S }
      bold: { keys: Alt+B }
      first: { keys: Mod+1 }
      star: { keys: s }
      tagStar: { keys: t s, when: "!editing" }
      go: { keys: g }
      goInbox: { keys: g i }
      top: { keys: z z }
      chorded: { keys: Mod+J c }
      enter: { keys: [Enter, F2] }
      remove: { keys: Delete, needs: selection, destructive: true }
      clear: { keys: Delete, when: editing }
      redo: { keys: { default: Ctrl+Y, mac: Mod+Shift+Z, android: [] } }
`);

const FIELDS = `<input id="text"><textarea></textarea><div contenteditable id="rich">x</div>
  <select><option>a</option></select><input type="checkbox"><button>Button</button><p id="host"></p>`;

const onMac = () => void kit.bindRoot(start(), document, { keyPlatform: "mac" });

async function press(page: Page, keys: string) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
  return performed(page);
}

/** A press as another layout or system reports it. Gives what ran, and whether the browser keeps the key. */
function send(page: Page, init: Record<string, unknown>) {
  return page.evaluate((given) => {
    const event = new KeyboardEvent("keydown", { bubbles: true, cancelable: true, ...given });
    const kept = document.activeElement!.dispatchEvent(event);
    return { ran: calls.splice(0).map(({ id }) => id), kept };
  }, init);
}

const NOTHING = { ran: [], kept: true };
const ran = (key: string) => ({ ran: [`k.${key}`], kept: false });

test("modifiers must match exactly, and the focused element is the sender", async () => {
  const { page } = await open(FIELDS);
  expect(await press(page, "Control+s Control+Shift+S Meta+s Shift+S Control+Alt+s")).toEqual([
    "k.save",
    "k.saveAll",
  ]);
  await page.press("#text", "Control+s");
  expect(await takeCalls(page)).toMatchObject([{ id: "k.save", source: "key", sender: "text" }]);
});

test.each([
  ["mac", "Meta+Shift+Z"],
  ["ios", "Meta+Shift+Z"],
  ["windows", "Control+y"],
  ["android", undefined],
])("%s has its own keys", async (keyPlatform, expected) => {
  const { page } = await open("", () => void start());
  await page.evaluate((name) => void kit.bindRoot(app, document, { keyPlatform: name }), keyPlatform);
  for (const keys of ["Meta+Shift+Z", "Control+y"]) {
    expect(await press(page, keys)).toEqual(keys === expected ? ["k.redo"] : []);
  }
});

test("of two actions on a key the active one runs, and with none the browser keeps the key", async () => {
  const { page } = await open("");
  expect(await send(page, { key: "Delete" })).toEqual(NOTHING);
  await page.evaluate(() => (state.editing = true));
  expect(await send(page, { key: "Delete" })).toEqual(ran("clear"));
  await page.evaluate(() => Object.assign(state, { editing: false, selection: "7" }));
  expect(await send(page, { key: "Delete" })).toEqual(ran("remove"));
  expect(await page.evaluate(() => refusals)).toEqual([]);
});

test("a held key repeats, but not a destructive action or the start of a sequence", async () => {
  const { page } = await open("");
  await page.evaluate(() => (state.selection = "7"));
  for (const key of ["s", "Delete", "z"]) {
    for (let count = 0; count < 2; count++) await page.keyboard.down(key);
    await page.keyboard.up(key);
  }
  expect(await performed(page)).toEqual(["k.star", "k.star", "k.remove"]);
});

test("a root that is an element hears its own keys and the body's, and no others", async () => {
  const { page } = await open(`<main id="root"><a href="#a">In</a></main><button>Out</button>`, () => {
    kit.bindRoot(start(), $("main"));
  });
  await page.keyboard.press("s");
  await page.press("a", "s");
  await page.press("button", "s");
  expect((await takeCalls(page)).map(({ sender }) => sender)).toEqual(["root", ""]);
});

test("shortcuts can be turned off, and a prevented key is left alone", async () => {
  const { page } = await open("", () => void start());
  await page.evaluate(() => void (state.unbind = kit.bindRoot(app, document, { shortcuts: false })));
  expect(await press(page, "s")).toEqual([]);
  await page.evaluate(() => {
    state.unbind();
    kit.bindRoot(app, document);
    document.body.onkeydown = ({ key }) => key !== "s";
  });
  expect(await press(page, "s F2")).toEqual(["k.enter"]);
});

describe("while typing", () => {
  test("plain keys type, in every kind of field", async () => {
    const { page } = await open(FIELDS);
    await page.evaluate(() => void add($("#host").attachShadow({ mode: "open" }), "input", { id: "deep" }));
    for (const field of ["#text", "textarea", "#rich", "#deep", "select"]) {
      await page.focus(field);
      expect(await press(page, "t s ? F2 Control+s Alt+b")).toEqual(["k.enter", "k.save", "k.bold"]);
    }
    expect(await page.inputValue("#deep")).toBe("ts?");
  });

  test("plain keys type in a field that a closed shadow root hides", async () => {
    const { page } = await open(`<my-field></my-field><my-list tabindex="0">x</my-list>`);
    await page.evaluate(() =>
      (state.field = add($("my-field").attachShadow({ mode: "closed" }), "input")).focus(),
    );
    expect(await press(page, "s Control+s")).toEqual(["k.save"]);
    expect(await page.evaluate(() => state.field.value)).toBe("s");
    await page.focus("my-list");
    expect(await press(page, "s")).toEqual(["k.star"]);
  });

  test("a button keeps Enter, and a checkbox is not a text field", async () => {
    const { page } = await open(FIELDS);
    await page.press("button", "Enter");
    await page.press("[type=checkbox]", "s");
    expect(await performed(page)).toEqual(["k.star"]);
  });

  test("a sequence that starts with a modifier may end with a plain key", async () => {
    const { page } = await open(FIELDS);
    await page.focus("#text");
    expect(await press(page, "Control+j c c")).toEqual(["k.chorded"]);
    expect(await page.inputValue("#text")).toBe("c");
  });

  test("nothing runs during composition, or for an event with no key", async () => {
    const { page } = await open("");
    const save = { key: "s", code: "KeyS", ctrlKey: true };
    expect(await send(page, { ...save, isComposing: true })).toEqual(NOTHING);
    expect(await send(page, { ...save, keyCode: 229 })).toEqual(NOTHING);
    await page.evaluate(() => document.body.dispatchEvent(new Event("keydown", { bubbles: true })));
    expect(await send(page, save)).toEqual(ran("save"));
  });

  test.each([
    ["a Mac", onMac],
    ["Linux", undefined],
  ])("Alt+5 that types { on %s neither runs nor is prevented", async (_name, setup) => {
    const { page } = await open(FIELDS, setup);
    const brace = { key: "{", code: "Digit5", altKey: true };
    expect(await send(page, brace)).toEqual(ran("five"));
    await page.focus("#text");
    expect(await send(page, brace)).toEqual(NOTHING);
  });
});

describe("layouts", () => {
  test("on a PC", async () => {
    const { page } = await open(FIELDS);
    const altGraph = { key: "[", code: "Digit8", ctrlKey: true, altKey: true, modifierAltGraph: true };
    const presses = {
      "German /": [{ key: "/", code: "Digit7", ctrlKey: true, shiftKey: true }, ran("help")],
      "US ? is not /": [{ key: "?", code: "Slash", ctrlKey: true, shiftKey: true }, NOTHING],
      "German - is not /": [{ key: "-", code: "Slash", ctrlKey: true }, NOTHING],
      "US ?": [{ key: "?", code: "Slash", shiftKey: true }, ran("question")],
      "Shift and a comma": [{ key: "<", code: "Comma", shiftKey: true, altKey: true }, ran("comma")],
      "Russian S": [{ key: "ы", code: "KeyS", ctrlKey: true }, ran("save")],
      "Dvorak S": [{ key: "s", code: "Semicolon", ctrlKey: true }, ran("save")],
      "Dvorak O is not S": [{ key: "o", code: "KeyS", ctrlKey: true }, NOTHING],
      "French 1": [{ key: "&", code: "Digit1", ctrlKey: true }, ran("first")],
      "French 1 with Shift": [{ key: "1", code: "Digit1", ctrlKey: true, shiftKey: true }, ran("first")],
      "Caps Lock": [{ key: "S", code: "KeyS" }, ran("star")],
      AltGr: [altGraph, ran("bracket")],
    } as const;
    for (const [name, [init, expected]] of Object.entries(presses)) {
      expect({ name, ...(await send(page, init)) }).toEqual({ name, ...expected });
    }
    await page.focus("#text");
    expect(await send(page, altGraph)).toEqual(NOTHING);
  });

  test("on a Mac", async () => {
    const { page } = await open("", onMac);
    expect(await send(page, { key: "∫", code: "KeyB", altKey: true })).toEqual(ran("bold"));
    expect(await send(page, { key: "s", code: "KeyS", metaKey: true, shiftKey: true })).toEqual(
      ran("saveAll"),
    );
    expect(await send(page, { key: "/", code: "Slash", metaKey: true, shiftKey: true })).toEqual(NOTHING);
    expect(await send(page, { key: "[", code: "Digit8", altKey: true })).toEqual(ran("bracket"));
  });
});

describe("sequences", () => {
  test("t, then s, runs only the sequence, and nothing at all if that is inactive", async () => {
    const { page } = await open("");
    expect(await press(page, "t s")).toEqual(["k.tagStar"]);
    expect(await press(page, "t Shift s s")).toEqual(["k.tagStar", "k.star"]);
    expect(await press(page, "t x s")).toEqual(["k.star"]);
    await page.evaluate(() => (state.editing = true));
    expect(await press(page, "t s")).toEqual([]);
  });

  test("a key that also starts a sequence waits for the next key, or for the time to pass", async () => {
    const { page } = await open(FIELDS);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    expect(await press(page, "g i")).toEqual(["k.goInbox"]);
    expect(await press(page, "g s")).toEqual(["k.go", "k.star"]);
    expect(await press(page, "g Escape g")).toEqual([]);
    await page.clock.runFor(1500);
    expect(await press(page, "i t")).toEqual(["k.go"]);
    await page.clock.runFor(1500);
    expect(await press(page, "s g")).toEqual(["k.star"]);
    await page.focus("#text");
    expect(await press(page, "i")).toEqual([]);
  });
});
