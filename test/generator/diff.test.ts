import { beforeAll, describe, expect, test } from "vitest";
import { changesBetween, changesOfEach, type Changes } from "../support/diffs.js";

const kinds = (changes: any[]) => changes.map(({ impact, code }) => `${impact} ${code}`);

describe("actions and features", () => {
  const gate = "constraints: { flag: beta }";
  const rows = [
    ["actions: { a: {} }", "actions: { a: {} }", []],
    ["actions: { a: {} }", "actions: { a: {}, b: {} }", ["note action-added"]],
    ["actions: { a: { aliases: @.x }, b: {} }", "actions: { b: {} }", ["breaking id-removed"]],
    ["actions: { a: {} }", "actions: { a: { id: @.b } }", ["breaking id-removed"]],
    ["actions: { a: { title: T } }", "actions: { b: { title: T, aliases: @.a } }", ["code action-renamed"]],
    ["actions: { a: { title: T } }", "actions: { b: { title: T, id: @.a } }", ["code action-moved"]],
    ["actions: { a: { aliases: @.x } }", "actions: { a: {} }", ["breaking alias-removed"]],
    [
      "actions: { a: { aliases: @.x }, b: {} }",
      "actions: { a: {}, b: { aliases: @.x } }",
      ["breaking alias-removed", "note alias-added"],
    ],
    [
      "actions: { a: { analytics: one } }",
      "actions: { a: { analytics: two } }",
      ["breaking analytics-changed"],
    ],
    ["actions: { a: { analytics: one } }", "actions: { a: {} }", ["breaking analytics-changed"]],
    ["actions: { a: { tool: true } }", "actions: { a: { tool: { name: @_b } } }", ["breaking tool-changed"]],
    ["actions: { a: {} }", "actions: { a: { tool: true } }", ["note action-changed"]],
    [
      "actions: { a: { title: T, tool: true, analytics: true } }",
      "actions: { b: { title: T, tool: true, analytics: true, aliases: @.a } }",
      ["breaking analytics-changed", "breaking tool-changed", "code action-renamed"],
    ],
    ["actions: { a: { parameters: true } }", "actions: { a: {} }", ["breaking input-narrowed"]],
    [
      "actions: { a: { keys: A } }",
      "actions: { a: { keys: B, hidden: true } }",
      ["note action-changed", "note action-changed"],
    ],
    [
      "features: { in: { actions: { a: {} } } }",
      `${gate}, features: { in: { actions: { a: {} } } }`,
      ["breaking became-conditional", "note feature-changed"],
    ],
    [gate, "constraints: { flag: other }", ["breaking gate-narrowed", "note feature-changed"]],
    [gate, "", ["note feature-changed"]],
    [`${gate}, features: { in: {} }`, `${gate}, features: { in: { ${gate} } }`, ["note feature-changed"]],
    [
      "actions: { a: {} }",
      `features: { in: { ${gate}, actions: { a: { id: @.a } } } }`,
      ["breaking became-conditional", "code action-moved", "note feature-added"],
    ],
    ["features: { in: { actions: { a: {} } } }", "", ["breaking id-removed", "code feature-removed"]],
    [
      "constraints: { platforms: { web: any, ios: any } }",
      "constraints: { platforms: { ios: any, web: any } }",
      [],
    ],
  ].map(([before, after, expected]) => [before, after, expected] as [string, string, string[]]);
  let changes: Changes;
  beforeAll(async () => void (changes = await changesOfEach(rows)));

  test.each(rows.map((row, index) => [...row, index] as const))("%s → %s", (_, __, expected, index) => {
    expect(kinds(changes[index])).toEqual(expected);
  });

  test("a rename with an alias says that only code must change", () => {
    expect(changes[4][0].message).toBe(
      "@.a was renamed to @.b. The old id still works as an alias, so only code must change.",
    );
  });
});

