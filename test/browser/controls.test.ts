import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { drawn, performed, takeCalls, usePages } from "./bound-page.js";

const open = usePages(`
context: { selection: string, pane: string }
features:
  notes:
    actions:
      save: { title: Save note, shortTitle: Save, keys: [Mod+S, G S, Alt++] }
      pin: { title: Pin note, needs: selection }
      open: { input: { id: integer }, keys: O }
      shout: { title: "<img src=x> & <b>loud</b>" }
      close: { endsFeature: true }
      edit:
        input:
          title: string
          size?: integer
          public: { type: boolean, default: true }
          tags?: string[]
          mode?: [draft, final]
  sharing:
    constraints: { flag: beta }
    actions:
      share: { keys: Mod+E }
`);

async function attributesOf(page: Page, selector: string) {
  await drawn(page);
  return page
    .locator(selector)
    .evaluate((element) =>
      Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    );
}

describe("activation", () => {
  test("a click performs the identifier, with the control as sender", async () => {
    const { page } = await open(
      `<form><button id="b" data-action="notes.open(id: 7)"><i>Seven</i></button></form>`,
    );
    await page.click("i");
    expect(await takeCalls(page)).toEqual([
      { id: "notes.open", input: { id: 7 }, source: "ui", sender: "b" },
    ]);
  });

  test("an element with a role answers Enter and Space; a field inside it keeps its own", async () => {
    const { page } = await open(`<div role="button" tabindex="0" data-action="notes.save">Go <input></div>`);
    await page.press("div", "Enter");
    await page.press("div", "Space");
    await page.click("input");
    await page.press("input", "Space");
    expect(await performed(page)).toEqual(["notes.save", "notes.save"]);
  });

  test("a prevented click, and a control that the app marked disabled, do nothing", async () => {
    const { page } = await open(
      `<button data-action="notes.save">A</button><div aria-disabled="true" data-action="notes.save">B</div>`,
    );
    await page.evaluate(() => {
      $("button").onclick = () => false;
      $("button").click();
      $("div").click();
    });
    expect(await performed(page)).toEqual([]);
  });

  test("invoker commands perform once, and the page's own commands are left alone", async () => {
    const { page } = await open(`<main id="target"></main><div id="host"></div>
      <button id="ours" commandfor="target" command="--notes.save">Ours</button>
      <button id="theirs" commandfor="target" command="--spin">Theirs</button>`);
    await page.evaluate(() => {
      const shadow = $("#host").attachShadow({ mode: "open" });
      add(shadow, "button", { id: "inner", command: "--notes.close" }, "In").commandForElement = $("main");
    });
    for (const id of ["#ours", "#theirs", "#inner"]) await page.click(id);
    await page.evaluate(() =>
      $("main").addEventListener("command", (event: Event) => event.preventDefault()),
    );
    await page.click("#ours");
    expect((await takeCalls(page)).map(({ id, sender }) => [id, sender])).toEqual([
      ["notes.save", "ours"],
      ["notes.close", "inner"],
    ]);
    expect(await page.evaluate(() => refusals)).toEqual([]);
  });

  test("a form and a field send their values, read by the declared types", async () => {
    const { page } = await open(`<form data-action="notes.edit">
        <input name="title" value="007"><input name="size" value=""><input name="token" value="x">
        <input type="checkbox" name="public"><input type="checkbox" name="tags" value="a" checked>
        <input type="checkbox" name="tags" value="b">
        <button name="mode" value="draft">Draft</button><button name="mode" value="final">Final</button>
      </form><select name="id" data-action="notes.open"><option>1</option><option>2</option></select>`);
    await page.click("text=Final");
    await page.selectOption("select", "2");
    expect((await takeCalls(page)).map(({ input }) => input)).toEqual([
      { title: "007", public: false, tags: ["a"], mode: "final" },
      { id: 2 },
    ]);
  });

  test("a custom element is the sender of the button that it draws", async () => {
    const { page } = await open(`<my-button id="mine" data-action="notes.save">Go</my-button>`);
    await page.evaluate(() => void add(add($("#mine").attachShadow({ mode: "open" }), "button"), "slot"));
    await page.click("button");
    expect(await takeCalls(page)).toMatchObject([{ id: "notes.save", sender: "mine" }]);
  });

  test("allow limits markup, and not keys", async () => {
    const { page } = await open(
      `<button id="a" data-action="notes.save">A</button><button id="b" data-action="x.notes.close">B</button>`,
      () => void kit.bindRoot(start(), document, { allow: ["notes.close"] }),
    );
    expect(await page.isHidden("#a")).toBe(true);
    await page.evaluate(() => {
      $("#a").disabled = false;
      $("#a").click();
    });
    await page.click("#b");
    expect(await performed(page)).toEqual(["notes.close"]);
    await page.keyboard.press("Control+s");
    expect(await performed(page)).toEqual(["notes.save"]);
  });

  test("the nearest root has the say, and a root is bound only once", async () => {
    const { page } = await open(
      `<div><button id="a" data-action="notes.save">A</button><button id="b" data-action="notes.close">B</button></div>`,
    );
    await page.evaluate(
      () => void kit.bindRoot(app, $("div"), { allow: ({ id }: any) => id === "notes.save" }),
    );
    await page.evaluate(() =>
      ["#a", "#b"].forEach((id) => $(id).dispatchEvent(new MouseEvent("click", { bubbles: true }))),
    );
    expect(await performed(page)).toEqual(["notes.save"]);
    await expect(page.evaluate(() => kit.bindRoot(app, document))).rejects.toThrow("already bound");
    await expect(page.evaluate(() => kit.bindRoot(app, $("#none")))).rejects.toThrow("was given null");
  });

  test("a root takes back the controls of one inside it that is unbound", async () => {
    const { page } = await open(`<div><button data-action="notes.pin">Pin</button></div>`);
    await page.evaluate(() => void (state.unbind = kit.bindRoot(app, $("div"))));
    await drawn(page);
    await page.evaluate(() => state.unbind());
    expect(await attributesOf(page, "button")).toMatchObject({ disabled: "" });
  });

  test("with its flag off, code, identifier, button and key meet the same refusal", async () => {
    const { page } = await open(`<button data-action="sharing.share">Share</button>`, () => {
      state.on = true;
      kit.bindRoot(start({ gates: { flags: { get: () => state.on } } }), document);
    });
    await page.evaluate(() => {
      state.on = false;
      $("button").click();
      void app.perform(kit.actions.sharing.share);
      void app.invoke("sharing.share");
    });
    await page.keyboard.press("Control+e");
    const [first, ...others] = await page.evaluate(() => refusals);
    expect(first).toMatchObject({
      source: "ui",
      code: "unavailable",
      reasons: [{ kind: "flag", key: "beta" }],
    });
    expect(others).toEqual(["app", "app", "key"].map((source) => ({ ...first, source })));
    expect(await performed(page)).toEqual([]);
  });
});

