import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { performed, takeCalls, usePages } from "./bound-page.js";

declare const keymap: any;

const open = usePages(`
context: { item: string, locked: boolean }
features:
  edit:
    actions:
      align:
        input: { to: [top, left] }
        keys:
          - { key: Mod+Up, input: { to: top }, when: "item =~ /^shape/" }
          - { key: Mod+Left, input: { to: left } }
      scroll: { keys: [{ key: Mod+Up, when: "item == 'page'" }] }
      bold: { keys: Mod+B }
      help: { keys: "?" }
      move: { input: { folder: string, copy: boolean } }
      unlock: { input: { pin: { type: string, sensitive: true } } }
      remove: { destructive: true, when: "!locked" }
  beta:
    constraints: { flag: beta }
    actions:
      run: { keys: [{ key: F8, when: "item == 'page'" }] }
`);

const PAGE = `<div id="shape" tabindex="0">Shape</div><div id="page" tabindex="0">Page</div><input id="field">
  <div role="toolbar">
    <button id="bold" data-action="edit.bold">Bold <kbd data-action-shortcut></kbd></button>
    <button id="top" data-action='edit.align( "to":"top" )'>Top <kbd data-action-shortcut></kbd></button>
  </div>
  <dialog><button>Fine</button></dialog>`;

function setup() {
  kit.bindRoot(start(), document);
  Object.assign(window, { keymap: kit.keymapOf(app) });
  for (const id of ["shape", "page"]) kit.provideAt(app, $(`#${id}`), () => ({ item: id }));
  document.body.append(kit.createPalette(app));
  addEventListener("keydown", (event) => (state.prevented = event.defaultPrevented));
}

const set = (page: Page, identifier: string, keys?: string[]) =>
  page.evaluate((change) => keymap.set(...change), [identifier, keys]);

async function press(page: Page, selector: string, key: string) {
  await page.press(selector, key);
  return performed(page);
}

describe("keys with input and conditions", () => {
  test("are judged at the focus, and leave the press to the next or to the browser", async () => {
    const { page } = await open(PAGE, setup);
    await page.press("#shape", "Control+ArrowUp");
    await page.press("#page", "Control+ArrowUp");
    await page.press("#page", "Control+ArrowLeft");
    expect(await takeCalls(page)).toMatchObject([
      { id: "edit.align", input: { to: "top" }, source: "key", sender: "shape" },
      { id: "edit.scroll" },
      { id: "edit.align", input: { to: "left" } },
    ]);
    expect(await press(page, "#field", "Control+ArrowUp")).toEqual([]);
    expect(await page.evaluate(() => [state.prevented, refusals])).toEqual([false, []]);
  });

  test("have the palette ask only for the input that they lack", async () => {
    const { page } = await open(PAGE, setup);
    await set(page, "edit.move(copy: true)", ["F6"]);
    await page.keyboard.press("F6");
    await page.keyboard.type("Inbox\n");
    expect(await takeCalls(page)).toMatchObject([{ input: { folder: "Inbox", copy: true } }]);
  });

  test("are shown on the control with that input, while their condition holds", async () => {
    const { page } = await open(PAGE, setup);
    const shown = (id: string) =>
      page.evaluate((focused) => {
        $(focused).focus();
        kit.refresh(app);
        return [$("#top").ariaKeyShortcuts, $("#top kbd").textContent];
      }, id);
    expect(await shown("#shape")).toEqual(["Control+ArrowUp", "Ctrl+↑"]);
    expect(await shown("#page")).toEqual([null, ""]);
  });
});

