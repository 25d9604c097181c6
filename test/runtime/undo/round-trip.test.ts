// Random sessions in an editor of notes. Calls overlap, nest and are aborted while the selection changes, and come from
// every source. The model is the list of states: each undo and redo must land on one that the editor has had.

import { createHistory } from "actions-gen/undo";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, expectAlways, settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate({
  "actions.yaml": `
context:
  note: string
features:
  notes:
    actions:
      add:
      remove: { needs: note, destructive: true }
      flip: { needs: note }
      archive: { needs: note }
      save: { input: { text: string }, needs: note, queue: disk }
      type: { input: { text: string }, needs: note, whileRunning: restart }
      walk: { input: { verb: [undo, redo], how: [now, given] }, queue: disk }
      guess: { input: { verb: [undo, redo], how: string } }
`,
});
const { notes } = generated.actions;

const SOURCES = ["app", "ui", "key", "url", "activity", "tool"] as const;
const isOutside = (source: string) => SOURCES.indexOf(source as any) > 2;

async function ticks(count: number) {
  for (let left = count; left; left--) await Promise.resolve();
}

function createEditor() {
  /** A note that is removed keeps its text, so that calls which overlap need not check for it. */
  const texts: Record<string, string> = { a: "", b: "", c: "" };
  const [present, pinned] = [new Set(Object.keys(texts)), new Set<string>()];
  const editor = { selected: "a", delay: 0, agrees: true, asker: undefined as string | undefined };
  const confirmed = new WeakSet<object>();
  const unconfirmed: string[] = [];
  let made = 0;

  function append({ context: { note }, input, onUndo }: any, merge?: string) {
    const before = texts[note];
    texts[note] += input.text;
    onUndo(() => (texts[note] = before), { merge });
  }

  async function walk(call: any) {
    const { verb, how } = call.input as { verb: "undo" | "redo"; how: string };
    if (how !== "now") await ticks(2);
    return how === "given" ? history[verb](call) : history[verb]();
  }

  const handlers = {
    // Its id is new each time, and its undo is destructive.
    "notes.add"({ onUndo, perform }: any) {
      const note = `n${++made}`;
      texts[note] = "";
      present.add(note);
      const undo = () =>
        ticks(editor.delay).then(() => perform(notes.remove, undefined, { context: { note } }));
      onUndo(undo, { redo: () => present.add(note) });
    },
    "notes.remove"({ context, source, onUndo }: any) {
      if (isOutside(editor.asker ?? source) && !confirmed.has(context)) unconfirmed.push(context.note);
      if (present.delete(context.note)) onUndo(() => present.add(context.note));
    },
    "notes.flip"({ context: { note }, onUndo, perform }: any) {
      if (!pinned.delete(note)) pinned.add(note);
      onUndo(() => ticks(editor.delay).then(() => perform(notes.flip)));
    },
    // The nested call finds its note for itself, and the wait lets an abort come between.
    async "notes.archive"({ perform }: any) {
      await perform(notes.flip);
      await ticks(editor.delay);
    },
    async "notes.save"(call: any) {
      await ticks(editor.delay);
      append(call);
    },
    async "notes.type"(call: any) {
      append(call, `typing in ${call.context.note}`);
      await ticks(editor.delay);
      call.signal.throwIfAborted();
    },
    "notes.walk": walk,
    "notes.guess": walk,
  };
  const confirm = async ({ context }: any) => editor.agrees && !!confirmed.add(context);
  const { app, logs } = startApp(generated, { handlers, confirm });
  app.provide(() => ({ note: editor.selected }));
  const history = createHistory(app, { limit: Infinity });
  const state = () =>
    JSON.stringify([
      [...present].sort(),
      [...pinned].sort(),
      Object.entries(texts).filter(([, text]) => text),
    ]);
  const select = (index: number) => (editor.selected = [...present].sort()[index % present.size] ?? "a");
  return { app, history, editor, state, select, unconfirmed, logs };
}

const source = fc.constantFrom(...SOURCES);

const change = fc.record({
  action: fc.constantFrom("add", "remove", "flip", "archive", "save", "type", "type"),
  text: fc.constantFrom("x", "y", "z"),
  source,
  selection: fc.nat(5),
  delay: fc.nat(12),
  /** How long until the next change begins, and until this one is aborted. */
  pause: fc.nat(8),
  abortAfter: fc.option(fc.nat(8), { freq: 2 }),
});

const move = fc.record({
  verb: fc.constantFrom("undo", "undo", "redo"),
  how: fc.constantFrom("now", "given", "unknown"),
  source,
  agrees: fc.boolean(),
  selection: fc.nat(5),
});

test("undoing everything restores the first state, redoing everything the last, and links and tools are confirmed", async () => {
  const seen = new Set<string>();
  const changes = fc.array(change, { minLength: 1, maxLength: 12, size: "max" });
  await expectAlways(
    fc.asyncProperty(changes, fc.array(move, { maxLength: 12 }), async (made, moves) => {
      const { app, history, editor, state, select, unconfirmed, logs } = createEditor();
      const first = state();
      for (const { action, text, source: from, selection, delay, pause, abortAfter } of made) {
        const controller = new AbortController();
        select(selection);
        editor.delay = delay;
        const input = notes[action].input && { text };
        void app
          .perform(notes[action], input, { source: from, signal: controller.signal })
          .then((outcome: any) => seen.add(`${action} ${codeOf(outcome)}`));
        if (abortAfter !== null) void ticks(abortAfter).then(() => controller.abort());
        await ticks(pause);
      }
      await settled();
      const last = state();

      /** Walks to one end as the user, who changes the selection before and during each move. */
      async function walkAll(verb: "undo" | "redo") {
        const states = [state()];
        Object.assign(editor, { agrees: true, asker: "key" });
        for (let index = 0; history.next()[verb]; index++) {
          select(index);
          const walked = app.perform(notes.walk, { verb, how: "now" }, { source: "key" });
          select(index + 1);
          expect(codeOf((await walked).value)).toBe("ok");
          states.push(state());
        }
        return states;
      }
      const back = await walkAll("undo");
      expect(back.at(-1)).toBe(first);
      const states = await walkAll("redo");
      expect(states).toEqual(back.toReversed());
      expect(states.at(-1)).toBe(last);

      let position = states.length - 1;
      for (const { verb, how, source: from, agrees, selection } of moves) {
        Object.assign(editor, { agrees, asker: from });
        select(selection);
        const action = how === "unknown" ? notes.guess : notes.walk;
        const code = codeOf((await app.perform(action, { verb, how }, { source: from })).value);
        seen.add(`${verb} ${code}`);
        if (code === "ok") position += verb === "undo" ? -1 : 1;
        // The user who is known to ask is never refused an undo.
        const mayBeRefused = !agrees && (verb === "redo" || how === "unknown" || isOutside(from));
        expect(["ok", "inactive", mayBeRefused && "not-confirmed"]).toContain(code);
        expect(state()).toBe(states[position]);
      }
      expect([unconfirmed, logs.filter(({ level }) => level === "error")]).toEqual([[], []]);
    }),
    Number(process.env.RUNS ?? 150),
  );
  const aborted = ["archive", "save", "type"].map((action) => `${action} aborted`);
  expect([...seen]).toEqual(expect.arrayContaining([...aborted, "undo not-confirmed", "redo not-confirmed"]));
});
