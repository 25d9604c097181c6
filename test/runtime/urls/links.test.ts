import fc from "fast-check";
import { expect, test } from "vitest";
import { expectAlways, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
app: { schemes: [notes, other], domains: notes.example }
features:
  f:
    actions:
      home: { urls: / }
      post:
        input: { id: string, z?: integer, a?: "string[]", "odd &=key?": boolean, where?: { tag: string }, token?: { type: string, sensitive: true } }
        urls: [/posts/:id, { path: /p/:id, name: short }]
      newPost: { urls: /posts/new }
      user:
        input: { name?: string, n?: number, tab: { type: [posts, likes], default: posts } }
        urls: [/any/*, "/@:name/:tab", /users/:n, /me]
      compare: { input: { base: string, head: string }, urls: "/compare/:base...:head" }
      file: { input: { path: string, tags: "string[]" }, urls: /files/:path+ }
      tree: { input: { path: "string[]" }, urls: /tree/:path* }
      only: { input: { id: string }, urls: /only/:id }
      sibling: { urls: /only/new }
      app: { urls: { path: /scoped, schemes: other } }
      docs:
        input: { lang: { type: [en, de], default: en }, page?: string, part?: string }
        urls: /in/:lang?/docs/:page?/:part?
      plain:
`);
const { f } = generated.actions;
const { app } = startApp(generated);

test.each([
  ["home", undefined, {}, "/"],
  ["home", undefined, { kind: "app" }, "notes://"],
  ["post", { id: "7" }, { kind: "web" }, "https://notes.example/posts/7"],
  ["post", { id: "7" }, { kind: "app", name: "short" }, "notes://p/7"],
  [
    "post",
    { token: "t", a: ["x y", ""], "odd &=key": false, z: 1, id: "a/b" },
    {},
    "/posts/a%2Fb?z=1&a=x%20y&a=&odd%20%26%3Dkey=false&token=t",
  ],
  ["post", { id: "new" }, {}, "/p/new"],
  ["user", { name: "ada" }, {}, "/@ada/posts"],
  ["user", { n: 1.5, tab: "likes" }, {}, "/users/1.5?tab=likes"],
  ["user", {}, {}, "/me"],
  ["compare", { base: "v1.0", head: "v1.1" }, {}, "/compare/v1.0...v1.1"],
  ["compare", { base: "a", head: "b...c" }, {}, "/compare/a...b%2E%2E%2Ec"],
  ["file", { path: "a/b c", tags: [] }, {}, "/files/a/b%20c"],
  ["file", { path: "/etc/../x", tags: [] }, {}, "/files/%2Fetc%2F..%2Fx"],
  ["tree", { path: [] }, {}, "/tree"],
  ["docs", {}, {}, "/in/docs"],
  ["docs", { lang: "en" }, {}, "/in/en/docs"],
  ["docs", { lang: "de", page: "a", part: "b" }, {}, "/in/de/docs/a/b"],
  ["docs", { part: "b" }, {}, "/in/docs?part=b"],
  ["docs", { page: "" }, {}, "/in/docs?page="],
  ["app", undefined, { kind: "app" }, "other://scoped"],
])("%s with %j and %j", (key, input, options, url) => {
  expect(app.link(f[key], input, options)).toBe(url);
});

test.each(["100%", "%25", "a/b", "a b", "é", "x+y", "?#&", "\\", "..."])(
  "%s comes back from a link",
  (id) => {
    expect(app.match(app.link(f.post, { id, token: id })).input).toEqual({ id, token: id });
  },
);

test.each([
  ["only", { id: "." }, {}, /a value is empty, \. or \.\./],
  ["only", { id: ".." }, {}, /a value is empty, \. or \.\./],
  ["only", { id: "" }, {}, /a value is empty/],
  ["only", { id: "new" }, {}, /Cannot link to f\.only: the link would open f\.sibling/],
  ["only", { id: "\ud800" }, {}, /not valid Unicode/],
  ["only", { id: 7 }, {}, /id must be a string/],
  ["post", { id: "7", a: [] }, {}, /a would not come back the same/],
  ["post", { id: "7", where: { tag: "x" } }, {}, /not one a URL can carry/],
  ["post", { id: "7", z: 2 ** 60 }, {}, /not one a URL can carry/],
  ["post", { id: "7" }, { name: "long" }, /no path URL named long/],
  ["app", undefined, {}, /no path URL/],
  ["app", undefined, { kind: "web" }, /no web URL/],
  ["plain", undefined, {}, /f\.plain has no urls/],
])("%s with %j and %j throws and says why", (key, input, options, message) => {
  expect(() => app.link(f[key], input, options)).toThrow(message);
});

test("any Unicode values come back from every kind of link under any base, also once a browser has parsed it", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."./%+&=?# a".split("")) }),
  );
  const filled = text.filter((value) => value !== "");
  const segment = filled.filter((value) => value !== "." && value !== "..");
  const call = fc.oneof(
    fc.tuple(
      fc.constant(f.post),
      fc.record(
        { id: segment, z: fc.maxSafeInteger(), a: fc.array(text, { minLength: 1 }), token: text },
        { requiredKeys: ["id"] },
      ),
    ),
    fc.tuple(
      fc.constant(f.user),
      fc.record({ n: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0) }),
    ),
    fc.tuple(fc.constant(f.compare), fc.record({ base: filled, head: filled })),
    fc.tuple(fc.constant(f.file), fc.record({ path: segment, tags: fc.array(text) })),
    fc.tuple(fc.constant(f.tree), fc.record({ path: fc.array(segment) })),
    fc.tuple(
      fc.constant(f.docs),
      fc.record(
        { lang: fc.constantFrom("en", "de"), page: fc.oneof(text, fc.constant("docs")), part: text },
        { requiredKeys: [] },
      ),
    ),
  );
  const path = fc
    .array(segment, { maxLength: 3 })
    .map((parts) => `/${parts.map(encodeURIComponent).join("/")}`);
  const base = fc.oneof(path, fc.constantFrom(undefined, "#", "/posts", "bücher/"));
  return expectAlways(
    fc.property(call, fc.constantFrom("path", "app", "web"), base, ([action, input], kind, given) => {
      const { app: served } = startApp(generated, { base: given });
      const link = served.link(action, input, { kind });
      for (const url of [link, new URL(link, "https://notes.example").href]) {
        expect(served.match(url)).toEqual({ ok: true, action, input });
      }
    }),
    2000,
  );
});

test("a manifest with bare paths alone ignores queries, and has no app links or web links", async () => {
  const bare = await generate(
    "features: { f: { actions: { open: { input: { n: integer }, urls: /n/:n } } } }",
  );
  const { app: small } = startApp(bare);
  const { open } = bare.actions.f;
  expect(small.match(`${small.link(open, { n: 7 })}?n=8&other=%`)).toEqual({
    ok: true,
    action: open,
    input: { n: 7 },
  });
  for (const url of ["notes://n/7", "https://notes.example/n/7", "https:///n/7", "//n/7"]) {
    expect(small.match(url).error.code).toBe("no-route");
  }
  expect(() => small.link(open, { n: 7 }, { kind: "web" })).toThrow("it has no web URL");
});

test("a field that one of an action's routes leaves out of its path travels in the query", async () => {
  const two = await generate(`features:
  f:
    actions:
      open: { input: { n: integer }, urls: [/n/:n, { path: /old, name: old }] }`);
  const { app: small } = startApp(two);
  expect(small.link(two.actions.f.open, { n: 7 }, { name: "old" })).toBe("/old?n=7");
  expect(small.match("/old?n=7").input).toEqual({ n: 7 });
  expect(small.match("/old?n=7&n=8").error.code).toBe("invalid-input");
});
