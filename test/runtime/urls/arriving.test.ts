import { createTestApp } from "actions-gen/testing";
import { describe, expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
app: { schemes: notes, domains: ["*.notes.example", notes.example, bücher.example, "*.xn--mnchen-3ya.example"] }
features:
  f:
    actions:
      home: { urls: / }
      open: { input: { id: integer }, urls: [/n/:id, { path: /short/:id, name: short }], activity: true }
      tenant: { urls: { path: /who, domains: "*.notes.example" } }
      admin: { urls: { path: /who, domains: admin.notes.example } }
      anyone: { urls: /who }
      list: { input: { ids: "integer[]", limit: integer | null }, urls: /list }
      find:
        input:
          ids?: "integer[]"
          tags?: "string[]"
          flags?: "boolean[]"
          either?: "string | string[]"
          page: { type: integer, default: 1 }
          done?: boolean
          level?: boolean | integer
          q?: string
          code?: { type: string, minLength: 2 }
          sort?: [new, top]
          own?: "integer[]"
          "own[]?": string
        urls: /find
`);
const { f } = generated.actions;
const { app } = startApp(generated);
const found = (result: any) => result.action?.id ?? result.error.code;

describe("queries", () => {
  test.each([
    ...[
      "ids[]=1&ids[]=2",
      "ids%5B%5D=1&ids%5B%5D=2",
      "ids[10]=2&ids[9]=1",
      "ids=1&ids[]=2",
      "ids=1,2",
      "ids=1|2",
      "ids=1+2",
      "ids=[1,2]",
      "ids[]=&ids[]=1&ids[]=2",
    ].map((query) => [query, { ids: [1, 2] }] as const),
    ["ids=0,10", { ids: [0, 10] }],
    ["tags[]=a,b", { tags: ["a,b"] }],
    ["either[]=a", { either: ["a"] }],
    ["flags=on&flags=0", { flags: [true, false] }],
    ["page=&done=&sort=&ids=&code=", {}],
    ...["done=on", "done=1", "done=True", "done", "done=0&done=1"].map(
      (query) => [query, { done: true }] as const,
    ),
    ...["done=off", "done=0", "done=FALSE"].map((query) => [query, { done: false }] as const),
    ["q=&tags=&level=0&page[]=2", { q: "", tags: [""], level: 0 }],
    ["q=a%26page%3D2&amp;utm_source=x&next%3Dy", { q: "a&page=2" }],
    ["q=green%2520tea", { q: "green%20tea" }],
    ["own[]=1", { "own[]": "1" }],
  ] as [string, object][])("?%s", (query, input) => {
    expect(app.match(`/find?${query}`).input).toEqual(input);
  });

  test.each([
    "q=tea&amp;page=2",
    "q=tea&amp;amp;page=2",
    "q=tea&amp%3Bpage=2",
    "q=tea&#38;page=2",
    "q=tea&#x26;page=2",
    "tags=a&amp;tags=b",
    "q=tea&amp;ids[]=1",
    "q%3Dtea%26page%3D2",
    "utm_source%3Dx%26page%3D2",
    "q%253Dtea",
    "q%25253Dtea",
    "ids%255B%255D=1",
    "?page=2",
  ])("?%s would lose a field, and is refused", async (query) => {
    expect((await app.open(`/find?${query}`)).error).toMatchObject({
      code: "invalid-url",
      message: expect.stringMatching(/escaped twice or for HTML, which hides (page|tags|ids|q)$/),
    });
  });

  test.each([
    "ids=1,x",
    "ids=1,000",
    "ids=1+050",
    "ids[]=x",
    "done=2",
    "done=1&done=0",
    "page=1,2",
    "page=&page=",
    "code=a",
  ])("?%s is refused", (query) => {
    expect(codeOf(app.match(`/find?${query}`))).toBe("invalid-input");
  });

  test("a blank gives the default, or the empty value of a required field", async () => {
    expect((await app.open("/find?page=")).value).toEqual({ page: 1 });
    expect(app.match("/list?ids=&limit=").input).toEqual({ ids: [], limit: null });
  });
});

test("a base of null is none", () => {
  expect(startApp(generated, { base: null }).app.link(f.open, { id: 1 })).toBe("/n/1");
});

test.each([
  ["https://bücher.example/who", "f.anyone"],
  ["https://BU\u0308CHER.example:8443/who", "f.anyone"],
  ["https://b%C3%BCcher.example/who", "f.anyone"],
  ["https://xn--bcher-kva.example/who", "f.anyone"],
  ["https://süd.münchen.example/who", "f.anyone"],
  ["https://notes.example/who", "f.anyone"],
  ["https://a.b.notes.example/who", "f.tenant"],
  ["https://admin.notes.example/who", "f.admin"],
  ...[
    "münchen.example",
    "evilnotes.example",
    ".notes.example",
    "*.notes.example",
    "a.example\\.notes.example",
    "a.notes.example@a.example",
  ].map((host) => [`https://${host}/who`, "no-route"]),
])("%s gives %s", (url, expected) => {
  expect(found(app.match(url))).toBe(expected);
});

