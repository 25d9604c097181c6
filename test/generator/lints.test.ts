import { afterEach, describe, expect, test, vi } from "vitest";
import { createProject } from "../support/project.js";

async function warningsOf(files: Parameters<typeof createProject>[0]) {
  const { ok, diagnostics } = await createProject(files).check();
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(ok).toBe(true);
  return diagnostics.map(({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`);
}

const codesOf = async (files: Parameters<typeof createProject>[0]) =>
  (await warningsOf(files)).map((warning) => warning.split(": ")[0].replace("actions.yaml:", ""));

afterEach(() => void vi.useRealTimers());

describe("shortcut-clash", () => {
  const pair = (first: string, second: string) =>
    `ignore: unused-context\ncontext: { x: boolean, y: boolean }\nfeatures:\n  f:\n    actions:\n      a: { ${first} }\n      b: { ${second} }\n`;

  test("names both actions and both places", async () => {
    expect(await warningsOf(pair("keys: Mod+S", "keys: mod+s"))).toEqual([
      'actions.yaml:7 shortcut-clash: The shortcut Mod+S of f.b also runs f.a, and nothing tells them apart. Change one, or give them different "when" or "needs". The other is at actions.yaml:6:18.',
    ]);
  });

  test.each([
    ["keys: Mod+S", "keys: Ctrl+S", "(as Mod+S) on windows, linux, android,"],
    ["keys: Mod+Shift+S", "keys: Shift+Meta+S", "(as Mod+Shift+S) on mac, ios,"],
    ["keys: { default: A, mac: B }", "keys: B", "f.a on mac, ios,"],
    ["keys: { default: A, mac: B, ios: C }", "keys: B", "f.a on mac,"],
    ["keys: { default: A, windows: [] }", "keys: A", "f.a on mac, linux, ios, android,"],
    ["keys: G I", "keys: g i", "f.a,"],
    ["keys: A, when: x && y, needs: [x, y]", "keys: A, when: (x&&y), needs: [y, x]", "f.a,"],
    ["keys: { key: A, when: x }", "keys: A, visible: x", "f.a,"],
    ["keys: A", "keys: A, late: true", "f.a,"],
    [
      "",
      "input: { n: integer }, keys: [{ key: A, input: { n: 1 } }, { key: A, input: { n: 2 } }]",
      "it with other input,",
    ],
  ])("%s clashes with %s", async (first, second, where) => {
    expect(await warningsOf(pair(first, second))).toEqual([expect.stringContaining(`${where} and nothing`)]);
  });

  test.each([
    ["keys: A, when: x", 'keys: A, when: "!x"'],
    ["keys: A, needs: x", "keys: A"],
    ["keys: { mac: A }", "keys: { windows: A }"],
    ["keys: { default: Mod+S, mac: B }", "keys: Meta+S"],
    ["keys: [Mod+S, Ctrl+S]", "keys: B"],
    ["keys: T S", "keys: S"],
    ["keys: { key: A, when: x }", "keys: A"],
    ["keys: A, visible: x", "keys: A"],
    ["keys: A, late: true", "keys: A"],
    ["", "input: { n: integer }, keys: [{ key: A, input: { n: 1 }, when: x }, { key: A, input: { n: 2 } }]"],
    ["keys: A, ignore: shortcut-clash", "keys: A"],
    ["keys: A", "keys: A, ignore: shortcut-clash"],
  ])("%s does not clash with %s", async (first, second) => {
    expect(await warningsOf(pair(first, second))).toEqual([]);
  });

  test.each([
    ["flag: one", "flag: two", []],
    ["toggle: { default: true }", "toggle: { default: true }", []],
    ["flag: one", "flag: one", ["3 shortcut-clash"]],
  ])("features gated by %s and %s", async (first, second, expected) => {
    const feature = (gate: string) =>
      `{ constraints: { ${gate} }, features: { in: { actions: { a: { keys: A } } } } }`;
    expect(await codesOf(`features:\n  f: ${feature(first)}\n  g: ${feature(second)}`)).toEqual(expected);
  });
});

test("unused declarations are found through types, purchases and expressions", async () => {
  const manifest = `types:
  Inner: [a, b]
  Used: { list: "Record<Inner[]>" }
  Result: string
  InContext: { size: number }
  Loop: { next?: Loop }
products: { basic: {}, pro: {}, spare: {} }
context:
  needed: string
  compared: InContext
  observers: { type: string, collect: true }
  idle: boolean
features:
  f:
    constraints: { purchase: { any: [basic, { all: [pro] }] } }
    actions:
      a: { input: Used, output: Result, needs: needed, when: "!(1 < compared.size)" }
`;
  expect(await codesOf(manifest)).toEqual(["6 unused-type", "7 unused-product", "12 unused-context"]);
});

test("a feature expires after its last day, by UTC", async () => {
  const manifest = "features:\n  trial: { expires: 2030-05-01, owner: growth }\n";
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2030-05-01T23:59:59Z") });
  expect(await warningsOf(manifest)).toEqual([]);
  vi.setSystemTime(new Date("2030-05-02T00:00:00Z"));
  expect(await warningsOf(manifest)).toEqual([
    'actions.yaml:2 expired-feature: The feature trial expired on 2030-05-01. Remove it, or move or remove the date. Its owner is "growth".',
  ]);
});

test("a tool needs a description", async () => {
  const actions = "      a: { tool: true }\n      b: { tool: true, description: Does b. }\n      c:\n";
  expect(await codesOf(`features:\n  f:\n    actions:\n${actions}`)).toEqual(["4 undescribed-tool"]);
});

describe("missing-type-file", () => {
  test.each([
    ["./ui.js", "ui.ts"],
    ["./ui.js", "ui.tsx"],
    ["./ui.js", "ui.d.ts"],
    ["./ui.ts", "ui.ts"],
    ["./ui.mjs", "ui.mts"],
    ["./ui", "ui/index.ts"],
    ["./ui.model", "ui.model.ts"],
    ["some-package", "other.ts"],
  ])("%s is found as %s", async (module, file) => {
    const manifest = `features: { f: { actions: { a: { presenter: "${module}#View" } } } }`;
    expect(await warningsOf({ "actions.yaml": manifest, [file]: "" })).toEqual([]);
  });

  test("looks from the file that holds each reference", async () => {
    const part = `types:\n  T: ./ui.js#A[]\nfeatures:\n  f:\n    actions:\n      a:\n        input: { x: T, y: ../ui.js#B }\n        output: ./ui#C\n        presenter: ../ui.mjs#D\n`;
    const files = {
      "actions.yaml": "include: parts/a.yaml",
      "parts/a.yaml": part,
      "ui.ts": "",
      "parts/ui/x.ts": "",
    };
    expect(await codesOf(files)).toEqual([2, 8, 9].map((line) => `parts/a.yaml:${line} missing-type-file`));
  });
});

