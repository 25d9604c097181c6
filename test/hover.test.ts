import { cpSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-5.9";
import { beforeAll, describe, expect, test } from "vitest";
import { ENTRIES } from "./support/entries.js";
import { createProject, ROOT } from "./support/project.js";
import { publicNames } from "./support/public-names.js";

/** Late and remote actions give `handlers` other mapped types, and two features make `ActionsById` an interface. */
const SPLIT_APP = `
features:
  notes:
    actions:
      open: { description: Shows a note. }
      print: { description: Prints a note., late: true }
  admin:
    actions:
      purge: { description: Empties the bin., remote: true }`;

// Each ‸ marks a place to hover, and the comment that ends its line is part of what the editor must show there.
const HOVERS = `
import { ‸build } from "actions-gen"; // Generates code from a manifest
import { ‸actionsGen } from "actions-gen/webpack"; // before webpack builds
import type { ‸Outcome } from "actions-gen/runtime"; // How a call ended
import { createHistory } from "actions-gen/undo";
import { createHooks } from "actions-gen/react";
import { createTestApp } from "actions-gen/testing";
import { actions, createApp, registry, type AppTypes, type Handlers } from "./generated/index.js";
import * as split from "./split/generated/index.js";

const app = ‸createApp({ // Makes the app
  ‸gates: {}, // Where the app finds its platform
  ‸confirm: () => true, // may run a \`destructive\` action
  ‸handlers: { // The code that performs each action
    ‸"notes.open": () => {}, // Shows a note in the editor.
    ‸"notes.export": () => {}, // Export
    "notes.add": (call) => {
      call.‸input; // A checked copy of the input
      call.‸onUndo(() => {}, {}); // how to take the call's change back
      call.‸perform(actions.notes.pin); // Performs an action with typed input
      return "";
    },
    "notes.pin": { ‸perform() {} }, // Does the action's work
    "notes.rename": { ‸validate: () => {}, perform() {} }, // Decides whether the action can run
  },
});
const apart: Handlers = { ‸"notes.open"() {} }; // Shows a note in the editor.
createTestApp(registry, { handlers: { ‸"notes.open": () => {} } }); // Shows a note in the editor.
split.createApp({ handlers: { ‸"notes.open": () => {} } }); // Shows a note.
split.createApp({ handlers: { ‸"notes.print": () => {} } }); // Prints a note.
split.createApp({ handlers: { ‸"admin.purge": {} } }); // Empties the bin.
split.createServerApp({ handlers: { ‸"admin.purge": () => {} } }); // Empties the bin.

app.‸perform(actions.notes.pin); // Performs an action with typed input
app.‸perform(actions.notes.open, { id: "7" }, {}); // Performs an action with typed input
app.perform(actions.notes.‸open, { id: "7" }); // Shows a note in the editor.
app.‸link(actions.notes.open, { id: "7" }); // Builds a URL
app.‸open("/"); // Performs the action whose \`urls\` match
app.‸provide(() => ({})); // Adds a source of context
app.‸validate("notes.pin"); // Says how to draw an action
app.validate("notes.pin").‸state; // for an unknown identifier
const outcome = await app.‸invoke("notes.pin"); // the action that a text names
if (!outcome.ok) outcome.error.‸code; // Says why the call ended
const sync = app.request(actions.sync.start);
if (sync.ok) sync.‸perform(); // Performs the requested action
createHistory(app).‸undo(); // Undoes or redoes one step
createHooks<AppTypes>().‸useAction(actions.notes.pin); // Gives an action's title and state
createHooks<AppTypes>().useAction(actions.notes.pin).‸title; // The text to draw
`;

const project = createProject({ "split/actions.yaml": SPLIT_APP, "hovers.ts": HOVERS.replaceAll("‸", "") });
let service: ts.LanguageService;

beforeAll(async () => {
  cpSync(join(ROOT, "fixtures/hover"), project.dir, { recursive: true });
  for (const manifest of ["actions.yaml", "plugin/actions.yaml", "split/actions.yaml"]) {
    await project.build({ manifest });
  }
  service = ts.createLanguageService({
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getScriptFileNames: () => [project.path("hovers.ts"), project.path("given.ts")],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getCurrentDirectory: () => project.dir,
    getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
    fileExists: (name) => ts.sys.fileExists(name),
    readFile: (name) => ts.sys.readFile(name),
    realpath: (name) => ts.sys.realpath!(name),
  });
  return () => service.dispose();
});

function exportsOf(file: string) {
  const program = service.getProgram()!;
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(project.path(file))!)!;
  return checker.getExportsOfModule(module).map((symbol) => ({
    name: symbol.name,
    comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    examples: symbol
      .getJsDocTags(checker)
      .filter(({ name }) => name === "example")
      .map(({ text }) => ts.displayPartsToString(text)),
  }));
}