describe("a rebound key", () => {
  test("takes over at once, on the keyboard, on controls and in the open palette", async () => {
    const { page } = await open(PAGE, setup);
    const shown = await page.evaluate(() => {
      const palette = $("action-palette");
      palette.show("bold");
      keymap.set("edit.bold", ["alt+j", "F2"]);
      const inPalette = palette.shadowRoot.querySelector("[role=option] kbd").textContent;
      palette.close();
      return [$("#bold").ariaKeyShortcuts, $("#bold kbd").textContent, inPalette];
    });
    expect(shown).toEqual(["Alt+J F2", "Alt+J", "Alt+J"]);
    expect(await press(page, "#page", "Control+b")).toEqual([]);
    expect(await press(page, "#page", "Alt+j")).toEqual(["edit.bold"]);
    await set(page, "edit.bold");
    expect(await press(page, "#page", "Control+b")).toEqual(["edit.bold"]);
  });

  test("keeps the manifest's condition, and comes before the manifest's own keys", async () => {
    const { page } = await open(PAGE, setup);
    await set(page, "edit.align(to: top)", ["Mod+B"]);
    expect(await press(page, "#shape", "Control+b")).toEqual(["edit.align"]);
    expect(await press(page, "#page", "Control+b")).toEqual(["edit.bold"]);
    await set(page, "edit.help", ["Mod+B"]);
    // A key that an action had all along does not move forward when it gains another.
    await set(page, "edit.bold", ["Ctrl+B", "F2"]);
    expect(await press(page, "#shape", "Control+b")).toEqual(["edit.help"]);
  });

  test("passes the same gate and validation", async () => {
    const { page } = await open(PAGE, () => {
      kit.bindRoot(start().session("window"), document);
      Object.assign(window, { keymap: kit.keymapOf(app) });
      flags.set("beta", false);
      Object.assign(state, { item: "page", locked: true });
    });
    await set(page, "beta.run", ["F2"]);
    await set(page, "edit.remove", ["F3"]);
    for (const key of ["F2", "F3"]) await page.keyboard.press(key);
    await page.evaluate(() => Object.assign(state, { item: "shape", locked: false }));
    for (const key of ["F2", "F3"]) await page.keyboard.press(key);
    expect(await page.evaluate(() => [calls, refusals])).toMatchObject([
      [{ id: "edit.remove" }],
      [{ id: "beta.run", code: "unavailable", source: "key" }],
    ]);
  });

  test("leaves typing alone, and a destructive one also editing, modals and repeats", async () => {
    const { page } = await open(PAGE, setup);
    await set(page, "edit.bold", ["B"]);
    await set(page, "edit.remove", ["Mod+Backspace"]);
    expect(await press(page, "#field", "b")).toEqual([]);
    expect(await press(page, "#field", "Control+Backspace")).toEqual([]);
    await page.evaluate(() => $("dialog").showModal());
    expect(await press(page, "dialog button", "Control+Backspace")).toEqual([]);
    await page.keyboard.press("Escape");
    await page.focus("#page");
    for (const key of ["Control", "Backspace", "Backspace"]) await page.keyboard.down(key);
    expect(await performed(page)).toEqual(["edit.remove"]);
  });

  test("does not reach another user's page", async () => {
    const { page } = await open("", () => {
      kit.bindRoot(start().session("guest", { gates: { flags } }), document);
      kit.keymapOf(app).set("edit.bold", "F2");
    });
    for (const key of ["F2", "Control+b"]) await page.keyboard.press(key);
    expect(await performed(page)).toEqual(["edit.bold"]);
  });
});

test("the palette's keys, and any that are claimed, conflict for as long as they are in use", async () => {
  const { page } = await open(PAGE, setup);
  const conflicts = () =>
    page.evaluate(() =>
      ["Ctrl+K", "Mod+K Mod+S", "F1", "Mod+B"].map((keys) => keymap.conflicts("edit.help", keys, "linux")),
    );
  expect(await conflicts()).toEqual([["palette"], ["palette"], [], ["edit.bold"]]);
  await page.evaluate(() => {
    $("action-palette").options = { keys: "F1" };
    state.release = kit.claimKeys(app, "editor", "ctrl+b");
  });
  expect(await conflicts()).toEqual([[], [], ["palette"], ["edit.bold", "editor"]]);
  await page.evaluate(() => [$("action-palette").remove(), state.release()]);
  expect(await conflicts()).toEqual([[], [], [], ["edit.bold"]]);
});

