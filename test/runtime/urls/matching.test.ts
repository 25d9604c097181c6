import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { codeOf, expectAlways, SEED, startApp } from "../../support/apps.js";
import { createProject, generate } from "../../support/project.js";

const generated = await generate(`
app: { schemes: [notes, Notes-Beta], domains: [notes.example, bücher.example] }
context: { locked: boolean }
features:
  f:
    actions:
      home: { urls: / }
      post: { input: { id: string }, urls: /posts/:id }
      newPost: { urls: /posts/new }
      comments: { input: { id: string }, urls: /posts/:id/comments }
      doc: { input: { name: string }, urls: /Doc/:name }
      item: { input: { n: integer }, urls: /items/:n }
      search:
        input: { q?: string, tags?: "string[]", sizes?: "integer[]", exact?: boolean, sort: { type: [new, old], default: new } }
        urls: /search
      compare: { input: { base: string, head: string }, urls: "/compare/:base...:head" }
      beta: { input: { n: number }, urls: /v$(n)beta }
      triple: { input: { a: string, b: string, c: string }, urls: "/t/:a-:b-:c.txt" }
      file: { input: { path: string }, urls: /files/:path+ }
      tree: { input: { path: "string[]" }, urls: /tree/:path* }
      any: { urls: [/any/*/x, /help/**] }
      cafe: { urls: [/café, /%3Aliteral] }
      wide: { urls: /scoped }
      app: { urls: { path: /scoped, schemes: notes } }
      web: { urls: { path: /only, domains: notes.example } }
      erase: { input: { id: string }, destructive: true, when: "!locked", urls: /erase/:id }
      inner:
  paid:
    constraints: { flag: paid }
    actions:
      view: { input: { n: integer }, presenter: ./ui.js#View, urls: /paid/:n }
`);
const { app } = startApp(generated);

describe("match", () => {
  test.each([
    ["/", "home", undefined],
    ["notes://", "home", undefined],
    ["https://notes.example?x=1", "home", undefined],
    ["/posts/new", "newPost", undefined],
    ["/posts/new/comments", "comments", { id: "new" }],
    ["/posts/7/#top", "post", { id: "7" }],
    ["/posts/a+b?id=other&unknown=%", "post", { id: "a+b" }],
    ["/posts/%2525%2F", "post", { id: "%25/" }],
    ["/posts/662E41", "post", { id: "662E41" }],
    ["notes://Doc/open", "doc", { name: "open" }],
    ["NOTES:///Doc/open", "doc", { name: "open" }],
    ["notes-beta:Doc/open", "doc", { name: "open" }],
    ["HTTP://Notes.Example:8080/Doc/open", "doc", { name: "open" }],
    ["//xn--bcher-kva.example/Doc/open", "doc", { name: "open" }],
    ["/items/-12", "item", { n: -12 }],
    ["/search", "search", {}],
    ["/search?q=a%26b", "search", { q: "a&b" }],
    ["/search?q=a+b=c&exact=true&sort=old", "search", { q: "a b=c", exact: true, sort: "old" }],
    ["/search?tags=1&sizes=1&sizes=2&q&__proto__=x", "search", { tags: ["1"], sizes: [1, 2], q: "" }],
    ["/compare/v1.0...main", "compare", { base: "v1.0", head: "main" }],
    ["/v1.5beta", "beta", { n: 1.5 }],
    ["/t/my-long-name-x-y.txt", "triple", { a: "my-long-name", b: "x", c: "y" }],
    ["/files/a/b%20c", "file", { path: "a/b c" }],
    ["/tree", "tree", { path: [] }],
    ["/tree/a%2Fb/c", "tree", { path: ["a/b", "c"] }],
    ["/any/thing/x", "any", undefined],
    ["/help", "any", undefined],
    ["/help/a/b", "any", undefined],
    ["/caf%C3%A9", "cafe", undefined],
    ["/:literal", "cafe", undefined],
    ["/scoped", "wide", undefined],
    ["notes://scoped", "app", undefined],
    ["notes-beta://scoped", "wide", undefined],
    ["https://notes.example/only", "web", undefined],
  ])("%s", (url, key, input) => {
    expect(app.match(url)).toEqual({ ok: true, action: generated.actions.f[key], input });
  });

  test.each([
    ...[
      "https://elsewhere.example/posts/1",
      "//elsewhere.example/posts/1",
      "https://notes.example@elsewhere.example/posts/1",
      "https://elsewhere.example\\@notes.example/posts/1",
      "https:///posts/1",
      "other://posts/1",
      "javascript:posts/1",
      "/doc/open",
      "/posts",
      "/posts//",
      "/files",
      "/files//etc",
      "/compare/...b",
      "/only",
      "notes://only",
      "/f.inner",
      "/constructor",
      `/t/${"-".repeat(60_000)}`,
    ].map((url) => [url, "no-route"]),
    ...[
      "/Doc/%E0%A4%A",
      "/search?q=%",
      "/files/../a",
      "/files/%2e%2E",
      "posts/1",
      "",
      `/posts/${"a".repeat(65_536)}`,
      undefined,
    ].map((url) => [url, "invalid-url"]),
    ...[
      "/items/723421968459640832",
      "/items/0x10",
      "/items/1.5",
      "/search?exact=yes",
      "/search?q=a&q=b",
      "/search?sort=sideways",
    ].map((url) => [url, "invalid-input"]),
  ])("refusal %#", async (url, code) => {
    const { app: fresh, calls } = startApp(generated);
    expect([codeOf(fresh.match(url)), codeOf(await fresh.open(url)), calls]).toEqual([code, code, []]);
  });

  test("any text gives an outcome", () => {
    const token = fc.oneof(
      fc.constantFrom("notes:", "https://", "posts", "files", "search", ..."/?#%&=.+".split("")),
      fc.string({ unit: "binary" }),
    );
    return expectAlways(
      fc.asyncProperty(fc.array(token), async (tokens) => {
        expect(["ok", "no-route", "invalid-url", "invalid-input"]).toContain(
          codeOf(await app.open(tokens.join(""))),
        );
      }),
      2000,
    );
  });
});

