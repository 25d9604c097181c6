import { memorySource } from "actions-gen/runtime";
import { createHistory } from "actions-gen/undo";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate({
  "own.ts": "export interface Shape {}\nexport interface View {}",
  "actions.yaml": `
context:
  shape: ./own.js#Shape
  views: { type: ./own.js#View, collect: true }
  locked: boolean
  zoom: number
features:
  doc:
    constraints: { flag: doc }
    actions:
      add: { input: { text: string }, when: "!locked" }
      batch: { input: { text?: string } }
      save: { input: { text: string }, queue: disk }
      type: { input: { text: string }, whileRunning: restart }
      wipe: { destructive: true, urls: [{ path: /wipe, name: short }] }
      paint: { needs: shape, input: { tags?: "string[]", onto?: ./own.js#Shape }, parameters: true }
      archive: { needs: shape }
      redraw: { needs: views }
      show: { presenter: ./own.js#View }
      sign: { input: { password: { type: string, sensitive: true } } }
  pro:
    constraints: { flag: pro }
    actions:
      stamp: { input: { text: string } }
  edit:
    actions:
      undo: { keys: Mod+Z, queue: disk }
      redo: { queue: disk }
      again:
      look:
      walk:
`,
});

export const { doc, pro, edit } = generated.actions;

/** An app with a history. Unless given other handlers, `add`, `save` and `stamp` append their text to `lines`. */
export function start(handlers = {}, { before, limit, ...options }: any = {}) {
  const flags = memorySource<boolean>({ doc: true, pro: true });
  const lines: string[] = [];
  const undone: string[] = [];
  function write({ onUndo }: any, text: string) {
    lines.push(text);
    onUndo(() => {
      undone.push(text);
      lines.splice(lines.lastIndexOf(text), 1);
    });
  }
  const append = (call: any) => write(call, call.input.text);
  const all = {
    "doc.add": append,
    "doc.save": append,
    "pro.stamp": append,
    "edit.undo": () => history.undo(),
    "edit.redo": () => history.redo(),
    ...handlers,
  };
  const logs: any[] = [];
  const logging = {
    production: { outputs: [] },
    development: { level: "warn", outputs: [(event: unknown) => logs.push(event)] },
  };
  const { app } = startApp(generated, { handlers: all, gates: { flags }, logging, ...options });
  before?.(app);
  const history = createHistory(app, { limit });
  const add = (text: string, given = {}) => app.perform(doc.add, { text }, given);
  return { app, history, flags, lines, undone, logs, write, add };
}