test("web links use the first domain without a star", () => {
  expect(app.link(f.anyone, undefined, { kind: "web" })).toBe("https://notes.example/who");
  expect(() => app.link(f.tenant, undefined, { kind: "web" })).toThrow("it has no web URL");
});

test("match and the handler get the mapping's name", async () => {
  const { app: named } = startApp(generated, { handlers: { "f.open": ({ route }: any) => route } });
  expect(named.match("/short/7").route).toBe("short");
  expect(named.match("/n/7")).not.toHaveProperty("route");
  expect([(await named.open("/short/7")).value, (await named.open("/n/7")).value]).toEqual([
    "short",
    undefined,
  ]);
});

describe("a base", () => {
  test.each([
    ["/app/", "/app/n/7", "https://notes.example/app/n/7"],
    ["bücher", "/b%C3%BCcher/n/7", "https://notes.example/b%C3%BCcher/n/7"],
    ["#", "#/n/7", "https://notes.example/#/n/7"],
    ["/", "/n/7", "https://notes.example/n/7"],
  ])("%s is in paths, web links and activities", async (base, path, web) => {
    const { app: served, activities, calls } = createTestApp<any>(generated.registry, { base }) as any;
    const links = ["path", "web", "app"].map((kind) => served.link(f.open, { id: 7 }, { kind }));
    expect(links).toEqual([path, web, "notes://n/7"]);
    await served.open("notes://short/7");
    expect([activities[0].url, calls[0].route]).toEqual([path, "short"]);
  });

  test.each([
    ["/app", "/app", "f.home"],
    ["/app", "/n/7", "no-route"],
    ["/app", "/apple/n/7", "no-route"],
    ["/app", "notes://app/n/7", "no-route"],
    ["/b%c3%bccher", "/bücher/n/7", "f.open"],
    ["#", "/", "f.home"],
    ["#", "/index.html#/n/7#part", "f.open"],
    ["#", "file:///C:/app/index.html#/n/7", "f.open"],
    ["#", "https://admin.notes.example/?x=1#/who", "f.admin"],
    ["#", "notes://n/7#/who", "f.open"],
    ["#", "#/n/%", "invalid-url"],
    ...["/n/7", "#part", "#//notes.example/n/7", "https://a.example/#/n/7"].map((url) => [
      "#",
      url,
      "no-route",
    ]),
  ])("under %s, %s gives %s", (base, url, expected) => {
    expect(found(startApp(generated, { base }).app.match(url))).toBe(expected);
  });

  test.each(["./", "https://notes.example/app", "/app?x", "/100%"])("%s is refused", (base) => {
    expect(() => startApp(generated, { base })).toThrow(`base must be a path or #, not ${base}`);
  });
});

test("a mapping may read its fragment, unless the route is there", async () => {
  const signIn = await generate(`features:
  f:
    actions:
      back: { input: { token?: string, state?: string }, urls: [{ path: /back, fragment: true }, /plain] }`);
  const { match } = startApp(signIn).app;
  expect(match("/back?state=s#token=a%20b&other=1").input).toEqual({ token: "a b", state: "s" });
  expect(match("/back#token=a").input).toEqual({ token: "a" });
  expect(match("/plain#token=a").input).toEqual({});
  expect(() => startApp(signIn, { base: "#" })).toThrow("f.back has a URL with fragment: true");
});
