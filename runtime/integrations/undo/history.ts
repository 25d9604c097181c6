import { translatedTitleOf } from "../../access/manifest.js";
import type { RepeatableCall } from "../../access/repeats.js";
import { isClosed, onClose, sessionOf } from "../../access/sessions.js";
import type { Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import { refresh, type AnySession, type Failure, type Outcome, type Session } from "../../index.js";
import type { Tree } from "./frames.js";
import { createOverlaps } from "./overlaps.js";
import { recordCalls } from "./recorder.js";
import { revert, sessionClosed } from "./revert.js";
import { addUndos, closedGate, type Call, type Step, type Undo } from "./step.js";
import { createTurns } from "./turns.js";

export interface HistoryOptions {
  /** How many steps are kept: 100 unless given. */
  readonly limit?: number | undefined;
}

/** Every function works detached from its object, and no promise rejects. */
export interface UndoHistory {
  /** Takes the latest step back. Steps are ordered by their last `onUndo`, and run one at a time. */
  readonly undo: () => Promise<Outcome>;
  /**
   * Performs the latest undone step again, with any presenter it brought, and gives that call's outcome.
   * Its input was copied, except for `unknown` values and the app's own types.
   */
  readonly redo: () => Promise<Outcome>;
  /** Forgets every step, and the calls that are running. */
  readonly clear: () => void;
  /** The titles of what `undo` and `redo` would do. */
  readonly next: () => { readonly undo?: string; readonly redo?: string };
}

interface Kept {
  readonly history: UndoHistory;
  readonly limit: number;
}

const DEFAULT_LIMIT = 100;

/** Two histories of one session would each undo the same change. */
const histories = new WeakMap<Session, Kept>();

const nothingTo = (verb: string): Failure =>
  failure("inactive", `There is nothing to ${verb}`, { reasons: [{ kind: "validate", key: "" }] });

function startHistory(session: Session, limit: number): UndoHistory {
  const overlaps = createOverlaps(() => recorder.unfinished());
  const recorder = recordCalls(session, record, overlaps.wake);
  const turns = createTurns();
  let done: Step[] = [];
  /** Replaced whenever its steps are given up, so that an undo which is under way adds to the old list. */
  let undone: Step[] = [];
  /** The order at which the latest undo began. Only a change made since then gives up what was undone. */
  let undoneAt = 0;

  /** The end of the call tells `watch` listeners. */
  function record(undos: readonly Undo[], call: RepeatableCall, tree: Tree): void {
    let step = done.find((other) => other === tree.step);
    // A nested call that ends after its step was undone is a change of its own.
    const isApart = !step && !!tree.step;
    if (!step) {
      const { action, repeat } = isApart ? call : (tree.root ?? call);
      step = { action, repeat, undos: [], actions: new Set(), order: 0 };
      tree.step ??= step;
      done.push(step);
    }
    addUndos(step, undos);
    if (step.order > undoneAt && (isApart || tree.madeBy !== "redo")) undone = [];
    // Calls that overlap may end in another order than they made their changes in.
    done.sort((a, b) => a.order - b.order);
    done.splice(0, done.length - limit);
  }

  function undo(caller: Call | undefined): Awaitable<Outcome> {
    const step = done.at(-1);
    if (!step) return nothingTo("undo");
    const redoable = undone;
    undoneAt = recorder.now();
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

  function inTurn(work: typeof undo, since: () => number): Promise<Outcome> {
    // It would wait for the step that is waiting for it.
    if (turns.busy() && recorder.insideStep())
      return Promise.resolve(failure("busy", "A step cannot start an undo or a redo"));
    const caller = recorder.caller();
    const request = { asker: caller?.frame, since };
    const refusal = overlaps.deadlock(request);
    if (refusal) return Promise.resolve(refusal);
    return turns.take(
      overlaps.after(request, () => (isClosed(session) ? sessionClosed() : work(caller?.call))),
    );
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
    undo: () => inTurn(undo, () => done.at(-1)?.order ?? 0),
    redo: () => inTurn(redo, () => (undone.length ? undoneAt : Infinity)),
    clear,
    next: () => ({ ...titled("undo", done.at(-1)), ...titled("redo", undone.at(-1)) }),
  };
}

/**
 * Gives the session's history, which from now on holds the calls whose handlers call `onUndo`. Called again, as by
 * StrictMode or a hot reload, it gives the same history, and throws if it is given another limit.
 */
export function createHistory(session: AnySession, options?: HistoryOptions): UndoHistory {
  const own = sessionOf(session);
  const limit = options?.limit;
  if (limit !== undefined && !(limit === Infinity || (Number.isInteger(limit) && limit >= 0)))
    throw new RangeError("createHistory's limit must be a whole number from 0 up, or Infinity");
  const kept = histories.get(own);
  if (!kept) {
    const history = startHistory(own, limit ?? DEFAULT_LIMIT);
    histories.set(own, { history, limit: limit ?? DEFAULT_LIMIT });
    return history;
  }
  if (limit === undefined || limit === kept.limit) return kept.history;
  throw new Error(
    `The session already has a history, whose limit is ${kept.limit} and not ${limit}. ` +
      "Leave the limit out to share it, or make another session for a separate one.",
  );
}
