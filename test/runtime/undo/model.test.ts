import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { codeOf, deferred, expectAlways, settled } from "../../support/apps.js";
import { doc, edit, pro, start } from "./app.js";

/** What a handler does, in order: it writes a line for each `null`, and performs each nested script. */
interface Script {
  readonly gated: boolean;
  readonly waits: boolean;
  readonly fails: boolean;
  readonly parts: readonly (Script | null)[];
}

const rarely = fc.nat(5).map((number) => number === 3);
const { script } = fc.letrec<{ script: Script }>((tie) => ({
  script: fc.record({
    gated: rarely,
    waits: fc.boolean(),
    fails: rarely,
    parts: fc.array(fc.oneof({ maxDepth: 2 }, fc.constant(null), tie("script")), { maxLength: 3 }),
  }),
}));

const command = fc.oneof(
  { weight: 10, arbitrary: script },
  { weight: 8, arbitrary: fc.constant("undo" as const) },
  { weight: 6, arbitrary: fc.constant("redo" as const) },
  {
    weight: 3,
    arbitrary: fc.constantFrom("flip" as const, "flip" as const, "jam" as const, "clear" as const),
  },
);

type Command = typeof command extends fc.Arbitrary<infer Value> ? Value : never;

/** Two stacks, and nothing else. Lines are numbered as they are written. */
function createModel(limit: number) {
  type Step = { script: Script; lines: number[]; gated: boolean };
  const state = { written: 0, open: true, jammed: false, reverted: [] as number[] };
  let done: Step[] = [];
  let undone: Step[] = [];

  function run(given: Script): Step & { code: string } {
    const step = { script: given, lines: [] as number[], gated: given.gated };
    if (given.gated && !state.open) return { ...step, code: "unavailable" };
    for (const part of given.parts) {
      const inner = part ? run(part) : { code: "ok", lines: [++state.written], gated: false };
      if (inner.code !== "ok" || !inner.lines.length) continue;
      step.lines.push(...inner.lines);
      step.gated ||= inner.gated;
    }
    return { ...step, code: given.fails ? "failed" : "ok" };
  }

  function move(verb: "undo" | "redo") {
    const step = (verb === "undo" ? done : undone).at(-1);
    if (!step) return "inactive";
    if (step.gated && !state.open) return "unavailable";
    if (verb === "redo") return (done.push(run(undone.pop()!.script)), "ok");
    while (step.lines.length) {
      if (state.jammed && step.lines.at(-1)! % 3 === 0) return "failed";
      state.reverted.push(step.lines.pop()!);
    }
    return (undone.push(done.pop()!), "ok");
  }

  function apply(given: Command) {
    if (given === "undo" || given === "redo") return move(given);
    if (given === "clear") [done, undone] = [[], []];
    else if (given === "flip") state.open = !state.open;
    else if (given === "jam") state.jammed = !state.jammed;
    else {
      const step = run(given);
      if (step.code === "ok" && step.lines.length) [done, undone] = [[...done, step].slice(-limit), []];
      return step.code;
    }
    return undefined;
  }

  const titleOf = (step?: Step) => step && (step.script.gated ? "Stamp" : "Batch");
  return { state, apply, next: () => ({ undo: titleOf(done.at(-1)), redo: titleOf(undone.at(-1)) }) };
}

function createReal(limit: number, asActions: boolean) {
  const state = { written: 0, open: true, jammed: false, reverted: [] as number[] };
  const performScript = ({ perform }: any, given: Script) =>
    perform(given.gated ? pro.stamp : doc.batch, { text: JSON.stringify(given) });

  async function handler(call: any) {
    const given: Script = JSON.parse(call.input.text);
    call.input.text = "changed";
    for (const part of given.parts) {
      if (given.waits) await Promise.resolve();
      if (part) await performScript(call, part);
      else {
        const line = ++state.written;
        const revert = () => {
          if (state.jammed && line % 3 === 0) throw new Error("Jammed");
          state.reverted.push(line);
        };
        call.onUndo(given.waits ? () => Promise.resolve().then(revert) : revert);
      }
    }
    if (given.fails) throw new Error("As scripted");
  }

  const handlers = { "doc.batch": handler, "pro.stamp": handler };
  const { app, history, flags } = start(handlers, { limit });

  async function apply(given: Command) {
    if (given === "undo" || given === "redo")
      return codeOf(asActions ? (await app.perform(edit[given])).value : await history[given]());
    if (given === "clear") history.clear();
    else if (given === "flip") flags.set("pro", (state.open = !state.open));
    else if (given === "jam") state.jammed = !state.jammed;
    else return codeOf(await performScript(app, given));
    return undefined;
  }
  return { state, apply, next: history.next };
}

