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