describe("URLs", () => {
  const fields = 'input: { x?: string, y?: string, n?: integer, tab?: [info, posts], rest?: "string[]" }';
  const routes = (patterns: string[]) => {
    const actions = patterns.map((list, index) => `${"ab"[index]}: { ${fields}, urls: [${list}] }`);
    return `actions: { ${actions.join(", ")} }`;
  };
  const app = "app: { schemes: [one, two], domains: site.example }";
  const rows: [string[], string[], string?, string?][] = [
    [["/@/:x"], [""], "url-removed", '"/@/…" opened @.a through "/@/:x", and now opens nothing'],
    [["/@/:x"], ["/@/v2/:x"], "url-removed"],
    [["/@/:x"], ["/@/:x, /@/v2/:x"]],
    [["/@/:x"], ["/@/$(x)/"]],
    [["/@/:x", ""], ["", "/@/:x"], "url-taken"],
    [
      ["/@/:x", ""],
      ["/@/:x", "/@/new"],
      "url-taken",
      '"/@/new" opened @.a through "/@/:x", and now opens @.b',
    ],
    [
      ["/@/:n", ""],
      ["/@/:n", "/@/new"],
    ],
    [["/@/:n", ""], ["/@/:n", "/@/7"], "url-taken"],
    [
      ["/@/:n", ""],
      ["/@/:n", "/@/v:x"],
    ],
    [
      ["/@/:tab", ""],
      ["/@/:tab", "/@/new"],
    ],
    [["/@/:tab", ""], ["/@/:tab", "/@/info"], "url-taken"],
    [["/@/:x/edit", ""], ["/@/:x/edit", "/@/new/:y"], "url-taken", '"/@/new/edit"'],
    [
      ["/@/new/:y", ""],
      ["/@/new/:y", "/@/:x/edit"],
    ],
    [["/@/:x", ""], ["/@/:x", "/@/$(x).json"], "url-taken", '"/@/….json"'],
    [["/@/v:x", ""], ["/@/v:x", "/@/$(x).json"], "url-taken", '"/@/v….json"'],
    [["/@/:rest+", ""], ["/@/:rest+", "/@/:x/:y/raw"], "url-taken"],
    [
      ["/@/:x", ""],
      ["/@/:x", "/@/**"],
    ],
    [["/@/:rest*"], ["/@/:rest+"], "url-removed", '"/@"'],
    [["/@/:rest+"], ["/@/:rest*"]],
    [["/@/:x+"], ["/@/:x"], "url-removed", '"/@/…/…"'],
    [["/@/:x"], ["/@/:x+"]],
    [["/@/new", "/@/:x"], ["", "/@/:x"], "url-taken"],
    [
      ["/@/*/edit, /@/**", "/@/new/**"],
      ["/@/**", "/@/new/**"],
    ],
    [["/@/:x"], ["/@/:y"], "url-input-changed", 'fills the field "x" differently'],
    [["/@/:x/:y"], ["/@/:y/:x"], "url-input-changed"],
    [["/@/:x-:y"], ["/@/:y-:x"], "url-input-changed"],
    [["/@/:x"], ["/@/:x, /@/me"], "url-input-changed"],
    [["/@/me, /@/:x"], ["/@/:x"], "url-input-changed"],
    [["/@/*"], ["/@/:x"], "url-input-changed"],
    [["/@"], ["/@/:x*"], "url-input-changed"],
    [["/@/:rest*"], ["/@, /@/:rest+"], "url-input-changed"],
    [["/@/:tab", ""], ["/@/:tab", "/@/i:x"], "url-taken"],
    [["/@"], ["{ path: /@, schemes: one }"], "url-removed"],
    [["{ path: /@, schemes: [one, two] }"], ["{ path: /@, schemes: one }"], "url-removed", '"two://@"'],
    [["{ path: /@, schemes: one }"], ["/@"]],
    [["/@", ""], ["/@", "{ path: /@, domains: site.example }"], "url-taken", '"https://site.example/@"'],
  ];
  let changes: Changes;
  beforeAll(async () => {
    changes = await changesOfEach(
      rows.map(([before, after]) => [routes(before), routes(after)] as const),
      [app, app],
    );
  });

  test.each(rows.map(([before, after, code, text], index) => ({ before, after, code, text, index })))(
    "$before → $after",
    ({ code, text = "", index }) => {
      const breaking = changes[index].filter(({ impact }) => impact === "breaking");
      expect(breaking.map((change) => change.code)).toEqual(code ? [code] : []);
      expect(breaking.map((change) => change.message).join()).toContain(text);
    },
  );

  test("a URL follows its action through a rename", async () => {
    const before = "features: { f: { actions: { a: { title: T, urls: /a } } } }";
    const after = "features: { f: { actions: { b: { title: T, urls: /a, aliases: f.a } } } }";
    expect(kinds(await changesBetween(before, after))).toEqual(["code action-renamed"]);
  });

  test("a scheme or a domain that goes is one break, if a route served it", async () => {
    const manifest = (scopes: string, url: string) =>
      `${scopes}\nfeatures: { f: { actions: { a: { urls: [${url}] } } } }`;
    const less = "app: { schemes: one }";
    expect(
      (await changesBetween(manifest(app, "/a, /b"), manifest(less, "/a, /b"))).map(({ message }) => message),
    ).toEqual([
      'The scheme "two" was removed, so its links open nothing.',
      'The domain "site.example" was removed, so its links open nothing.',
    ]);
    const narrowed = "{ path: /a, schemes: one }";
    expect(kinds(await changesBetween(manifest(app, narrowed), manifest(less, narrowed)))).toEqual([
      "note app-changed",
      "note app-changed",
    ]);
  });
});

test("types, context, products and settings are listed", async () => {
  const before =
    "types: { Gone: string, Kept: [a] }\ncontext: { x: string }\nproducts: { pro: {} }\nfeatures: { f: {} }";
  const after =
    "app: { name: N }\ntypes: { Kept: [a, b] }\ncontext: { x: string, y: string }\nproducts: { pro: { id: sku } }\nfeatures: { f: {} }";
  expect((await changesBetween(before, after)).map(({ impact, message }) => `${impact}: ${message}`)).toEqual(
    [
      'code: The type "Gone" was removed.',
      'note: The type "Kept": its shape changed.',
      'note: The context key "y" was added.',
      'note: The product "pro": "id" changed from "pro" to "sku".',
      'note: The setting "app.name" is now "N".',
    ],
  );
});

test.each([
  ["/p", "{ path: /p, fragment: true }", "note action-changed", "now reads fields from the fragment"],
  [
    "{ path: /p, fragment: true }",
    "/p",
    "breaking url-input-changed",
    "no longer reads fields from the fragment",
  ],
  ['"/p/:a?"', '"/p/:a*"', "breaking url-input-changed", 'no longer reads the field "a" from the query'],
])("the change from %s to %s names its cause", async (before, after, kind, cause) => {
  const manifest = (urls: string) =>
    `features: { f: { actions: { a: { input: { a?: string }, urls: ${urls} } } } }`;
  const changes = await changesBetween(manifest(before), manifest(after));
  expect(kinds(changes.filter(({ message }: any) => message.includes(cause)))).toEqual([kind]);
  expect(kinds(changes).includes("note url-added")).toBe(after.includes("*"));
});
