import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";

const MANIFEST = `
types:
  ById: { id: string }
  ByName: { name: string }
features:
  notes:
    actions:
      open: { input: { id: string, mode?: [view, edit] }, urls: /notes/:id }
      find: { input: ById | ByName }
      list: { input: { query?: string } }
      tag: { input: Record<string> }
      attach: { input: ./setup.js#Editor }
      watch: { input: { onDone: ./setup.js#OnDone } }
`;

const SETUP = `
import type { Hooks } from "actions-gen/react";
import type { ActionFunction, App, AppTypes } from "./generated/index.js";
export interface Editor { id: string }
export type OnDone = (count: number) => void;
export declare const app: App;
export declare const call: Parameters<ActionFunction<"notes.tag">>[0];
export declare const useAction: Hooks<AppTypes>["useAction"];
export declare const note: { id: string; title: string };
export declare const draft: { id: string; title?: string; text: string | undefined };
export declare class Model { id: string; get label(): string; save(): void }`;

const ACCEPTED = [
  'app.perform(open, { id: note.id, mode: "edit" })',
  "app.perform(open, draft)",
  "(given: Readonly<{ id: string; __brand: 1 }>): unknown => app.perform(open, given)",
  "(query: Record<string, string>): unknown => app.perform(list, query)",
  "app.perform(open, new Model())",
  "app.perform(open, null as never)",
  "app.perform(open, JSON.parse('{}'))",
  "app.perform<typeof open>(open, { id: note.id })",
  "<T extends { id: string }>(given: T): unknown => app.perform(open, given)",
  "<T extends string>(id: T): unknown => app.link(open, { id })",
  "(given: { id: string } | { name: string }): unknown => app.perform(find, given)",
  "app.perform(tag, note)",
  "app.perform(attach, note)",
  "app.perform(watch, { onDone: (count) => count.toFixed() })",
  'useAction(open).perform({ id: "7", mode: "view" })',
];

const REFUSED = [
  "app.perform(open, note)",
  "app.perform(open, note, {})",
  'app.perform(open, { ...note, mode: "edit" })',
  "app.perform(find, note)",
  "app.perform(open, Object.freeze(note))",
  "app.link(open, note)",
  "call.perform(open, note)",
  "useAction(open).perform(note)",
  "((request = app.request(open)) => request.ok && request.perform(note))()",
];

describe.each(["7", "5.9"] as const)("TypeScript %s", async (version) => {
  const head = `import { actions } from "./generated/index.js"; import { app, call, draft, Model, note, useAction } from "./setup.js"; const { open, find, list, tag, attach, watch } = actions.notes;`;
  const lines = [...REFUSED, ...ACCEPTED].map((code) => `void (${code});`);
  const project = createProject({
    "actions.yaml": MANIFEST,
    "setup.ts": SETUP,
    "use.ts": [head, ...lines].join("\n"),
  });
  project.link("react", "@types/react");
  await project.build();
  const errors = project
    .compile(version, { skipLibCheck: true })
    .trim()
    .split(/\n(?=\S)/);

  test("names a field that the input check would refuse, and accepts the rest", () => {
    expect(errors).toEqual(
      REFUSED.map((_, index) =>
        expect.stringMatching(new RegExp(`^use.ts\\(${index + 2},.*has no field title`, "s")),
      ),
    );
  });
});
