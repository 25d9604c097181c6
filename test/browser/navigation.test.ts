import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { drawn, performed, takeCalls, usePages } from "./bound-page.js";

const MANIFEST = `
app: { schemes: notes, domains: notes.example }
features:
  home:
    actions:
      show: { urls: / }
  notes:
    actions:
      open:
        input: { id: string, q?: string, token?: { type: string, sensitive: true } }
        urls: /notes/:id
        activity: { title: "Reading {id}" }
      signIn:
        input: { token?: { type: string, sensitive: true } }
        urls: { path: /signed-in, fragment: true }
        activity: true
      create: { urls: /new }
      wipe: { urls: /wipe, destructive: true }
      close: { endsFeature: true }
  labs:
    constraints: { flag: beta }
    actions:
      show: { urls: /labs, activity: true }
      close: { endsFeature: true }
`;
const open = usePages(MANIFEST);
const openHashed = usePages(MANIFEST.replace(", fragment: true", ""));

const links = (...paths: string[]) => paths.map((path) => `<a href="${path}">${path}</a>`).join(" ");
const follow = (page: Page, path: string) => page.click(`a[href="${path}"]`);

/** Waits for the page to have heard of it, whereas any change of address would end Playwright's own wait. */
const move = (page: Page, way: "back" | "forward") =>
  page.evaluate(
    (method) =>
      new Promise((resolve) => {
        addEventListener("popstate", () => setTimeout(resolve), { once: true });
        history[method]();
      }),
    way,
  );

/** The address, the title, and the length of the history after the blank first page. */
const placeOf = (page: Page) =>
  page.evaluate(() => [location.href.slice(location.origin.length), document.title, history.length - 1]);

test("the first address is opened in its own history entry, without its secrets", async () => {
  const { page } = await open("", undefined, { path: "/notes/%3Cb%3E?token=secret#part" });
  await expect.poll(() => placeOf(page)).toEqual(["/notes/%3Cb%3E#part", "Reading <b>", 1]);
  expect(await takeCalls(page)).toMatchObject([{ id: "notes.open", source: "url", input: { id: "<b>" } }]);
});

function withSlowFlags() {
  const ready = new Promise((resolve) => (state.release = resolve));
  state.unbind = kit.bindRoot(start({ gates: { flags: { get: () => state.beta, ready } } }), document);
}

const release = (page: Page) =>
  page.evaluate(() => state.release((state.beta = true))).then(() => drawn(page));

test("the first link waits for the gate sources", async () => {
  const { page } = await open("", withSlowFlags, { path: "/labs" });
  await drawn(page);
  expect(await page.evaluate(() => [...calls, ...refusals])).toEqual([]);
  await release(page);
  expect(await performed(page)).toEqual(["labs.show"]);
});

test.each([
  ["a link", () => $("a").click(), ["notes.open"]],
  ["an activity", () => app.invoke("notes.open(id: 1)"), ["notes.open"]],
  ["unbinding", () => state.unbind(), []],
])("a first link that is still waiting gives way to %s", async (_name, overtake, expected) => {
  const { page } = await open(links("/notes/1"), withSlowFlags, { path: "/labs" });
  await page.evaluate(overtake);
  await release(page);
  expect(await performed(page)).toEqual(expected);
});

test("links, back and forward go through open, and activities write the history", async () => {
  const { page } = await open(links("/notes/1#top", "notes://notes/2"));
  await follow(page, "/notes/1#top");
  expect(await placeOf(page)).toEqual(["/notes/1#top", "Reading 1", 2]);
  await follow(page, "notes://notes/2");
  await follow(page, "notes://notes/2");
  await page.evaluate(() => app.invoke("notes.open(id: 3)"));
  expect(await placeOf(page)).toEqual(["/notes/3", "Reading 3", 4]);
  await takeCalls(page);
  for (let count = 0; count < 3; count++) await move(page, "back");
  expect(await placeOf(page)).toEqual(["/", "Test page", 4]);
  await move(page, "forward");
  expect(await placeOf(page)).toEqual(["/notes/1#top", "Reading 1", 4]);
  expect((await takeCalls(page)).map(({ id, input, source }) => [input?.id ?? id, source])).toEqual([
    ["2", "activity"],
    ["1", "activity"],
    ["home.show", "url"],
    ["1", "activity"],
  ]);
});

