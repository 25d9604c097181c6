import { expect, test } from "vitest";
import { changesBetween, changesOfEach } from "../support/diffs.js";

const action = (input: string, urls: string) => `actions: { a: { input: { ${input} }, urls: [${urls}] } }`;
const routed = (urls: string) => action("x?: string, y?: string", urls);
const breakingIn = (changes: any[]) =>
  changes.filter(({ impact }) => impact === "breaking").map(({ code }) => code);

test("optional segments, fragments and the spellings of forms are compared by the links that they take", async () => {
  const rows = [
    [routed('"/@/:x"'), routed('"/@/:x?"'), []],
    [routed('"/@/:x", "/@"'), routed('"/@/:x?"'), []],
    [routed('"/@/:x?"'), routed('"/@/:x"'), ["url-removed"]],
    [routed('"/@/:x?"'), routed('"/@/:y?/:x?"'), ["url-input-changed"]],
    [routed('"/@"'), routed('{ path: "/@", fragment: true }'), []],
    [routed('{ path: "/@", fragment: true }'), routed('"/@"'), ["url-input-changed"]],
    [action("x: boolean", '"/@"'), action("x: boolean | integer", '"/@"'), [expect.any(String)]],
  ] as const;
  expect((await changesOfEach(rows)).map(breakingIn)).toEqual(rows.map(([, , codes]) => codes));
});

test("a blank in a query that the handler gets as another value is breaking", async () => {
  const query = (from: string, to: string, codes: string[], url = '"/@"') =>
    [action(from, url), action(to, url), codes] as const;
  const date = "{ type: string, format: date }";
  const rows = [
    query(`d?: ${date}`, "d?: string", ["input-reread"]),
    query("d?: { type: string, minLength: 1 }", "d?: string", ["input-reread"]),
    query('d?: { type: string, pattern: "^a+$" }', "d?: string", ["input-reread"]),
    query("d?: [a, b]", "d?: string", ["input-reread"]),
    query("d?: integer", "d?: integer | string", ["input-reread"]),
    query("d: { type: string, minLength: 1, default: a }", "d: { type: string, default: a }", [
      "input-reread",
    ]),
    query("d: integer | null", "d?: integer | null", ["input-reread"]),
    query('d?: "integer[]"', 'd?: "number[]"', []),
    query("d?: { type: string, minLength: 2 }", "d?: { type: string, minLength: 1 }", []),
    query("d?: { type: string, maxLength: 2 }", "d?: string", []),
    query(`d: ${date}`, "d: string", []),
    query(`d: ${date}`, "d: string", [], '"/@/:d"'),
    [`actions: { a: { input: { d?: ${date} } } }`, "actions: { a: { input: { d?: string } } }", []] as const,
  ];
  const changes = await changesOfEach(rows);
  expect(changes.map(breakingIn)).toEqual(rows.map(([, , codes]) => codes));
  expect(changes[0]).toContainEqual(
    expect.objectContaining({
      message: expect.stringContaining('now reads "?d=" as "" instead of left out'),
    }),
  );
});

test.each([
  ["a.site.example", '"*.site.example"', []],
  ['"*.site.example"', "a.site.example", ["url-removed"]],
  ["site.example", '"*.site.example"', ["url-removed"]],
])("the domain %s becomes %s", async (before, after, codes) => {
  const [old, now] = [before, after].map(
    (domain) => `app: { domains: ${domain} }\nfeatures: { f: { ${routed("/a")} } }`,
  );
  expect(breakingIn(await changesBetween(old, now))).toEqual(codes);
});
