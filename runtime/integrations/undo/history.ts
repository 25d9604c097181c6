import { translatedTitleOf } from "../../access/manifest.js";
import type { RepeatableCall } from "../../access/repeats.js";
import { isClosed, onClose, sessionOf } from "../../access/sessions.js";
import type { Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { refresh, type AnySession, type Failure, type Outcome, type Session } from "../../index.js";
import { recordCalls, type Tree } from "./recorder.js";
import { revert, sessionClosed } from "./revert.js";
import { addUndos, closedGate, type Call, type Step, type Undo } from "./step.js";
import { createTurns } from "./turns.js";

export interface HistoryOptions {
  /** How many steps are kept: 100 unless given. */
  readonly limit?: number | undefined;
}

/** Every function works detached from its object, and no promise rejects. */
export interface UndoHistory {
  /** Takes the latest step back. */
  readonly undo: () => Promise<Outcome>;
  /** Performs the latest undone step again, and gives that call's outcome. */
  readonly redo: () => Promise<Outcome>;
  /** Forgets every step, and the calls that are running. */
  readonly clear: () => void;
  /** The titles of what `undo` and `redo` would do. */
  readonly next: () => { readonly undo?: string; readonly redo?: string };
}

interface Kept {
  readonly history: UndoHistory;
  readonly setLimit: (limit: number) => void;
}

const DEFAULT_LIMIT = 100;

/** Two histories of one session would each undo the same change. */
const histories = new WeakMap<Session, Kept>();

const nothingTo = (verb: string): Failure =>
  failure("inactive", `There is nothing to ${verb}`, { reasons: [{ kind: "validate", key: "" }] });

function startHistory(session: Session): Kept {
  const recorder = recordCalls(session, record);
  const turns = createTurns();
  let limit = DEFAULT_LIMIT;
  let done: Step[] = [];
  /** Replaced whenever its steps are given up, so that an undo which is under way adds to the old list. */
  let undone: Step[] = [];

  function trim(): void {
    for (const steps of [done, undone]) steps.splice(0, steps.length - limit);
  }

  /** The end of the call tells `watch` listeners. */
  function record(undos: readonly Undo[], call: RepeatableCall, tree: Tree): void {
    if (tree.step && done.includes(tree.step)) return addUndos(tree.step, undos);
    // A nested call that ends after its step was undone is a change of its own.
    const { action, repeat } = tree.step ? call : (tree.root ?? call);
    const step: Step = { action, repeat, undos: [], actions: new Set() };
    if (tree.step || tree.madeBy !== "redo") undone = [];
    tree.step ??= step;
    addUndos(step, undos);
    done.push(step);
    trim();
  }

  function undo(caller: Call | undefined): Awaitable<Outcome> {
    const step = done.at(-1);
    if (!step) return nothingTo("undo");
    const redoable = undone;
    return revert({ session, recorder, caller }, step, () => {
      done = done.filter((other) => other !== step);
      redoable.push(step);
      refresh(session);
    });
  }

  function redo(caller: Call | undefined): Awaitable<Outcome> {
    const step = undone.at(-1);
    if (!step) return nothingTo("redo");
    // A parent may well carry on when a nested action is refused, and would redo only a part.
    const refusal = closedGate(session, step.actions);
    if (refusal) return refusal;
    let known: Outcome | undefined;
    const later = new Promise<Outcome>((resolve) =>
      step.repeat(caller, (outcome) => {
        if (outcome.ok && undone.at(-1) === step) undone.pop();
        resolve((known = outcome));
        refresh(session);
      }),
    );
    return known ?? later;
  }

  function inTurn(work: typeof undo): Promise<Outcome> {
    // It would wait for the step that is waiting for it.
    if (turns.busy() && recorder.insideStep())
      return Promise.resolve(failure("busy", "A step cannot start an undo or a redo"));
    const caller = recorder.caller();
    return turns.take(() => (isClosed(session) ? sessionClosed() : work(caller)));
  }

  function clear(): void {
    const hadSteps = done.length || undone.length;
    recorder.forget();
    done = [];
    undone = [];
    if (hadSteps) refresh(session);
  }

  function titled(verb: "undo" | "redo", step: Step | undefined): object | undefined {
    return step && { [verb]: translatedTitleOf(session, step.action) };
  }

  onClose(session, () => {
    clear();
    recorder.stop();
  });

  return {
    history: {
      undo: () => inTurn(undo),
      redo: () => inTurn(redo),
      clear,
      next: () => ({ ...titled("undo", done.at(-1)), ...titled("redo", undone.at(-1)) }),
    },
    setLimit(given) {
      limit = given;
      if (limit) trim();
      else clear();
    },
  };
}

/** Gives the session's history, which from now on holds the calls whose handlers call `onUndo`. */
export function createHistory(session: AnySession, options?: HistoryOptions): UndoHistory {
  const own = sessionOf(session);
  const limit = options?.limit;
  if (limit !== undefined && !(limit === Infinity || (Number.isInteger(limit) && limit >= 0)))
    throw new RangeError("createHistory's limit must be a whole number from 0 up, or Infinity");
  const kept = histories.get(own) ?? startHistory(own);
  histories.set(own, kept);
  if (limit !== undefined) kept.setLimit(limit);
  return kept.history;
}