describe("the responder chain", () => {
  const PANES = `<main><div role="toolbar"><button id="tool" data-action="notes.pin">Pin</button></div>
    <button id="opener" aria-haspopup="menu">More</button><div role="menu"><p id="item" data-action="notes.pin">Pin</p></div>
    <input id="left"><div id="host"><button id="slotted" data-action="notes.pin">Pin</button></div></main>`;

  function setup() {
    state.seen = [];
    start({ handlers: { "notes.pin": ({ context }: any) => state.seen.push(context.selection) } });
    const shadow = $("#host").attachShadow({ mode: "open" });
    const [first, second] = ["first", "second"].map((id) => add(shadow, "input", { id }));
    const frame = add(shadow, "section");
    add(frame, "slot");
    const places = { shell: $("main"), left: $("#left"), first, second, frame };
    for (const [selection, node] of Object.entries(places)) kit.provideAt(app, node, () => ({ selection }));
    kit.bindRoot(app, document);
  }

  test("runs through slots and shadow roots, also for a sender passed by code", async () => {
    const { page } = await open(PANES, setup);
    await page.focus("#left");
    await page.click("#slotted");
    await page.evaluate(async () => {
      const undo = kit.provideAt(app, $("#left"), () => ({ selection: "later" }));
      await app.invoke("notes.pin", { sender: $("#left") });
      undo();
      await app.invoke("notes.pin", { sender: $("#left") });
    });
    expect(await page.evaluate(() => state.seen)).toEqual(["frame", "later", "left"]);
  });

  test("a toolbar or a menu acts on the element last focused, even a menu that has just gone", async () => {
    const { page } = await open(PANES, setup);
    for (const clicks of [[], ["#left"], ["#first", "#second"]]) {
      for (const id of [...clicks, "#tool"]) await page.click(id);
    }
    await page.evaluate(() => void ($("#item").onclick = () => $("[role=menu]").remove()));
    for (const id of ["#left", "#opener", "#item"]) await page.click(id);
    expect(await page.evaluate(() => state.seen)).toEqual(["shell", "left", "second", "left"]);
  });
});

describe("validation", () => {
  test("follows gates, finished actions, input, focus and refresh", async () => {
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

  test("reaches elements that are added, renamed, or defined later", async () => {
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

  test("undoes its own disabled and hidden, and never the app's", async () => {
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
});

test("an action that ends its feature closes its dialog, unless it failed or the dialog is kept", async () => {
  const dialog = (id: string, action: string, more = "") =>
    `<dialog open id="${id}" ${more}><button data-action="${action}">Go</button></dialog>`;
  const { page } = await open(
    dialog("ends", "notes.close") +
      dialog("kept", "notes.close", "data-action-keep-open") +
      dialog("plain", "notes.save") +
      dialog("nested", "notes.shout") +
      dialog("fails", "sharing.share"),
    () => {
      const handlers = {
        "notes.shout": ({ invoke }: any) => Promise.resolve().then(() => invoke("notes.close")),
        "sharing.share"({ endFeature }: any) {
          endFeature();
          throw new Error("Offline");
        },
      };
      kit.bindRoot(start({ handlers }), document);
      for (const button of document.querySelectorAll("button")) button.click();
    },
  );
  expect(await page.locator("[open]").evaluateAll((all) => all.map(({ id }) => id))).toEqual([
    "kept",
    "plain",
    "fails",
  ]);
});

test("from a toolbar, it is the dialog last worked in that closes, not one that the handler opens", async () => {
  const { page } = await open(
    `<menu><button data-action="notes.close">Done</button></menu>
     <dialog open id="work"><input></dialog><dialog id="thanks"><a href="#ok">OK</a></dialog>`,
    () => void kit.bindRoot(start({ handlers: { "notes.close": () => $("#thanks").show() } }), document),
  );
  await page.focus("input");
  await page.click("button");
  expect(await page.getAttribute("[open]", "id")).toBe("thanks");
});
