import fc from "fast-check";
import { format } from "prettier";
import ts from "typescript-5.9";
import { describe, expect, test } from "vitest";
import { SEED, startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

const HOSTILE = [
  "*/",
  "`${x}`",
  "\"'\\",
  "a\u2028b\u2029",
  "@deprecated",
  " @internal",
  "\r\n\0\f",
  "\ud800",
  "{\n}",
  "// x",
];

test.each([false, true])("any text compiles and comes back unchanged, with format: %s", async (formatted) => {
  const piece = fc.oneof(fc.constantFrom(...HOSTILE), fc.string({ unit: "binary" }), fc.string());
  const texts = [
    ...HOSTILE,
    ...fc.sample(
      fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join("")),
      { seed: SEED, numRuns: 120 },
    ),
  ];
  const entries = texts.map((text, index) => {
    const field = { $type: [text, 0], description: text };
    return [
      `a${index}`,
      { title: text, description: text, deprecated: text, input: { [`${text}?`]: field }, output: "Named" },
    ];
  });
  const manifest = {
    output: { format: formatted },
    types: {
      Named: Object.fromEntries(texts.map((text) => [`${text}?`, { $type: "string", description: text }])),
    },
    features: { f: { description: HOSTILE.join(""), actions: Object.fromEntries(entries) } },
  };
  const project = createProject({ "actions.json": JSON.stringify(manifest) });
  const generated = await project.load({ manifest: "actions.json" });
  expect(project.compile("7", { stripInternal: true })).toBe("");
  const { app } = startApp(generated);
  for (const [index, text] of texts.entries()) {
    const action = generated.actions.f[`a${index}`];
    expect([action.title, action.description]).toEqual([text, text]);
    expect(await app.perform(action, { [text]: text })).toEqual({ ok: true, value: { [text]: text } });
  }
});

test("a binding's hover shows its description and origin, and no tag that the author did not mean", async () => {
  const use = 'import { actions } from "./generated/index.js";\nactions.notes.open;\nactions.notes.old;';
  const project = createProject({
    "actions.yaml": "include: more/notes.yaml",
    "more/notes.yaml": `features: { notes: { actions: { open: { description: "@deprecated is only text" }, old: { deprecated: Use open. } } } }`,
    "use.ts": use,
  });
  await project.load();
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2022.d.ts"] }),
    getScriptFileNames: () => [project.path("use.ts")],
    getScriptVersion: () => "1",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const hover = (word: string) => service.getQuickInfoAtPosition(project.path("use.ts"), use.indexOf(word))!;
  expect(ts.displayPartsToString(hover("open").documentation)).toBe(
    "\\@deprecated is only text (from more/notes.yaml)",
  );
  expect(hover("open").tags).toBeUndefined();
  expect(hover("old").tags).toMatchObject([{ name: "deprecated", text: [{ text: "Use open." }] }]);
});

test("bindings are data", async () => {
  const { actions } = await createProject(
    "context: { a: boolean }\nfeatures: { f: { actions: { g: { when: a } } } }",
  ).load();
  expect(structuredClone(actions)).toEqual({ f: { g: { id: "f.g", feature: "f", title: "G", when: "a" } } });
});

test.each([
  ["js", '"./notes.js"', {}],
  ["ts", '"./notes.ts"', { allowImportingTsExtensions: true }],
  ["none", '"./notes"', { module: "preserve" }],
])("importExtension: %s", async (extension, specifier, options) => {
  const project = createProject(
    `output: { importExtension: ${extension} }\nfeatures: { notes: { actions: { a: } } }`,
  );
  await project.load();
  expect(project.read("generated/index.ts")).toContain(`from ${specifier};`);
  expect(project.compile("7", options)).toBe("");
});

test("output.runtime names the package that every module imports", async () => {
  const project = createProject(
    "output: { runtime: actions-gen-runtime }\nfeatures: { a: { actions: { b: } } }",
  );
  expect((await project.build()).diagnostics).toEqual([]);
  for (const text of Object.values(project.output())) {
    const packages = [...text.matchAll(/ from "([^.].*)"/g)].map(([, name]) => name);
    expect([...new Set(packages)]).toEqual(["actions-gen-runtime/codegen/v1"]);
  }
});

