import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { drawn, usePages } from "./bound-page.js";

const open = usePages(`
context: { selection: string }
features:
  notes:
    actions:
      save: { title: Save note, shortTitle: Save, keys: [Mod+S, G S, Alt++] }
      pin: { title: Pin note, needs: selection }
      open: { input: { id: integer }, keys: O }
      shout: { title: "<img src=x> & <b>loud</b>" }
  sharing:
    constraints: { flag: beta }
    actions:
      share:
`);

async function attributesOf(page: Page, selector: string) {
  await drawn(page);
  return page
    .locator(selector)
    .evaluate((element) =>
      Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    );
}

test("controls follow gates, finished actions, input, focus and refresh", async () => {
  const { page } = await open(
    `<button id="share" data-action="sharing.share">Share</button><input><textarea></textarea>
       <menu><a id="pin" data-action="notes.pin">Pin</a></menu>`,
    () => {
      kit.bindRoot(start({ handlers: { "notes.save": () => (state.selection = "saved") } }), document);
      $("input").oninput = () => delete state.selection;
      kit.provideAt(app, $("textarea"), () => ({ selection: "focused" }));
    },
  );
  const pin = async () => (await attributesOf(page, "#pin"))["aria-disabled"];
  await page.evaluate(() => flags.set("beta", false));
  expect(await attributesOf(page, "#share")).toMatchObject({
    disabled: "",
    "data-action-state": "inactive",
    "data-action-reason": "The beta flag is off",
  });
  expect(await pin()).toBe("true");
  await page.evaluate(() => app.invoke("notes.save"));
  expect(await pin()).toBeUndefined();
  await page.fill("input", "x");
  expect(await pin()).toBe("true");
  await page.focus("textarea");
  expect(await pin()).toBeUndefined();
  const atOnce = await page.evaluate(() => {
    let told = 0;
    flags.set("beta", true);
    app.subscribe(() => [told++, kit.refresh(app)]);
    kit.refresh(app);
    return { told, disabled: $("#share").disabled };
  });
  expect(atOnce).toEqual({ told: 1, disabled: false });
});

test("validation reaches elements that are added, renamed, or defined later", async () => {
  const { page } = await open(
    `<late-panel></late-panel><button id="renamed" data-action="notes.save">R</button>`,
  );
  await page.evaluate(() => {
    const shadow = document.createElement("div").attachShadow({ mode: "open" });
    document.body.append(shadow.host);
    $("#renamed").dataset.action = "notes.pin";
    setTimeout(() => add(shadow, "button", { "data-action": "notes.pin" }));
  });
  await expect.poll(() => page.locator("button:disabled").count()).toBe(2);
  await page.evaluate(() => {
    class Panel extends HTMLElement {
      button = add(this.attachShadow({ mode: "open" }), "button", { "data-action": "notes.pin" });
    }
    customElements.define("late-panel", Panel);
  });
  await expect.poll(() => page.locator("button:disabled").count()).toBe(3);
});

test("validation undoes its own disabled and hidden, and never the app's", async () => {
  const { page } = await open(`<button id="before" disabled hidden data-action="notes.pin">A</button>
      <button id="during" data-action="notes.pin">B</button><button id="ours" data-action="notes.pin">C</button>
      <button id="served" disabled data-action-state="inactive" data-action="notes.pin">D</button>`);
  await page.evaluate(() => {
    $("#during").disabled = true;
    document.body.appendChild($("#ours").cloneNode(true)).id = "clone";
    state.selection = "7";
  });
  await drawn(page);
  const ids = (selector: string) => page.locator(selector).evaluateAll((all) => all.map(({ id }) => id));
  expect(await ids(":disabled")).toEqual(["before", "during"]);
  expect(await ids("[hidden]")).toEqual(["before"]);
});

test("an unknown identifier is hidden, with one warning", async () => {
  const { page } = await open(`<button data-action="notes.svae">Save</button>`);
  await page.evaluate(() => kit.refresh(app));
  expect(await page.isHidden("button")).toBe(true);
  expect(await page.evaluate(() => warnings)).toEqual([
    'A control is hidden. No action is called "notes.svae"',
  ]);
});

