import { shortcutsOf } from "actions-gen/dom";
import { describe, expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const EXTENSION = "output: { vscode: package.json }\n";

const manifestOf = (...actions: string[]) =>
  `features:\n  f:\n    actions:\n${actions.map((action, index) => `      a${index}: { ${action} }\n`).join("")}`;

async function expectAdvice(head: string, advised: string[], others: string[]) {
  const found = await problemsOf(head + manifestOf(...advised, ...others));
  expect(found).toEqual(
    advised.map((_, index) => expect.stringMatching(`takes-typing: .* of f.a${index} takes`)),
  );
}

const keys = (...shortcuts: string[]) => shortcuts.map((shortcut) => `keys: ${shortcut}`);

describe("takes-typing", () => {
  test("in a page is for a field's editing keys", () =>
    expectAdvice(
      "",
      keys("Mod+A", "Mod+Shift+Z", "Mod+Y", "Mod+Shift+Left", "Alt+Backspace", "Mod+X S", "{ mac: Meta+V }"),
      [
        ...keys("G I", "Delete", "Mod+S", "Mod+B", "Mod+Shift+A", "Mod+J Mod+A", "{ windows: Alt+Left }"),
        ...keys("{ key: Mod+A, whileTyping: false }", "{ key: Mod+A, whileTyping: true }"),
        "keys: Mod+Backspace, destructive: true",
        "keys: Mod+A, ignore: takes-typing",
      ],
    ));

  test("in VS Code is for plain keys too", () =>
    expectAdvice(
      `${EXTENSION}context:
  inList: { type: boolean, id: listFocus, external: true }
  resourceLangId: { type: string, external: true }
`,
      [
        ...keys("G I", "Delete", "Shift+Tab", '"?"', "Mod+A", '{ key: "[KeyQ] x", verbatim: true }'),
        "keys: Backspace, destructive: true",
        "keys: Enter, when: resourceLangId == 'markdown'",
      ],
      keys("F2", "Mod+K G", "{ ios: G }", "{ key: Delete, when: inList }", "{ key: G, whileTyping: true }"),
    ));

  test("passes --strict", async () => {
    expect(await createProject(manifestOf("keys: Mod+A")).check({ strict: true })).toMatchObject({
      ok: true,
      diagnostics: [{ code: "takes-typing", line: 4, column: 19 }],
    });
  });
});

describe("in VS Code", () => {
  test("whileTyping: false becomes a condition, on each system that has it", async () => {
    const project = createProject(
      `${EXTENSION}context: { on: { type: boolean, id: f.on } }\n${manifestOf(
        "keys: { key: G I, whileTyping: false, when: on }",
        "keys: { key: Escape, whileTyping: true, repeat: true }",
        "keys: { default: F2, mac: { key: F2, whileTyping: false }, ios: { key: F2, repeat: false } }",
      )}`,
    );
    expect((await project.build()).diagnostics).toEqual([]);
    const { keybindings } = JSON.parse(project.read("package.json")).contributes;
    expect(keybindings).toHaveLength(4);
    expect(keybindings).toEqual(
      expect.arrayContaining([
        { command: "f.a0", key: "g i", when: "f.on && !inputFocus" },
        { command: "f.a1", key: "escape" },
        { command: "f.a2", key: "", win: "f2", linux: "f2" },
        { command: "f.a2", key: "", mac: "f2", when: "!inputFocus" },
      ]),
    );
  });

  test("repeat: false is an error at its shortcut", async () => {
    expect(await problemsOf(EXTENSION + manifestOf("keys: { key: F2, repeat: false }"))).toEqual([
      expect.stringMatching(/^5:26 not-in-vscode: VS Code repeats every key/),
    ]);
  });
});

test.each([
  ["{ key: Mod+J, whileTyping: false }", "Mod+J", []],
  ["Escape", "{ key: Escape, whileTyping: true }", []],
  ["Mod+J", "{ key: Mod+J, whileTyping: false }", ["shortcut-clash"]],
  ["Mod+J", "{ key: Mod+J, whileTyping: true }", ["shortcut-clash"]],
])("%s before %s clashes only if the second can never run", async (first, second, codes) => {
  const { diagnostics } = await createProject(manifestOf(...keys(first, second))).check();
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test("a shortcut that answers the advice is still the first to be shown", async () => {
  const { actions } = await createProject(
    manifestOf("keys: [{ key: Mod+Y, whileTyping: false }, F4]"),
  ).load();
  expect(shortcutsOf(actions.f.a0, "linux")).toEqual(["Mod+Y", "F4"]);
});

test("diff notes both keys, and calls it breaking when they free a destructive shortcut", async () => {
  const project = createProject({
    "old.yaml": manifestOf("keys: F2", "keys: F3, destructive: true"),
    "actions.yaml": manifestOf(
      "keys: { key: F2, whileTyping: false, repeat: false }",
      "keys: { key: F3, whileTyping: true, repeat: true }, destructive: true",
    ),
  });
  const { status, stdout, stderr } = await project.run(["diff", "old.yaml"]);
  expect(status).toBe(1);
  for (const text of [
    "F2 not while typing without repeat",
    "F3 now runs while the user types",
    "F3 now repeats",
  ])
    expect(stdout + stderr).toContain(text);
});

test("the catalogue tells of both keys", async () => {
  const project = createProject(manifestOf("keys: { key: F2, whileTyping: false, repeat: false }"));
  expect((await project.run(["docs"])).stdout).toContain("(not while typing) (once when held)");
});