test("what is refused, or is not safe to repeat, stays out of the history", async () => {
  const { page } = await open(links("/new", "/wipe", "/labs"));
  await page.evaluate(() => flags.set("beta", false));
  for (const path of ["/new", "/wipe", "/labs"]) await follow(page, path);
  expect(await performed(page)).toEqual(["home.show", "notes.create"]);
  expect(await page.evaluate(() => refusals.map(({ code }) => code))).toEqual([
    "not-confirmed",
    "unavailable",
  ]);
  expect(await placeOf(page)).toEqual(["/", "Test page", 1]);
});

test("an address that leads on to an activity is replaced by it", async () => {
  const setup = () => {
    const handlers = { "notes.create": ({ invoke }: any) => invoke("notes.open(id: 9)") };
    kit.bindRoot(start({ handlers }), document);
  };
  const { page } = await open("", setup, { path: "/new" });
  await expect.poll(() => placeOf(page)).toEqual(["/notes/9", "Reading 9", 1]);
});

test("a slow visit does not overwrite a later one", async () => {
  const { page } = await open(links("/notes/1", "/labs"), () => {
    const handlers = { "notes.open": () => new Promise((resolve) => (state.release = resolve)) };
    kit.bindRoot(start({ handlers }), document);
  });
  await follow(page, "/notes/1");
  await follow(page, "/labs");
  await release(page);
  expect(await placeOf(page)).toEqual(["/labs", "Show", 2]);
});

test("ending a feature returns to the activity before, and at last to the plain page", async () => {
  const { page } = await open(links("/notes/1", "/labs"));
  await follow(page, "/notes/1");
  await follow(page, "/labs");
  await page.evaluate(() => app.invoke("labs.close"));
  expect(await placeOf(page)).toEqual(["/notes/1", "Reading 1", 4]);
  await page.evaluate(() => app.invoke("notes.close"));
  expect(await placeOf(page)).toEqual(["/", "Test page", 5]);
});

test("the browser keeps the links that are its business", async () => {
  const { page } = await open(
    `${links("/notes/1", "/other", "https://elsewhere.example/notes/1", "https://notes.example/notes/1")}
     <a href="/notes/2" target="_blank">x</a><a href="/notes/3" download>x</a><a href="/notes/4" rel="external">x</a>`,
  );
  const taken = await page.evaluate(() => {
    const found: string[] = [];
    // Runs last, and keeps the browser from going anywhere.
    addEventListener("click", (event: any) => {
      if (event.defaultPrevented) found.push(event.target.getAttribute("href"));
      event.preventDefault();
    });
    for (const link of document.links) link.click();
    for (const key of ["ctrlKey", "metaKey", "shiftKey", "altKey"]) {
      $("a").dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, [key]: true }));
    }
    return found;
  });
  expect(taken).toEqual(["/notes/1", "https://notes.example/notes/1"]);
});

test("a fragment, and another session's activity, open nothing", async () => {
  const { page } = await open(links("#part"), undefined, { path: "/notes/1" });
  await follow(page, "#part");
  await move(page, "back");
  expect(await performed(page)).toEqual(["notes.open"]);
  await page.evaluate(() => app.session("job").invoke("notes.open(id: 5)"));
  expect(await placeOf(page)).toEqual(["/notes/1", "Reading 1", 2]);
});