test("random calls, undos and redos agree with two plain stacks", async () => {
  const seen = new Set<string>();
  const commands = fc.array(command, { maxLength: 40, size: "max" });
  await expectAlways(
    fc.asyncProperty(commands, fc.constantFrom(1, 3, 100), fc.boolean(), async (list, limit, asActions) => {
      const [model, real] = [createModel(limit), createReal(limit, asActions)];
      for (const given of list) {
        const code = model.apply(given);
        expect([await real.apply(given), real.state, real.next()]).toEqual([code, model.state, model.next()]);
        if (given === "undo" || given === "redo") seen.add(`${given} ${code}`);
      }
    }),
    300,
  );
  expect([...seen].sort()).toEqual([
    ...["inactive", "ok", "unavailable"].map((code) => `redo ${code}`),
    ...["failed", "inactive", "ok", "unavailable"].map((code) => `undo ${code}`),
  ]);
});

// Calls that overlap: each of three slots holds at most one, which writes or ends when told to.

const overlapping = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant("write" as const), fc.nat(2)) },
  {
    weight: 5,
    arbitrary: fc.tuple(fc.constantFrom("end" as const, "end" as const, "fail" as const), fc.nat(2)),
  },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom("undo" as const, "undo" as const, "redo" as const)) },
);

type Move = typeof overlapping extends fc.Arbitrary<infer Value> ? Value : never;

/** A call or a step is the list of its lines. */
function createOverlapModel() {
  const state = { written: 0, reverted: [] as number[], codes: [] as string[] };
  const slots = new Map<number, number[]>();
  const done: number[][] = [];
  const asked: ("undo" | "redo")[] = [];
  let [redoable, undoneAt] = [0, 0];
  const latest = (lines: number[] = []) => lines.at(-1) ?? 0;

  function mustWait(verb: "undo" | "redo") {
    const since = verb === "undo" ? latest(done.at(-1)) : redoable ? undoneAt : Infinity;
    return [...slots.values()].some((lines) => latest(lines) > since);
  }

  function step(verb: "undo" | "redo") {
    if (!(verb === "undo" ? done.length : redoable)) return "inactive";
    if (verb === "redo") done.push([++state.written]);
    else state.reverted.push(...done.pop()!.reverse());
    if (verb === "undo") undoneAt = state.written;
    redoable += verb === "undo" ? 1 : -1;
    return "ok";
  }

  function apply([verb, slot = -1]: Move) {
    const lines = slots.get(slot) ?? [];
    if (verb === "undo" || verb === "redo") asked.push(verb);
    else if (verb === "write") slots.set(slot, [...lines, ++state.written]);
    else if (slots.delete(slot) && verb === "end") {
      done.push(lines);
      done.sort((a, b) => latest(a) - latest(b));
      if (latest(lines) > undoneAt) redoable = 0;
    }
    while (asked.length && !mustWait(asked[0])) state.codes.push(step(asked.shift()!));
  }
  return { state, apply, asked };
}

function createOverlapReal() {
  const state = { written: 0, reverted: [] as number[], codes: [] as string[] };
  const slots = new Map<number, { call: any; end: ReturnType<typeof deferred> }>();
  let opening: number | undefined;

  function write({ onUndo }: any) {
    const line = ++state.written;
    onUndo(() => state.reverted.push(line));
  }

  /** A call that is redone writes one line, and ends. */
  function handler(call: any) {
    write(call);
    if (opening === undefined) return undefined;
    const end = deferred();
    slots.set(opening, { call, end });
    return end.promise;
  }
  const { app, history } = start({ "doc.batch": handler });

  function apply([verb, slot = -1]: Move) {
    const running = slots.get(slot);
    if (verb === "undo" || verb === "redo")
      void history[verb]().then((outcome) => state.codes.push(codeOf(outcome)));
    else if (verb !== "write") {
      slots.delete(slot);
      running?.end[verb === "end" ? "resolve" : "reject"](new Error("As scripted"));
    } else if (running) write(running.call);
    else {
      opening = slot;
      void app.perform(doc.batch);
      opening = undefined;
    }
    return settled();
  }
  return { state, apply, close: () => app.close() };
}

test("calls that overlap are undone by their latest change, and waited for", async () => {
  // However slow the machine, no undo runs out of patience.
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const waited = new Set<string>();
  await expectAlways(
    fc.asyncProperty(fc.array(overlapping, { maxLength: 40, size: "max" }), async (moves) => {
      const [model, real] = [createOverlapModel(), createOverlapReal()];
      for (const move of moves) {
        model.apply(move);
        await real.apply(move);
        expect(real.state).toEqual(model.state);
        if (model.asked.length) waited.add(model.asked[0]);
      }
      real.close();
    }),
  );
  expect([...waited].sort()).toEqual(["redo", "undo"]);
});