test("the app's own types are found from the file that names them, whatever they are called", async () => {
  const project = createProject({
    "actions.yaml": "include: a/b.yaml\noutput: { dir: out/deep }",
    "a/b.yaml": `features: { f: { actions: { g: { input: { a: "./(group)/[id].js#Action[]", b: "../c.js#Action", c: "../c.js#default", d: "actions-gen/runtime#Source" } } } } }`,
    "a/(group)/[id].ts": "export type Action = 1;",
    "c.ts": "export type Action = 2;\nexport default interface Three { three: 3 }",
    "use.ts": `import type { InputOf } from "actions-gen/runtime";
      import type { Actions } from "./out/deep/index.js";
      export const input: InputOf<Actions["f"]["g"]> = { a: [1], b: 2, c: { three: 3 }, d: "url" };`,
  });
  expect((await project.build()).ok).toBe(true);
  expect(project.compile()).toBe("");
});

test("records are written with Record, unless they hold themselves", async () => {
  const project = createProject(`
types:
  Record: { counts: Record<integer> }
  Tree: Record<Branch>
  Branch: string | Tree
features: { f: { actions: { g: { input: { a: Record, b: Record<Tree> } } } } }`);
  await project.load();
  expect(project.read("generated/index.ts")).toContain("counts: Record<string, number>;");
  expect(project.read("generated/index.ts")).toContain("Tree = { [key: string]: Branch };");
  expect(project.compile()).toBe("");
});

test("a manifest with no features still compiles", async () => {
  const project = createProject("features:");
  expect((await project.load()).actions).toEqual({});
  expect(project.compile()).toBe("");
});

test.each(["7", "5.9"] as const)(
  "4,000 actions and a menu of 2,000 compile with declarations on TypeScript %s",
  async (version) => {
    const actions = (count: number) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`a${n}`, { input: { [`p${n}`]: "string" } }]),
      );
    const features = Object.fromEntries(
      Array.from({ length: 100 }, (_, n) => [`f${n}`, { actions: actions(n ? 20 : 2020) }]),
    );
    const project = createProject({
      "actions.yaml": JSON.stringify({
        features,
        menus: { all: Object.keys(actions(2020)).map((key) => `f0.${key}`) },
      }),
      "use.ts": `import { actions, createApp, type Handlers } from "./generated/index.js";
      export const app = createApp({ handlers: {} as Handlers });
      export const all = { ...actions };
      export const outcome = app.perform(actions.f0.a2019, { p2019: "" });`,
    });
    await project.build();
    expect(project.compile(version, { isolatedDeclarations: false })).toBe("");
  },
);

describe("formatting", () => {
  const MANIFEST = "features: { notes: { actions: { open: { input: { id: string } } } } }";
  const style = { singleQuote: true, semi: false, useTabs: true };

  test.each([
    [".prettierrc", "singleQuote: true\nsemi: false\nuseTabs: true"],
    ["package.json", JSON.stringify({ type: "module", prettier: style })],
    ["prettier.config.js", `export default ${JSON.stringify(style)};`],
    [".prettierrc.json", JSON.stringify({ overrides: [{ files: "generated/*.ts", options: style }] })],
  ])("follows %s, so that the project's own Prettier finds nothing to change", async (name, settings) => {
    const project = createProject({ "actions.yaml": MANIFEST, [name]: settings });
    await project.build();
    for (const text of Object.values(project.output())) {
      expect(text).toContain("'actions-gen/codegen/v1'\n");
      expect(await format(text, { ...style, parser: "typescript" })).toBe(text);
    }
  });

  test("false ignores the project's settings, true needs none, and --out keeps them", async () => {
    const plain = createProject({
      "actions.yaml": `output: { format: false }\n${MANIFEST}`,
      ".prettierrc": "semi: false",
    });
    await plain.build();
    expect(plain.read("generated/notes.ts")).toContain('"actions-gen/codegen/v1";');

    const forced = createProject(`output: { format: true }\n${MANIFEST}`);
    await forced.build();
    const text = forced.read("generated/index.ts");
    expect(await format(text, { parser: "typescript" })).toBe(text);

    const styled = createProject({ "actions.yaml": MANIFEST, ".prettierrc": "semi: false" });
    await styled.build({ out: plain.path("elsewhere") });
    expect(plain.read("elsewhere/notes.ts")).toContain('"actions-gen/codegen/v1"\n');
  });

  test("broken settings are named, and nothing is written", () => {
    const project = createProject({ "actions.yaml": MANIFEST, ".prettierrc": '{ "tabWidth": "wide" }' });
    const { status, stderr } = project.cli(["build"]);
    expect([status, project.exists("generated")]).toEqual([2, false]);
    expect(stderr).toMatch(/^error Prettier could not use the project's settings: .*tabWidth/);
  });
});