test("a base and a title can be given", async () => {
  const setup = () => {
    kit.bindRoot(start(), document, {
      routing: { base: "/app/", title: ({ title }: any) => `${title} · Notes` },
    });
  };
  const { page } = await open(links("/app/notes/1", "/application/notes/1"), setup, { path: "/app" });
  await follow(page, "/app/notes/1");
  expect(await placeOf(page)).toEqual(["/app/notes/1", "Reading 1 · Notes", 2]);
  expect(await performed(page)).toEqual(["home.show", "notes.open"]);
  await follow(page, "/application/notes/1");
  await page.waitForURL("**/application/notes/1");
});

test("a link or a form that allow leaves out goes nowhere", async () => {
  const { page } = await open(
    `${links("/new")}<form action="/new"><button>Go</button><button formaction="/labs">Go</button></form>`,
    () => void kit.bindRoot(start(), document, { allow: [] }),
  );
  await follow(page, "/new");
  for (const button of await page.locator("button").all()) await button.click();
  expect(await performed(page)).toEqual(["home.show"]);
  expect(await placeOf(page)).toEqual(["/", "Test page", 1]);
});

test("without routing, the address and the title are left alone", async () => {
  const { page } = await open("", () => void kit.bindRoot(start(), document, { routing: false }));
  await page.evaluate(() => app.invoke("notes.open(id: 1)"));
  expect(await performed(page)).toEqual(["notes.open"]);
  expect(await placeOf(page)).toEqual(["/", "Test page", 1]);
});

test.each([
  ["/notes/1?code=a%20b&token=secret&token[]=secret&utm", "/notes/1?code=a%20b&utm"],
  ["/signed-in?a=1#token=secret&state=s", "/signed-in?a=1#state=s"],
])("%s keeps what is not the action's, and loses its secrets", async (path, address) => {
  const { page } = await open("", undefined, { path });
  await expect.poll(async () => (await placeOf(page))[0]).toBe(address);
  await page.evaluate(() => app.invoke(calls[0].id, { input: { ...calls[0].input, token: "again" } }));
  expect(await placeOf(page)).toEqual([address, expect.any(String), 1]);
  await page.evaluate(() => app.invoke("notes.open(id: 2)"));
  expect(await placeOf(page)).toEqual(["/notes/2", "Reading 2", 2]);
});

test("a link scrolls to its anchor or the top, and Back to where the page was, though views come late", async () => {
  const setup = () => {
    const draw = async ({ input }: any) => {
      $("main").replaceChildren();
      await new Promise((resolve) => setTimeout(resolve, 50));
      for (const id of ["above", `part-${input.id}`]) add($("main"), "div", { id });
    };
    kit.bindRoot(start({ handlers: { "notes.open": draw } }), document);
  };
  const css = "body { margin: 0 } div { height: 3000px } nav { position: fixed }";
  const body = `<nav>${links("/notes/8#part-8", "/notes/9")}</nav><main></main>`;
  const { page } = await open(body, setup, { path: "/notes/7#part-7", css });
  const expectAt = (id: number, top: number) =>
    expect.poll(() => page.evaluate(() => [$("main").lastChild?.id, scrollY])).toEqual([`part-${id}`, top]);
  await expectAt(7, 3000);
  await page.evaluate(() => scrollTo(0, 700));
  await follow(page, "/notes/8#part-8");
  await expectAt(8, 3000);
  await page.evaluate(() => scrollTo(0, 1200));
  await follow(page, "/notes/9");
  await expectAt(9, 0);
  await move(page, "back");
  await expectAt(8, 1200);
  await move(page, "back");
  await expectAt(7, 700);
});

test("Back to an action that is now refused keeps the view's address, and can go on", async () => {
  const { page } = await open(links("/labs", "/notes/1"));
  await follow(page, "/labs");
  await follow(page, "/notes/1");
  await page.evaluate(() => flags.set("beta", false));
  await move(page, "back");
  await expect.poll(() => page.evaluate(() => refusals.length)).toBe(1);
  expect(await placeOf(page)).toEqual(["/notes/1", "Reading 1", 3]);
  await move(page, "back");
  expect(await placeOf(page)).toEqual(["/", "Test page", 3]);
});

