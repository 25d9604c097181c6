import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";

const MANIFEST = `
app: { schemes: notes }
types: { Note: { id: string } }
context: { selection: Note, observers: { type: string, collect: true } }
features:
  notes:
    actions:
      open:
        input: { id: string, mode: { type: [view, edit], default: view } }
        output: Note
        presenter: ./ui.js#View
        urls: [/notes/:id, { path: /n/:id, name: short }]
      rename: { input: { to: string }, needs: selection }
      search: { input: { query?: string }, urls: /search }
      close:
  files:
    actions:
      move:
        input: { folder: string, tags?: "string[]" }
        errors: { locked: The folder is locked, taken: { message: That name is taken, field: folder } }
      pick: { presenter: ./ui.js#View, late: true }
`;

const GOOD = `
import { handle, intercept, lazy, type InputOf, type Outcome, type OutputOf, type PendingCall } from "actions-gen/runtime";
import { actions, actionsById, createApp, type ActionId, type App, type AppTypes, type Handlers, type Note } from "./generated/index.js";
import type { View } from "./ui.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly = <Wanted>() => <Given>(_: Given, ...__: Same<Wanted, Given> extends true ? [] : [never]) => {};

export const handlers: Handlers = {
  "notes.open": async ({ input, presenter, context }) => {
    exactly<"view" | "edit">()(input.mode);
    exactly<Note | undefined>()(context.selection);
    exactly<readonly string[]>()(context.observers);
    return presenter.show(input.id);
  },
  "notes.rename": {
    validate: ({ context }) => ({ title: context.selection.id }),
    perform: lazy(() => import("./rename.js")),
  },
  "notes.search": lazy(async () => ({ input, perform }) => (exactly<string | undefined>()(input.query), perform(actions.notes.close))),
  "notes.close": { delegate: ({ context }) => context.selection && "notes.search" },
  "files.move": {
    choices: { folder: ({ query, signal }) => (signal.aborted ? [] : [{ value: query, title: query }]), tags: async () => [{ value: "a", title: "A" }] },
    perform: ({ input, fail, onUndo }) => (input.folder ? onUndo(() => {}) : fail("locked")),
  },
};
export const undoing: Partial<Handlers> = {
  "notes.close": (call) => {
    const { onUndo } = call;
    onUndo(() => {}, { redo: async () => 1, merge: "typing" });
    // @ts-expect-error: merge is a text
    onUndo(() => {}, { merge: true });
    [() => {}].forEach(onUndo);
    new Set([() => {}]).forEach(onUndo);
    call.onUndo = (undo) => onUndo(() => undo());
    return history.undo(call);
  },
};
declare const history: import("actions-gen/undo").UndoHistory;
export const asHandler: Partial<Handlers> = { "notes.close": history.undo };
export const onclick: (event: { readonly type: string }) => unknown = history.redo;
export const mock: typeof history.undo = () => history.redo();
export declare const presenter: View;
export const app: App = createApp({
  handlers: { ...handlers, "files.pick": { validate: () => ({ checked: true }) } },
  presenters: { "notes.open": ({ input }) => (exactly<string>()(input.id), presenter), "files.pick": async () => undefined },
  presenterFor: (call: PendingCall<AppTypes>) => call.id,
  confirm(call) {
    exactly<unknown>()(call.input);
    exactly<ActionId>()(call.id);
    return call.id === "notes.rename" && call.input.to === "";
  },
});
intercept(app, (call, next) => (call.id === "notes.open" && exactly<"view" | "edit">()(call.input.mode), call.logs, next()));
handle(app, actions.files.pick, ({ presenter }) => void exactly<View>()(presenter));
const moved = await app.perform(actions.files.move, { folder: "a" });
if (!moved.ok && moved.error.code === "failed") exactly<"locked" | "taken" | undefined>()(moved.error.declared);
if (!moved.ok && moved.error.declared === "taken") exactly<"failed">()(moved.error.code);
export const general: Outcome = moved;

const outcome = await app.perform(actions.notes.open, { id: "7" }, { presenter, onComplete: (done) => done.ok && done.value.id });
if (outcome.ok) exactly<OutputOf<typeof actions.notes.open>>()(outcome.value);
else if (outcome.error.code === "invalid-input") exactly<string | undefined>()(outcome.error.issues[0]?.message);
await app.perform(actions.notes.search);
await app.perform(actionsById["notes.close"], undefined, { source: "ui", context: { selection: null } });
const input: InputOf<typeof actions.notes.open> = { id: "7" };
export const links: string[] = [app.link(actions.notes.search), app.link(actions.notes.open, input, { kind: "app", name: "short" })];
export const id: ActionId = actions.notes.close.id;
app.provide(() => ({ observers: "one" }));
`;

