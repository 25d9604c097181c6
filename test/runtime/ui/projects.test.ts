import { build } from "esbuild";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { MANIFEST } from "./project.js";

const USES = `
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { createFormHooks, createHooks, createSearchHooks } from "actions-gen/react";
import { handle, schemaOf } from "actions-gen/runtime";
import { askWith, choose, formOf, searchActions, searchRecords } from "actions-gen/ui";
import { actions, type App, type AppTypes } from "./generated/index.js";

declare const app: App;

const schema = schemaOf(app, actions.issues.change);
schema satisfies StandardSchemaV1 & StandardJSONSchemaV1;
formOf(app, actions.issues.change).schema satisfies StandardSchemaV1<Record<string, unknown>>;
declare const checked: StandardSchemaV1.InferOutput<typeof schema>;
checked.weight satisfies number;
// @ts-expect-error an identifier is not a binding
schemaOf(app, "issues.change");

askWith(app, (request) => {
  request.context?.issue?.title satisfies string | undefined;
  return formOf(app, request.identifier, request);
});
void searchRecords(app, "tea", { signal: AbortSignal.abort(), context: { locked: true } });
// @ts-expect-error no such key
searchActions(app, "", { context: { lockd: true } });
// @ts-expect-error an issue is a record
void choose(app, "issues.remove", { context: { issue: 7 } });

handle(app, actions.issues.change, { initial: ({ context }) => ({ title: context.issue?.title }), perform() {} });
handle(app, actions.edit.name, { initial: () => "Tea", perform() {} });
// @ts-expect-error the title is a string
handle(app, actions.issues.change, { initial: () => ({ title: 1 }), perform() {} });
// @ts-expect-error it must answer at once
handle(app, actions.issues.change, { initial: async () => ({ title: "Tea" }), perform() {} });

export const hooks = createHooks<AppTypes>();
export const { useSearch } = createSearchHooks(hooks);
export const { useActionForm, useChoose, useInputRequest } = createFormHooks(hooks);

export function useRow() {
  void hooks.useAction(actions.issues.remove).perform();
  void hooks.useAction(actions.issues.change).perform({ title: "Tea" });
  // @ts-expect-error only the id comes from the row
  void hooks.useAction(actions.issues.change).perform();
  // @ts-expect-error no such key
  useSearch("", { context: { lockd: true } });
}
`;

test("types know the manifest, and schemas fit the standards' own types", async () => {
  const project = createProject({ "actions.yaml": MANIFEST, "uses.ts": USES });
  project.link("@types/react", "@standard-schema/spec");
  await project.build();
  expect(project.compile("7", { lib: ["es2022", "dom"], isolatedDeclarations: false })).toBe("");
});

test("an app bundles only the hooks that it makes", async () => {
  const { dir } = createProject();
  async function marksIn(names: string) {
    const stdin = { contents: `export { ${names} } from "actions-gen/react";`, resolveDir: dir };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      format: "esm",
      external: ["react"],
    });
    return ["searchActions", "formOf", "listShortcuts"].filter((name) =>
      outputFiles[0].text.includes(`function ${name}`),
    );
  }
  const makers = ["createHooks", "createSearchHooks", "createFormHooks", "createShortcutHooks"];
  expect(await Promise.all(makers.map(marksIn))).toEqual([
    [],
    ["searchActions"],
    ["formOf"],
    ["listShortcuts"],
  ]);
});