test("the app's base holds in either spelling, and routing.base may not differ", async () => {
  const setup = () =>
    void kit.bindRoot(start({ base: "/bücher" }), document, { routing: { base: "/b%C3%BCcher/" } });
  const { page } = await open(links("/bücher/notes/2"), setup, { path: "/bücher/notes/1?token=secret" });
  await expect.poll(() => placeOf(page)).toEqual(["/b%C3%BCcher/notes/1", "Reading 1", 1]);
  await follow(page, "/bücher/notes/2");
  await page.evaluate(() => app.invoke("notes.close"));
  expect(await placeOf(page)).toEqual(["/b%C3%BCcher/", "Test page", 3]);
  const differing = page.evaluate(() => kit.bindRoot(app, $("a"), { routing: { base: "/app" } }));
  await expect(differing).rejects.toThrow('routing.base is "/app", but createApp\'s base is "/bücher"');
});

const hashRouting = () => void kit.bindRoot(start({ base: "#" }), document);

test("with the base #, routes stand in the fragment, and anchors after them", async () => {
  const path = "/page?own=1#/notes/1?token=secret&utm=x";
  const { page } = await openHashed(links("#/notes/2", "#part"), hashRouting, { path });
  await expect.poll(() => placeOf(page)).toEqual(["/page?own=1#/notes/1?utm=x", "Reading 1", 1]);
  await follow(page, "#/notes/2");
  await follow(page, "#part");
  await expect.poll(() => placeOf(page)).toEqual(["/page?own=1#/notes/2#part", "Reading 2", 3]);
  await move(page, "back");
  await move(page, "back");
  await page.evaluate(() => (location.hash = "#/notes/3"));
  await expect.poll(() => placeOf(page)).toEqual(["/page?own=1#/notes/3", "Reading 3", 2]);
  expect((await takeCalls(page)).map(({ input }) => input.id)).toEqual(["1", "2", "1", "3"]);
});

test("with the base #, fields before the # reach the action and leave the address", async () => {
  const path = "/page?id=own&q=cat&token=secret#/notes/1?q=old";
  const { page } = await openHashed("", hashRouting, { path });
  await expect.poll(() => placeOf(page)).toEqual(["/page?id=own#/notes/1?q=cat", "Reading 1", 1]);
  expect(await takeCalls(page)).toMatchObject([{ input: { id: "1", q: "cat" } }]);
});

test("with the base #, a bare # and another page of the domain open nothing", async () => {
  const body = links("#", "https://notes.example/docs/#/new", "https://notes.example/#/labs");
  const { page } = await openHashed(body, hashRouting, { path: "/page#/notes/1" });
  await follow(page, "#");
  await expect.poll(() => placeOf(page)).toEqual(["/page#/notes/1", "Reading 1", 2]);
  await page.evaluate(() => {
    addEventListener("click", (event) => event.preventDefault());
    for (const link of document.links) link.click();
  });
  await expect
    .poll(() => page.evaluate(() => calls.map(({ id }) => id)))
    .toEqual(["notes.open", "labs.show"]);
});

test("an untrusted link cannot reach an action through the fragment", async () => {
  const hashed = await openHashed(`<p data-untrusted>${links("#/new", "/other#/new")}</p>`, hashRouting);
  for (const path of ["#/new", "/other#/new"]) await follow(hashed.page, path);
  expect([await performed(hashed.page), await placeOf(hashed.page)]).toEqual([
    ["home.show"],
    ["/", "Test page", 1],
  ]);

  const { page } = await open(`<p data-untrusted>${links("#token=a")}</p>${links("#token=b")}`, undefined, {
    path: "/signed-in",
  });
  for (const path of ["#token=a", "#token=b"]) await follow(page, path);
  await drawn(page);
  expect(await performed(page)).toEqual(["notes.signIn", "notes.signIn"]);
  expect((await placeOf(page))[0]).toBe("/signed-in");
});