describe("ignore", () => {
  const tools = (name: string, onFile: string, onFeature: string, onAction: string) => `ignore: [${onFile}]
features:
  ${name}:
    ignore: [${onFeature}]
    features:
      inner:
        actions:
          a: { tool: true, ignore: [${onAction}] }
          b: { tool: true }
  ${name}2:
    actions:
      c: { tool: true }
`;
  const code = "undescribed-tool";

  test.each([
    ["nothing", tools("f", "", "", ""), [8, 9, 12]],
    ["an action", tools("f", "", "", code), [9, 12]],
    ["a feature and all inside it", tools("f", "", code, ""), [12]],
    ["a file", tools("f", code, "", ""), []],
  ])("silences %s", async (_, manifest, lines) => {
    expect(await codesOf(manifest)).toEqual(lines.map((line) => `${line} ${code}`));
  });

  test("in one file does not reach another", async () => {
    const files = {
      "actions.yaml": `${tools("f", code, "", "")}include: b.yaml`,
      "b.yaml": tools("g", "", code, ""),
    };
    expect(await codesOf(files)).toEqual([`b.yaml:12 ${code}`]);
  });

  test("with an unknown code is a warning, which can be silenced too", async () => {
    expect(await warningsOf("features:\n  f: { ignore: unused-types }")).toEqual([
      'actions.yaml:2 unknown-lint: "unused-types" is not the code of a lint, so it silences nothing. Did you mean "unused-type"?',
    ]);
    expect(await warningsOf("features:\n  f: { ignore: [later, unknown-lint] }")).toEqual([]);
  });
});

test("warnings fail only a strict check, and never a build", async () => {
  const project = createProject("types: { Spare: string }\nfeatures: { f: {} }");
  expect(project.cli(["check"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Found 1 warning\.\n$/),
  });
  expect(project.cli(["check", "--strict"]).status).toBe(1);
  expect((await project.check({ strict: true })).ok).toBe(false);
  expect(await project.build()).toMatchObject({ ok: true, diagnostics: [] });
});

test("a manifest with errors gets no lints", async () => {
  const project = createProject(
    "types: { Note: string }\nfeatures: { f: { actions: { a: { input: Noet } } } }",
  );
  expect((await project.check()).diagnostics.map(({ code }) => code)).toEqual(["unknown-type"]);
});

test("every kind of condition uses its context keys, and a feature's tells shortcuts apart", async () => {
  const manifest = `
context: { a: boolean, b: boolean, c: boolean, d: string, e: string, f: string, g: "string[]", h: boolean }
features:
  one: { when: a, visible: b, actions: { x: { checked: c, visible: d =~ /x/, keys: [A, { key: B, when: "e in ['x']" }] } } }
  two: { actions: { x: { visible: d =~ /x/, keys: A } } }
menus: { m: [{ title: T, items: [{ action: one.x, when: f in g }] }] }`;
  expect(await warningsOf(manifest)).toEqual([expect.stringMatching(/unused-context: .* "h"\./)]);
});

test("slips in reasons, roles, regular expressions and the new texts", async () => {
  const manifest = `
context: { name: string }
features:
  f:
    reason: Never shown
    actions:
      slow: { checked: name =~ /^(a+)+$/ }
      quiet: { checked: name =~ /^(a+)+$/, reason: Hush, ignore: [slow-pattern, unused-reason] }
      loose: { checked: 'name =~ /a{|\\-]/' }
      pasted: { category: “Edit” }
      shown: { input: { id: string }, urls: /:id, activity: { image: "/{{id}}.png" } }
menus:
  m:
    - { role: cpoy }
    - { role: selectall }
    - { role: fullScreenPreview }
    - { action: f.slow, title: “Slow” }`;
  expect(await codesOf(manifest)).toEqual([
    "5 unused-reason",
    "7 slow-pattern",
    "10 stray-character",
    "11 literal-text",
    "14 misspelt-role",
    "17 stray-character",
  ]);
});