test("labels follow the title, as text, around icons and the author's wording", async () => {
  const { page } = await open(
    `<button data-action="notes.shout"></button>
       <button data-action="notes.save"><svg></svg> Save note <kbd data-action-shortcut></kbd></button>
       <button data-action="notes.save"><i>icon</i> Keep</button>
       <button data-action="notes.save"><b data-action-label="short"></b></button>
       <button data-action="notes.save" data-action-label="off">Mine</button>
       <button data-action="notes.open(id: 1)">Shopping</button>
       <button id="icon" data-action="notes.save">💾</button>`,
    () => {
      const retitled = { validate: () => ({ title: state.title }), perform() {} };
      const translate = (key: string) => (key === "notes.save.title" ? "Sichern" : undefined);
      start({ translate, handlers: { "notes.save": retitled, "notes.open": retitled } });
      kit.bindRoot(app, document);
    },
  );
  const labelsWith = async (title?: string) => {
    await page.evaluate((text) => ((state.title = text), kit.refresh(app)), title);
    return [
      ...(await page.locator("button").allTextContents()),
      await page.getAttribute("#icon", "aria-label"),
    ];
  };
  const shout = "<img src=x> & <b>loud</b>";
  const usual = [shout, " Sichern Ctrl+S", "icon Keep", "Save", "Mine", "Shopping", "💾", "Sichern"];
  expect(await labelsWith()).toEqual(usual);
  expect(await labelsWith("$& 2")).toEqual([
    shout,
    " $& 2 Ctrl+S",
    "icon $& 2",
    "Save",
    "Mine",
    "Shopping",
    "💾",
    "$& 2",
  ]);
  expect(await labelsWith()).toEqual(usual);
  expect(await page.locator("svg, i, img").count()).toBe(2);
});

test("aria-keyshortcuts names the single presses that do what the control does", async () => {
  const { page } = await open(
    `<button id="a" data-action="notes.save">A</button><button id="b" data-action="notes.open(id: 1)">B</button>`,
    () => void kit.bindRoot(start(), document, { keyPlatform: "mac" }),
  );
  expect(await page.getAttribute("#a", "aria-keyshortcuts")).toBe("Meta+S Alt+Plus");
  expect(await page.getAttribute("#b", "aria-keyshortcuts")).toBeNull();
});

test("a quiet page is not validated over and over", async () => {
  const { page } = await open(`<button data-action="notes.save"></button>`, () => {
    state.count = 0;
    const validate = () => ({ title: `Asked ${++state.count}` });
    kit.bindRoot(start({ handlers: { "notes.save": { validate, perform() {} } } }), document);
  });
  await drawn(page);
  await drawn(page);
  expect(await page.textContent("button")).toBe("Asked 1");
});

test.each(["unbind", "close"])("%s gives the markup back as it was", async (how) => {
  const body = `<button data-action="notes.pin"></button><button data-action="notes.save"></button>`;
  const { page } = await open(body, () => void (state.unbind = kit.bindRoot(start(), document)));
  await page.evaluate((name) => (name === "close" ? app.close() : state.unbind()), how);
  await page.evaluate(() => [$("button").click(), flags.set("beta", false)]);
  await page.keyboard.press("Control+s");
  await drawn(page);
  expect(await page.innerHTML("body")).toBe(body);
  expect(await page.evaluate(() => [...calls, ...refusals])).toEqual([]);
});

test("a root takes back the controls of one inside it that is unbound", async () => {
  const { page } = await open(`<div><button data-action="notes.pin">Pin</button></div>`);
  await page.evaluate(() => void (state.unbind = kit.bindRoot(app, $("div"))));
  await drawn(page);
  await page.evaluate(() => state.unbind());
  expect(await attributesOf(page, "button")).toMatchObject({ disabled: "" });
});
