import { expect } from "vitest";
import { createProject } from "../../support/project.js";

const MANIFEST = `
types:
  Note: { id: string }
context:
  selection: Note
  readOnly: boolean
  observers: { type: string, collect: true }
features:
  notes:
    actions:
      pin: { needs: selection, when: "!readOnly", output: string }
      save:
      find: { input: { query: { type: string, default: "" } } }
      rename: { input: { title: string } }
      show: { presenter: ./presenter.js#Presenter }
      lock: { checked: readOnly }
      print: { late: true, input: { tray?: string } }
  sharing:
    constraints: { flag: sharing }
    actions: { share: }
menus:
  note: [notes.pin, notes.lock, { title: More, items: [sharing.share] }]
`;

/** A built project with React installed, whose `hooks.ts` exports the hooks. */
export async function reactProject(files: Record<string, string>) {
  const project = createProject({
    "actions.yaml": MANIFEST,
    "presenter.ts": "export interface Presenter { show(): void }",
    "hooks.ts": `
import { createHooks } from "actions-gen/react";
import type { AppTypes } from "./generated/index.js";
export const { ActionsProvider, ActionScope, useAction, useApp, useAvailability, useHandler, useMenu, useProvide, useRefresh } =
  createHooks<AppTypes>();`,
    ...files,
  });
  project.link("react", "react-dom", "@types/react", "@types/react-dom");
  expect((await project.build()).diagnostics).toEqual([]);
  return project;
}