test("a reset brings the manifest's keys back, and leaves nothing to save", async () => {
  const { page } = await open(PAGE, setup);
  await set(page, "edit.bold", ["F2"]);
  await page.evaluate(() => keymap.reset());
  expect([await press(page, "#page", "F2"), await press(page, "#page", "Control+b")]).toEqual([
    [],
    ["edit.bold"],
  ]);
  expect(await page.evaluate(() => keymap.save())).toEqual({ version: 1, keys: {} });
});

describe("recording", () => {
  const record = (page: Page) =>
    page.evaluate(() => {
      state.recorded = "waiting";
      state.cancel = new AbortController();
      void kit.recordPress(app, state.cancel).then((keys?: string) => (state.recorded = keys));
    });
  const recorded = (page: Page) => page.evaluate(() => state.recorded);

  test("waits out modifiers, and keeps the press from the page until it is released", async () => {
    const { page } = await open(PAGE, setup);
    await page.focus("#bold");
    await record(page);
    await page.keyboard.down("Control");
    expect(await recorded(page)).toBe("waiting");
    for (const key of ["b", "b"]) await page.keyboard.down(key);
    for (const key of ["b", "Control"]) await page.keyboard.up(key);
    expect(await recorded(page)).toBe("Mod+B");
    await record(page);
    await page.keyboard.press("Space");
    expect([await recorded(page), await performed(page)]).toEqual(["Space", []]);
    expect(await press(page, "#page", "Control+b")).toEqual(["edit.bold"]);
  });

  test("takes a sequence, which ends at its last press or at a pause", async () => {
    const { page } = await open(PAGE, setup);
    await page.clock.install();
    async function recordUpToTwo(...keys: string[]) {
      await page.evaluate(() => {
        Object.assign(state, { recorded: "waiting", told: [] });
        const onPress = (keys: string) => state.told.push(keys);
        void kit.recordPress(app, { presses: 2, onPress }).then((keys?: string) => (state.recorded = keys));
      });
      for (const key of keys) await page.keyboard.press(key);
      return page.evaluate(() => [state.recorded, ...state.told]);
    }
    expect(await recordUpToTwo("Control+k", "Control+b")).toEqual(["Mod+K Mod+B", "Mod+K"]);
    expect(await recordUpToTwo("g", "Escape")).toEqual([undefined, "G"]);
    expect(await recordUpToTwo("h")).toEqual(["waiting", "H"]);
    await page.clock.fastForward(1500);
    expect([await recorded(page), await performed(page)]).toEqual(["H", []]);
  });

  test("is cancelled by Escape, which closes no dialog, by its signal, by another and by closing", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(() => $("dialog").showModal());
    await record(page);
    await page.keyboard.press("Escape");
    expect(await page.evaluate(() => [state.recorded, $("dialog").open])).toEqual([undefined, true]);
    await record(page);
    await page.evaluate(() => state.cancel.abort());
    expect([await recorded(page), await press(page, "dialog button", "Control+b")]).toEqual([
      undefined,
      ["edit.bold"],
    ]);
    const results = await page.evaluate(async () => {
      const [first, second] = [kit.recordPress(app), kit.recordPress(app)];
      const early = await first;
      app.close();
      return [early, await second];
    });
    expect(results).toEqual([undefined, undefined]);
  });

  test("is cancelled by a click anywhere but on the control that has the focus", async () => {
    const { page } = await open(PAGE, setup);
    await page.focus("#shape");
    await record(page);
    await page.click("#shape");
    expect(await recorded(page)).toBe("waiting");
    for (const text of ["hi", "hihi"]) {
      await page.click("#field");
      await page.keyboard.type("hi");
      expect([await recorded(page), await page.inputValue("#field")]).toEqual([undefined, text]);
      await record(page);
    }
  });

  /** Records each press, binds what that gives, and presses again. */
  const roundTrips = (page: Page, presses: KeyboardEventInit[]) =>
    page.evaluate(async (inits) => {
      const results = [];
      for (const init of inits) {
        const send = () =>
          document.body.dispatchEvent(
            new KeyboardEvent("keydown", { bubbles: true, cancelable: true, ...init }),
          );
        keymap.set("edit.bold", []);
        const cancel = new AbortController();
        const recording = kit.recordPress(app, cancel);
        send();
        cancel.abort();
        const keys = await recording;
        keymap.set("edit.bold", keys ?? []);
        send();
        results.push({ init, keys, ran: calls.splice(0).map(({ id }) => id) });
      }
      return results;
    }, presses);

  test("gives a spelling that fires, for every key of every layout", async () => {
    const { codes, layouts } = JSON.parse(readFileSync(new URL("layouts.json", import.meta.url), "utf8"));
    const presses = Object.values<{ plain: string; shifted: string }>(layouts).flatMap(({ plain, shifted }) =>
      (codes as string).split(" ").flatMap((code, index) =>
        [false, true].flatMap((ctrlKey) => [
          { code, ctrlKey, key: plain.split(" ")[index] },
          { code, ctrlKey, key: shifted.split(" ")[index], shiftKey: true },
        ]),
      ),
    );
    const { page } = await open("", () => {
      kit.bindRoot(start(), document);
      Object.assign(window, { keymap: kit.keymapOf(app) });
    });
    const distinct = new Map(presses.map((init) => [JSON.stringify(init), init]));
    const results = await roundTrips(page, [...distinct.values()]);
    // A dead key on a letter's place has no name.
    const wrong = results.filter(({ init, keys, ran }) =>
      keys ? ran.join() !== "edit.bold" : !/^(Dead|Unidentified)$/.test(init.key!),
    );
    expect(wrong).toEqual([]);
  });

  test.each([
    [
      "linux",
      {
        "Mod+S": { key: "ы", code: "KeyS", ctrlKey: true },
        "Mod+Shift+1": { key: "!", code: "Digit1", ctrlKey: true, shiftKey: true },
        "Mod+2": { key: "é", code: "Digit2", ctrlKey: true },
        "Mod++": { key: "+", code: "Equal", ctrlKey: true, shiftKey: true },
        "?": { key: "?", code: "Minus", shiftKey: true },
        "@": { key: "@", code: "KeyQ", modifierAltGraph: true },
        "Shift+Escape": { key: "Escape", code: "Escape", shiftKey: true },
        "Meta+Numpad1": { key: "1", code: "Numpad1", metaKey: true },
      },
    ],
    [
      "mac",
      {
        "Alt+B": { key: "∫", code: "KeyB", keyCode: 66, altKey: true },
        "Alt+,": { key: "≤", code: "Comma", keyCode: 188, altKey: true },
        "Mod+Shift+#": { key: "#", code: "Backslash", metaKey: true, shiftKey: true },
        "Ctrl+F": { key: "f", code: "KeyF", ctrlKey: true },
        "Ctrl+Meta+F": { key: "f", code: "KeyF", ctrlKey: true, metaKey: true },
      },
    ],
  ])("spells presses on %s as people would", async (keyPlatform, presses) => {
    const { page } = await open("", () => void Object.assign(window, { keymap: kit.keymapOf(start()) }));
    await page.evaluate((given) => void kit.bindRoot(app, document, given), { keyPlatform });
    const results = await roundTrips(page, Object.values(presses));
    expect(results.map(({ keys, ran }) => [keys, ran])).toEqual(
      Object.keys(presses).map((keys) => [keys, ["edit.bold"]]),
    );
  });

  test("spells a press that is taken as its shortcut does, so that the conflict is seen", async () => {
    const { page } = await open(PAGE, setup);
    await set(page, "edit.help", ["Mod+Shift+/"]);
    await record(page);
    await page.keyboard.press("Control+Shift+Slash");
    expect(
      await page.evaluate(() => keymap.conflicts("edit.bold", state.recorded, kit.keyPlatformOf(app))),
    ).toEqual(["edit.help"]);
  });
});

