import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { drawn, performed, takeCalls, usePages } from "./bound-page.js";

const open = usePages(`
app: { schemes: notes }
features:
  notes:
    actions:
      wipe: { urls: /wipe, input: { scope?: string } }
      select:
`);

const TRUSTED = `<main id="main"></main><button id="real" data-action="notes.wipe">Real</button>
  <form id="form" data-action="notes.wipe"></form>`;

/** A page that was loaded again would have lost its app. */
async function expectNothingHappened(page: Page) {
  await drawn(page);
  expect(await page.evaluate(() => [app.name, location.pathname])).toEqual(["main", "/"]);
  expect(await performed(page)).toEqual([]);
}

test.each([
  ["a button", `<button id="bait" data-action="notes.wipe">x</button>`],
  ["an invoker command", `<button id="bait" commandfor="main" command="--notes.wipe">x</button>`],
  ["a link", `<a id="bait" href="/wipe">x</a>`],
  ["a link to a new tab", `<a id="bait" href="/wipe" target="_blank">x</a>`],
  ["an app link", `<a id="bait" href="notes://wipe">x</a>`],
  ["an SVG link", `<svg><a xlink:href="/wipe"><rect id="bait" width="50" height="50"/></a></svg>`],
  ["a form that loads a route", `<form action="/wipe"><button id="bait">x</button></form>`],
  [
    "a button that sends a form to a route",
    `<form action="/x"><button id="bait" formaction="/wipe">x</button></form>`,
  ],
  ["a checkbox", `<input id="bait" type="checkbox" data-action="notes.wipe">`],
  ["a label for a trusted button", `<label id="bait" for="real">x</label>`],
  ["a label around another", `<label for="real"><label id="bait">x</label></label>`],
  ["a submit button for a trusted form", `<button id="bait" form="form">x</button>`],
])("%s in untrusted content performs nothing", async (_name, markup) => {
  const { page, context } = await open(`${TRUSTED}<article data-untrusted>${markup}</article>`);
  await page.click("#bait");
  await expectNothingHappened(page);
  expect(context.pages()).toHaveLength(1);
  expect(await page.locator("article [data-action-state]").count()).toBe(0);
  await page.click("#real");
  expect(await performed(page)).toEqual(["notes.wipe"]);
});

test("the mark holds through shadow roots and slots, and for an element removed by its click", async () => {
  const { page } = await open(`${TRUSTED}<div id="outer" data-untrusted></div><div id="inner"></div>
    <div id="slots"><button class="bait" data-action="notes.wipe">x</button><a class="bait" href="/wipe">x</a></div>`);
  await page.evaluate(() => {
    const shadowOf = (host: Element) => host.attachShadow({ mode: "open" });
    const bait = (parent: Node, attributes: object) =>
      add(parent, "button", { class: "bait", ...attributes }, "x");
    const deep = shadowOf(add(shadowOf($("#outer")), "div"));
    bait(deep, { "data-action": "notes.wipe" }).onclick = (event: any) => event.target.remove();
    kit.bindRoot(app, deep);
    const marked = add(shadowOf($("#inner")), "div", { "data-untrusted": "" });
    bait(marked, { command: "--notes.wipe" }).commandForElement = $("main");
    add(add(shadowOf($("#slots")), "div", { "data-untrusted": "" }), "slot");
  });
  const baits = await page.locator(".bait").elementHandles();
  expect(baits).toHaveLength(4);
  for (const bait of baits) await bait.click();
  await expectNothingHappened(page);
});

test("the mark holds around a form whose fields shadow its properties", async () => {
  const fields = ["parentNode", "assignedSlot", "matches", "nodeType"].map(
    (name) => `<input name="${name}">`,
  );
  const { page } = await open(
    `<div data-untrusted><form>${fields.join("")}<button type="button" data-action="notes.wipe">x</button></form></div>`,
  );
  await page.evaluate(() => $("button").click());
  await expectNothingHappened(page);
  expect(await page.evaluate(() => $("button").dataset.actionState)).toBeUndefined();
});

test.each(["baseURI", "ownerDocument", "createTreeWalker", "activeElement", "querySelector"])(
  "the mark holds, and the page works, beside an image named %s",
  async (name) => {
    const { page } = await open(`${TRUSTED}<a id="link" href="/wipe">x</a>
      <div data-untrusted><img name="${name}"><a class="bait" href="/wipe">x</a>
      <form action="/wipe"><button class="bait">x</button></form></div>`);
    await page.evaluate(() => {
      for (const bait of document.querySelectorAll<HTMLElement>(".bait")) bait.click();
    });
    await expectNothingHappened(page);
    await page.evaluate(() => ["link", "real"].forEach((id) => document.getElementById(id)!.click()));
    expect(await performed(page)).toEqual(["notes.wipe", "notes.wipe"]);
  },
);

test("untrusted fields can neither submit nor reset a trusted form", async () => {
  const { page } =
    await open(`<form id="form" data-action="notes.wipe"><input name="scope"><button>Go</button></form>
    <p data-untrusted><input form="form"><input form="form" type="checkbox"><input form="form" type="reset"></p>`);
  await page.fill("[name=scope]", "mine");
  for (const field of await page.locator("p input").all()) await field.press("Enter");
  await page.click("[type=reset]");
  await expectNothingHappened(page);
  await page.press("[name=scope]", "Enter");
  expect((await takeCalls(page)).map(({ input }) => input)).toEqual([{ scope: "mine" }]);
});

test("a fragment scrolls, but cannot load the page's own route in another tab", async () => {
  const { page } = await open(
    `<p data-untrusted><a href="#a" target="_blank">x</a><a href="#b">x</a></p>`,
    undefined,
    { path: "/wipe" },
  );
  const allowed = await page.evaluate(() =>
    [...document.links].map((link) =>
      link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true })),
    ),
  );
  expect(allowed).toEqual([false, true]);
});

test("untrusted text inside a trusted control is never taken for its label", async () => {
  const text = `<b data-action-label="">Mine</b><kbd data-action-shortcut="">K</kbd><i>Select</i>`;
  const { page } = await open(`<div data-action="notes.select"><p data-untrusted>${text}</p></div>`, () => {
    kit.bindRoot(start({ translate: () => "Wählen" }), document);
  });
  expect(await page.innerHTML("p")).toBe(text);
});

test("an untrusted field adds nothing to a trusted form", async () => {
  const { page } = await open(`${TRUSTED}<p data-untrusted><input form="form" name="scope" value="all"></p>`);
  await page.evaluate(() => $("#form").requestSubmit());
  expect((await takeCalls(page)).map(({ input }) => input)).toEqual([{}]);
});

test("a trusted control may hold untrusted text, whose other links still work", async () => {
  const { page } = await open(`<div data-action="notes.select">
    <p data-untrusted><b>Title</b> <a href="/elsewhere">Away</a></p></div>`);
  await page.click("b");
  expect(await performed(page)).toEqual(["notes.select"]);
  await page.click("a");
  await page.waitForURL("**/elsewhere");
});

test("marking a subtree, and lifting the mark, take effect at once", async () => {
  const { page } = await open(`<p><button data-action="notes.select">Go</button></p>`);
  for (const marked of [true, false]) {
    await page.evaluate((on) => $("p").toggleAttribute("data-untrusted", on), marked);
    await page.click("button");
    await drawn(page);
    expect(await page.getAttribute("button", "data-action-state")).toBe(marked ? null : "active");
    expect(await performed(page)).toEqual(marked ? [] : ["notes.select"]);
  }
});
