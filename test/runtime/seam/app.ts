import { memorySource } from "actions-gen/runtime";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
context:
  dirty: boolean
features:
  notes:
    constraints: { flag: notes }
    actions:
      save: { input: { title?: string }, queue: disk }
      remove: { destructive: true, urls: /remove }
      revert: { when: dirty }
  menu:
    actions:
      repeat:
      about:
`);

export const { save, remove, revert } = generated.actions.notes;
export const { repeat, about } = generated.actions.menu;

/** `menu.repeat` delegates to `notes.save`. */
export function start(handlers = {}, options = {}) {
  const flags = memorySource<boolean>({ notes: true });
  const all = { "menu.repeat": { delegate: () => "notes.save" }, ...handlers };
  return { flags, ...startApp(generated, { handlers: all, gates: { flags }, ...options }) };
}

export const throwing = (cause: unknown) => () => {
  throw cause;
};