describe("open", () => {
  test("performs with defaults, from the source url or activity and no other", async () => {
    const { app: fresh, calls } = startApp(generated);
    for (const source of [undefined, "app", "activity"])
      await fresh.open("/search?q=a", { source, input: { q: "b" } });
    expect(calls.map(({ source, input }) => [source, input])).toEqual(
      ["url", "url", "activity"].map((source) => [source, { q: "a", sort: "new" }]),
    );
  });

  test("cannot skip validation or confirmation", async () => {
    const options = { skipValidation: true, source: "app" };
    expect(codeOf(await app.open("/erase/1", { ...options, context: { locked: true } }))).toBe("inactive");
    expect(codeOf(await app.open("/erase/1", options))).toBe("not-confirmed");
    expect(codeOf(await startApp(generated, { confirm: () => true }).app.open("/erase/1"))).toBe("ok");
  });

  test("asks the gate before the input check or any presenter", async () => {
    const presenterFor = vi.fn(() => ({}));
    let paid = false;
    const { app: gated } = startApp(generated, { presenterFor, gates: { flags: { get: () => paid } } });
    expect([codeOf(await gated.open("/paid/1")), codeOf(await gated.open("/paid/x"))]).toEqual([
      "unavailable",
      "unavailable",
    ]);
    expect(presenterFor).not.toHaveBeenCalled();
    paid = true;
    expect(codeOf(await gated.open("/paid/1"))).toBe("ok");
  });

  test("an app with no urls has no route", async () => {
    const { app: plain } = startApp(await generate("features: { f: { actions: { a: } } }"));
    expect([codeOf(await plain.open("/f.a")), codeOf(plain.match("/"))]).toEqual(["no-route", "no-route"]);
  });
});

test("the matcher agrees with a ranked scan of random tables, in any order of declaration", async () => {
  // Rank, and a regular expression for the segment with its slash.
  const SEGMENTS: Record<string, [number, string]> = {
    a: [1, "/a"],
    "a-b": [1, "/a-b"],
    "a$(p)": [2, "/a[^/]+"],
    ":p-:q": [2, "/[^/]+-[^/]+"],
    ":p": [3, "/[^/]+"],
    ":p+": [4, "(/[^/]+)+"],
    "**": [5, "(/[^/]+)*"],
  };
  const names = Object.keys(SEGMENTS);
  const pattern = fc
    .tuple(
      fc.array(fc.constantFrom(...names.slice(0, 5)), { maxLength: 3 }),
      fc.subarray(names.slice(5), { maxLength: 1 }),
    )
    .map((parts) => parts.flat());
  const tables = fc.sample(fc.uniqueArray(pattern, { selector: String, minLength: 8, maxLength: 20 }), {
    seed: SEED,
    numRuns: 40,
  });
  const input = Object.fromEntries(
    [0, 1, 2, 3].flatMap((n) => [`p${n}?`, `q${n}?`]).map((name) => [name, "string"]),
  );
  const routes = tables.flatMap((table, index) =>
    table.map((parts) => ({
      path: `/t${index}${parts.map((part, n) => `/${part.replace(/[pq]/g, `$&${n}`)}`).join("")}`,
      rank: `${parts.map((part) => SEGMENTS[part][0]).join("")}0`,
      expression: new RegExp(`^/t${index}${parts.map((part) => SEGMENTS[part][1]).join("")}$`),
    })),
  );
  const manifestOf = (list: typeof routes) =>
    `features:\n  f:\n    actions:\n${list.map((route) => `      r${routes.indexOf(route)}: ${JSON.stringify({ input, urls: route.path })}`).join("\n")}`;

  // The scan keeps the routes that the build calls unreachable, so it would catch a wrong verdict.
  const { diagnostics } = await createProject(manifestOf(routes)).build();
  expect(diagnostics.filter(({ code }) => code !== "unreachable-route")).toEqual([]);
  const kept = routes.filter((_, index) => !diagnostics.some(({ line }) => line === index + 4));
  const apps = await Promise.all(
    [kept, kept.toReversed()].map(async (list) => startApp(await generate(manifestOf(list))).app),
  );

  const url = fc.tuple(
    fc.nat(tables.length - 1),
    fc.array(fc.constantFrom("a", "b", "ab", "a-b", "b-b", "a-a"), { maxLength: 4 }),
  );
  await expectAlways(
    fc.property(url, ([table, segments]) => {
      const path = ["", `t${table}`, ...segments].join("/");
      const matching = routes.filter((route) => route.expression.test(path));
      const [best] = matching.map((route) => route.rank).sort();
      const allowed = matching
        .filter((route) => route.rank === best)
        .map((route) => `f.r${routes.indexOf(route)}`);
      const [forwards, backwards] = apps.map((each) => each.match(path).action?.id);
      expect(allowed.length > 0 ? allowed : [undefined]).toContain(forwards);
      expect(backwards).toBe(forwards);
    }),
    5000,
  );
});