describe("storage", () => {
  function persist() {
    Object.assign(window, { keymap: kit.keymapOf(start()) });
    state.errors = [];
    state.stop = kit.persistKeymap(app, {
      onError(error: Error, unreadable: unknown) {
        state.errors.push(error.message);
        state.unreadable = unreadable;
      },
    });
  }
  const stored = (page: Page) => page.evaluate(() => localStorage["actions-gen.keymap"]);
  const storedKeys = async (page: Page) => JSON.parse(await stored(page)).keys;
  const bold = (page: Page) => page.evaluate(() => keymap.get("edit.bold", "linux").join());

  test("lasts over a reload, and every tab follows, until it is undone", async () => {
    const { page, context, origin } = await open("", persist);
    expect(await stored(page)).toBeUndefined();
    await set(page, "edit.bold", ["F2"]);
    const other = await context.newPage();
    await other.goto(origin);
    await other.evaluate(persist);
    expect(await bold(other)).toBe("F2");
    await set(other, "edit.bold", ["F3"]);
    await expect.poll(() => bold(page)).toBe("F3");
    await other.evaluate(() => localStorage.clear());
    await expect.poll(() => bold(page)).toBe("Mod+B");
    await page.evaluate(() => state.stop());
    await set(page, "edit.bold", ["F4"]);
    expect(await stored(page)).toBeUndefined();
  });

  test("keeps a key that it cannot save when another tab writes, in its place among the rest", async () => {
    const { page, context, origin } = await open("", persist);
    await set(page, "edit.help", ["F9"]);
    await set(page, "edit.unlock(pin: x)", ["F9"]);
    const other = await context.newPage();
    await other.goto(origin);
    await other.evaluate(persist);
    await set(other, "edit.bold", ["F9"]);
    await expect.poll(() => bold(page)).toBe("F9");
    const taken = () => page.evaluate(() => keymap.conflicts("edit.scroll", "F9", "linux"));
    expect(await taken()).toEqual(["edit.bold", "edit.unlock(pin: x)", "edit.help"]);
    await page.evaluate(() => keymap.load({ version: 1, keys: {} }));
    expect(await taken()).toEqual([]);
  });

  test("keeps a write that it has not heard of, and a change that did not fit", async () => {
    const { page } = await open("", persist);
    await page.evaluate(() => {
      const original = Object.getOwnPropertyDescriptor(Storage.prototype, "setItem")!;
      Storage.prototype.setItem = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
      keymap.set("edit.bold", "F2");
      Object.defineProperty(Storage.prototype, "setItem", original);
      localStorage["actions-gen.keymap"] = '{"version":1,"keys":{"edit.scroll":["F3"]}}';
    });
    expect([await bold(page), await page.evaluate(() => state.errors)]).toEqual([
      "F2",
      ["The keymap could not be saved: storage is blocked or full"],
    ]);
    await set(page, "edit.help", []);
    expect(await storedKeys(page)).toEqual({ "edit.scroll": ["F3"], "edit.bold": ["F2"], "edit.help": [] });
  });

  test.each([
    ['{"version":1,"ke', "damaged"],
    ['{"version":7}', "newer"],
  ])("leaves %s alone until the app gives it up", async (text, word) => {
    const { page } = await open("", () => {});
    await page.evaluate((value) => (localStorage["actions-gen.keymap"] = value), text);
    await page.evaluate(persist);
    await set(page, "edit.bold", ["F2"]);
    expect([await stored(page), await bold(page)]).toEqual([text, "F2"]);
    expect(await page.evaluate(() => [state.errors, state.unreadable.text])).toEqual([
      [expect.stringContaining(word), expect.stringContaining(word)],
      text,
    ]);
    await page.evaluate(() => {
      localStorage["actions-gen.keymap"] = '{"version":8}';
      state.unreadable.overwrite();
    });
    expect(await stored(page)).toBe('{"version":8}');
    await page.evaluate(() => state.unreadable.overwrite());
    expect(await storedKeys(page)).toEqual({ "edit.bold": ["F2"] });
  });

  test("that is blocked costs only the saving, which is logged", async () => {
    const { page } = await open("", () => {
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
      kit.persistKeymap(start());
      kit.bindRoot(app, document);
      kit.keymapOf(app).set("edit.bold", "F2");
    });
    await page.keyboard.press("F2");
    expect(await performed(page)).toEqual(["edit.bold"]);
    expect(await page.evaluate(() => warnings)).toEqual([expect.stringContaining("could not be saved")]);
  });
});
