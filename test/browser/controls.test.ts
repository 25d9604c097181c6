import { describe, expect, test } from "vitest";
import { performed, removeInvokers, takeCalls, usePages } from "./bound-page.js";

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

  test.each([
    ["with", () => {}],
    ["without", removeInvokers],
  ])("%s invoker commands in the browser, the same buttons perform", async (_name, prepare) => {
    const { page } = await open(`<main id="target"></main><div id="host"></div>
      <button id="ours" commandfor="target" command="--notes.save">x</button>
      <form><button id="inForm" type="button" commandfor="target" command="--notes.close">x</button></form>
      <button commandfor="target" command="--spin">x</button>
      <button commandfor="nowhere" command="--notes.save">x</button>
      <button command="--notes.save">x</button>
      <input type="button" commandfor="target" command="--notes.save">
      <p data-untrusted><button commandfor="target" command="--notes.save">x</button></p>`);
    await page.evaluate(prepare);
    await page.evaluate(() => {
      const shadow = $("#host").attachShadow({ mode: "open" });
      add(shadow, "p", { id: "near" });
      add(shadow, "button", { id: "inner", commandfor: "near", command: "--notes.shout" }, "x");
    });
    for (const button of await page.locator("button, input").all()) await button.click();
    expect((await takeCalls(page)).map(({ sender }) => sender)).toEqual(["inner", "ours", "inForm"]);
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