describe("an editor", () => {
  const places = [...HOVERS.matchAll(/‸(.*) \/\/ (.*)/g)].map(({ 1: code, 2: expected, index }, earlier) => ({
    code,
    expected,
    position: index - earlier,
  }));

  test.each(places)("explains $code", ({ position, expected }) => {
    const info = service.getQuickInfoAtPosition(project.path("hovers.ts"), position);
    expect(ts.displayPartsToString(info?.documentation).replace(/\s+/g, " ")).toContain(expected);
  });

  test("explains every generated export, except a type that the manifest does not describe", () => {
    const generated = ["generated/index.ts", "split/generated/index.ts"].flatMap(exportsOf);
    expect(generated.filter(({ comment }) => !comment).map(({ name }) => name)).toEqual(["Note"]);
  });
});

/** Where an example gets each name that it does not declare. */
async function importsByName() {
  const imports = new Map([["InputOf", "actions-gen/runtime"]]);
  for (const { specifier, esm } of ENTRIES.filter(({ name }) => name !== "./codegen/v1")) {
    for (const name of Object.keys(await import(/* @vite-ignore */ esm))) imports.set(name, specifier);
  }
  for (const { name } of exportsOf("given.ts")) imports.set(name, "./given.js");
  imports.delete("default");
  return imports;
}

function asModule(example: string, imports: Map<string, string>) {
  const declarations = example.match(/\bconst (\w+|\{.*?\})/g)?.join(" ") ?? "";
  const declared = new Set(declarations.match(/\w+/g));
  const used = [...new Set(example.match(/\w+/g))].filter((name) => imports.has(name) && !declared.has(name));
  return [
    ...used.map((name) => `import { ${name} } from "${imports.get(name)}";`),
    example,
    "export {};",
  ].join("\n");
}

test("every example in a doc comment compiles", async () => {
  const generated = exportsOf("generated/index.ts").map(({ name, examples }) => ({ path: name, examples }));
  const examples = [...publicNames(), ...generated].flatMap(({ path, examples }) =>
    examples.map((code) => ({ path, code })),
  );
  const main = ["perform", "invoke", "open", "provide", "validate"].map((name) => `Session.${name}`);
  expect(examples.map(({ path }) => path)).toEqual(expect.arrayContaining(["createApp", "Outcome", ...main]));

  const imports = await importsByName();
  const files = examples.map(({ path, code }, index) => [`${path}-${index}.tsx`, asModule(code, imports)]);
  project.write({ ...Object.fromEntries(files), "hovers.ts": "export {};" });
  project.link("ai", "react", "@types/react", "@types/node", "@types/vscode");
  project.link("@modelcontextprotocol/server", "@openfeature/server-sdk", "@opentelemetry/api");
  const printed = project.compile("7", {
    lib: ["es2023", "dom", "dom.iterable"],
    types: ["node", "vscode"],
    jsx: "react-jsx",
    skipLibCheck: true,
    declaration: false,
    isolatedDeclarations: false,
    noUnusedLocals: false,
    verbatimModuleSyntax: false,
  });
  expect(printed).toBe("");
});