const MISTAKES = [
  ['createApp({ handlers: { "notes.close": () => {} } })', /missing the following properties.*"notes\.open"/],
  [
    'createApp({ handlers: { ...handlers, "notes.clse": () => {} } })',
    /'"notes\.clse"' does not exist in type 'Handlers'/,
  ],
  [
    'createApp({ handlers: { ...handlers, "notes.open": () => 7 } })',
    /'number' is not assignable to type 'Result<Note, "Return what the action's output declares/,
  ],
  [
    'createApp({ handlers: { ...handlers, "notes.search": ({ context }) => context.selection.id } })',
    /possibly 'undefined'/,
  ],
  [
    'createApp({ handlers: { ...handlers, "notes.open": lazy(() => import("./rename.js")) } })',
    /not assignable/,
  ],
  ["app.perform(actions.notes.opn)", /'opn' does not exist on type 'Actions'\. Did you mean 'open'\?/],
  ["app.perform(actions.notes.rename)", /notes\.rename needs its input/],
  ["app.perform(actions.notes.rename, { to: 7 })", /Type 'number' is not assignable to type 'string'/],
  ['app.perform(actions.notes.search, { qurey: "" })', /'qurey' does not exist/],
  ["app.perform(actions.notes.close, { a: 1 })", /not assignable to type 'never'/],
  ['app.perform(actions.notes.open, { id: "7" })', /notes\.open needs a presenter/],
  ['app.perform(actions.notes.open, { id: "7" }, {})', /Property 'presenter' is missing/],
  [
    'app.perform(actions.notes.open, { id: "7" }, { presenter: { hide: presenter } })',
    /does not exist in type 'View'/,
  ],
  ['app.perform("notes.close")', /for an identifier, use invoke/],
  ["app.provide(() => ({ selection: 1 }))", /'number' is not assignable to type 'Note/],
  ["app.link(actions.notes.close)", /notes\.close has no urls/],
  ["app.link(actions.notes.open, {})", /Property 'id' is missing/],
  ['app.link(actions.notes.open, { id: "7" }, { name: "long" })', /notes\.open has no URL named long/],
  ['app.link(actions.notes.search, {}, { name: "long" })', /no URL named long: none of its urls has a name/],
  [
    "app.perform(actions.files.pick, { presenter })",
    /pass undefined for the input, and then \{ presenter \}/,
  ],
  ['app.perform(actions.notes.open, { presenter }, { id: "7" })', /pass \{ presenter \} after the input/],
  [
    'handle(app, actions.files.move, ({ fail }) => fail("lost"))',
    /'"lost"' is not assignable.*"locked" \| "taken"/,
  ],
  ['handle(app, actions.notes.close, ({ fail }) => fail("lost"))', /a name under errors in the manifest/],
  ["handle(app, actions.notes.open, () => 7)", /'number' is not assignable to type 'Result<Note, /],
  ['handle(app, "notes.close", () => {})', /Expected one binding/],
  [
    "handle(app, actions.files.move, { perform() {}, choices: { foldr: () => [] } })",
    /'foldr' does not exist/,
  ],
  [
    'handle(app, actions.files.move, { perform() {}, choices: { folder: () => [{ value: 1, title: "" }] } })',
    /'number' is not assignable to type 'string'/,
  ],
  ['createApp({ handlers, presenters: { "notes.open": () => 7 } })', /'number' is not assignable.*View/],
  [
    'createApp({ handlers, presenters: { "notes.close": () => presenter } })',
    /notes\.close has no presenter/,
  ],
  ['createApp({ handlers, confirm: (call) => call.id === "notes.clse" })', /have no overlap/],
  ['app.open("/", { skipValidation: true })', /'skipValidation' does not exist/],
] as const;

describe.each(["7", "5.9"] as const)("TypeScript %s", async (version) => {
  const imports = `import { handle, lazy } from "actions-gen/runtime"; import { actions, createApp } from "./generated/index.js"; import { app, handlers, presenter } from "./good.js";`;
  const project = createProject({
    "actions.yaml": MANIFEST,
    "ui.ts": "export interface View { show(id: string): { id: string } }",
    "rename.ts": `import type { ActionFunction } from "./generated/index.js";
      const rename: ActionFunction<"notes.rename"> = ({ input, context }) => input.to + context.selection.id;
      export default rename;`,
    "good.ts": GOOD,
    "async.ts": `${imports} createApp({ handlers: { ...handlers, "notes.open": async () => ({ name: "" }) } }); void [handle, lazy, actions, app, presenter];`,
    "bad.ts": [imports, ...MISTAKES.map(([code]) => `${code};`)].join("\n"),
  });
  await project.build();
  const errors = project.compile(version).split(/\n(?=\S)/);

  test("right calls compile, with exact types", () => {
    expect(errors.filter((error) => !/^(bad|async)\.ts/.test(error))).toEqual([]);
  });

  test("a wrong result of an asynchronous handler is explained in a few lines, with what to do", () => {
    const lines = errors
      .find((error) => error.startsWith("async.ts"))
      ?.trimEnd()
      .split("\n");
    expect(lines?.length).toBeLessThanOrEqual(5);
    expect(lines?.join()).toMatch(/Return what the action's output declares.*Property 'id' is missing/);
  });

  test.each(MISTAKES.map(([code, message], index) => ({ code, message, line: index + 2 })))(
    "$code",
    ({ message, line }) => {
      expect(errors.filter((error) => error.startsWith(`bad.ts(${line},`))).toEqual([
        expect.stringMatching(message),
      ]);
    },
  );
});
