import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { menuOf } from "actions-gen/runtime";
import { expect, test } from "vitest";
import { editorView, importInto, rebuild } from "../generator/vscode/editor.js";
import { CORPUS } from "../support/project.js";

test.each([
  ["gitlens", 0, "view/item/context", { viewItem: "gitlens:branch" }],
  ["jupyter", 3, "notebook/toolbar", { notebookType: "jupyter-notebook", isWorkspaceTrusted: true }],
])(
  "%s is imported, checked, built and rebuilt with the same meaning",
  async (name, warnings, menu, context) => {
    const folder = join(CORPUS, "extensions", name);
    const files = Object.fromEntries(
      readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "utf8")]),
    );
    const original = JSON.parse(files["package.json"]!);
    const { project, diagnostics } = await importInto(files);
    expect(diagnostics.map(({ message }) => message)).toEqual(
      Array(warnings).fill(expect.stringContaining("VS Code ignores")),
    );
    expect(await project.check({ strict: true })).toEqual({ ok: true, diagnostics: [] });

    const { createApp, registry } = await project.load();
    expect(project.read("package.json")).toBe(files["package.json"]);
    expect(project.compile("7", { module: "preserve" })).toBe("");
    const app = createApp({ handlers: {} });
    expect(menuOf(app, menu, { context }).length).toBeGreaterThan(0);
    expect(menuOf(app, menu)).toEqual([]);
    expect(JSON.stringify(Object.keys(registry.menus).map((each) => menuOf(app, each)))).not.toContain(
      '"title":"%',
    );

    expect(editorView(await rebuild(project))).toEqual(editorView(original));
    expect((await project.build()).written).toEqual([]);
  },
);
