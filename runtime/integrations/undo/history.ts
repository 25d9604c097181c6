import {
  askingCall,
  needsConfirmation,
  unfinishedOutsideSource,
  type FollowedCall,
} from "../../access/interception.js";
import { onPluginsChanged } from "../../access/events.js";
import { manifestOf, translatedTitleOf } from "../../access/manifest.js";
import { closedGate, reportFor } from "../../access/repeats.js";
import { isClosed, onClose, sessionOf } from "../../access/sessions.js";
import { isThenable, whenKnown, type Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import {
  refresh,
  type AnySession,
  type Binding,
  type Failure,
  type Outcome,
  type Session,
  type Source,
} from "../../index.js";
import type { Frame, Step, Undo } from "./model.js";
import { recordCalls, type Behalf } from "./recorder.js";
import { untilFailure } from "./sequence.js";
import { addUndos, mergeTextOf, startOfLast, topOf } from "./step.js";
import { createTurns, type Request } from "./turns.js";

/** The options of `createHistory`. */
export interface HistoryOptions {
  /** How many steps are kept: 100 unless given. */
  readonly limit?: number | undefined;
}

/** What a handler or an interceptor is given, as far as a history's types need to know. */
interface AskingCall {
  /** The way the asking call came in, which decides whether a destructive undo is confirmed. */
  readonly source: Source;
  /** The session in which the asking call was made. */
  readonly session: AnySession;
}

/** `undo` or `redo`. Anything else that it is given, such as an event, is ignored. */
interface Move {
  /** Undoes or redoes one step, after any that are under way, and gives the outcome. It never rejects. */
  (): Promise<Outcome>;
  /** After an `await`, a handler gives its own call, so that the history knows who is asking. */
  (asker?: AskingCall): Promise<Outcome>;
}

/**
 * A session's steps that can be undone and redone. Its functions can be passed around on their own, and no promise
 * rejects.
 */
export interface UndoHistory {
  /**
   * Takes the latest step back. Steps are ordered by their last `onUndo`, and run one at a time. A destructive
   * action that it performs is confirmed if a link or a tool asked.
   *
   * @example
   * const history = createHistory(app);
   * handle(app, actions.edit.undo, (call) => history.undo(call));
   */
  readonly undo: Move;
  /**
   * Performs the latest undone step again, with any presenter it brought, and gives that call's outcome.
   * Its input was copied, except for `unknown` values and the app's own types.
   */
  readonly redo: Move;
  /** Forgets every step, and the calls that are running. */
  readonly clear: () => void;
  /** The titles of what `undo` and `redo` would do. */
  readonly next: () => {
    /** The title of the step that `undo` would take back. It is absent if there is none. */
    readonly undo?: string;
    /** The title of the step that `redo` would repeat. It is absent if there is none. */
    readonly redo?: string;
  };
}

const DEFAULT_LIMIT = 100;

/** Two histories of one session would each undo the same change. */
const histories = new WeakMap<Session, { readonly history: UndoHistory; readonly limit: number }>();

const nothingTo = (verb: string): Failure =>
  failure("inactive", `There is nothing to ${verb}`, { reasons: [{ kind: "validate", key: "" }] });

const sessionClosed = (): Failure => failure("aborted", "The session is closed");

const actionsOf = (steps: readonly Step[]): Set<Binding> =>
  new Set(steps.flatMap(({ actions }) => [...actions]));

function startHistory(session: Session, limit: number): UndoHistory {
  const recorder = recordCalls(session, record, () => turns.wake());
  /** The actions that have made a step, and so are likely to make another. */
  const stepMakers = new WeakSet<Binding>();
  const turns = createTurns(recorder, stepMakers, (message) =>
    session.logs("actions-gen").development?.warn(message),
  );
  let done: Step[] = [];
  let undone: Step[] = [];
  /** How often the undone steps were given up. A step whose undo is under way at the time goes with them. */
  let timesGivenUp = 0;
  /** The order at which the latest undo began. Only a change made since then gives up what was undone. */
  let undoneAt = 0;

  function giveUpUndone(): void {
    undone = [];
    timesGivenUp++;
  }

  function record(undos: readonly Undo[], from: Frame): void {
    const { tree } = from;
    let step = done.findLast((other) => other === tree.step);
    // A call that goes on after its step was undone makes a change of its own.
    const isApart = !step && !!tree.step;
    if (!step) {
      const frame = isApart ? from : (tree.root ?? from);
      const { redone } = tree;
      const merge = redone ? redone.merge : mergeTextOf(frame, undos);
      step = { frame, undos: [], spent: new Set(), actions: new Set(), order: 0, merge };
      tree.step ??= step;
      done.push(step);
      // Even a redo that was aborted may have made its change.
      if (redone && undone.at(-1) === redone) undone.pop();
      tree.redone = undefined;
    }
    addUndos(step, undos);
    for (const action of step.actions) stepMakers.add(action);
    if (step.order > undoneAt && (isApart || tree.madeBy !== "redo")) giveUpUndone();
    // Calls that overlap may end in another order than they made their changes in.
    done.sort((a, b) => a.order - b.order);
    if (done.length > limit) done.splice(0, startOfLast(limit, done));
    // The end of any other call tells `watch` listeners.
    if (!from.call.aborted) return;
    // A call that `unmount` aborted may have gone on to make a step.
    dropUnknown();
    refresh(session);
  }

  function takeBack(undo: Undo, behalf: Behalf): Awaitable<Failure | undefined> {
    const { origin } = undo;
    const refusal = isClosed(session) ? sessionClosed() : closedGate(session, origin.actions);
    if (refusal) return refusal;
    function threw(cause: unknown): Failure {
      const message = `Undoing ${origin.call.plan.action.id} failed`;
      reportFor(origin.call, cause, message);
      return failure("failed", message, { cause });
    }
    try {
      const { source } = (origin.tree.root ?? origin).call;
      const askedBy = behalf.askedBy ?? (needsConfirmation(source) ? source : origin.call.source);
      const result = recorder.runFunction(undo.takeBack, origin, { ...behalf, askedBy });
      return isThenable(result) ? result.then(undefined, threw) : result;
    } catch (cause) {
      return threw(cause);
    }
  }

  /** Runs a step's undos, latest first, until one fails. The step may gain more while one of them waits. */
  function revert(step: Step, behalf: Behalf): Awaitable<Failure | undefined> {
    const left = step.undos.filter((undo) => !step.spent.has(undo)).reverse();
    if (!left.length) return undefined;
    const result = untilFailure(left, (undo) =>
      whenKnown(takeBack(undo, behalf), (failed) => failed ?? void step.spent.add(undo)),
    );
    return whenKnown(result, (failed) => failed ?? revert(step, behalf));
  }

  function undo(behalf: Behalf): Awaitable<Outcome> {
    const steps = topOf(done);
    if (!steps.length) return nothingTo("undo");
    const timesBefore = timesGivenUp;
    undoneAt = recorder.now();
    const undoStep = (step: Step): Awaitable<Failure | undefined> =>
      whenKnown(revert(step, behalf), (failed) => {
        if (failed) return failed;
        const index = done.lastIndexOf(step);
        if (index >= 0) done.splice(index, 1);
        if (timesBefore === timesGivenUp && isKnown(step)) undone.push(step);
        refresh(session);
        return undefined;
      });
    // All gates are asked first, so that a closed one does not leave the step half undone.
    const result = closedGate(session, actionsOf(steps)) ?? untilFailure(steps, undoStep);
    return whenKnown(result, (failed) => failed ?? { ok: true, value: undefined });
  }

  function redo({ within, askedBy }: Behalf): Awaitable<Outcome> {
    const steps = topOf(undone);
    let last: Outcome = nothingTo("redo");
    // A step from a link or a tool is confirmed again even for the user.
    const behalf = { within, askedBy: needsConfirmation(askedBy) ? askedBy : undefined };
    function redoStep(step: Step): Awaitable<Failure | undefined> {
      // A new change has given up the rest of a merged step.
      if (undone.at(-1) !== step) return undefined;
      let known: Outcome | undefined;
      const later = new Promise<Outcome>((resolve) =>
        recorder.redo(step, behalf, (outcome) => {
          if (outcome.ok && undone.at(-1) === step) undone.pop();
          resolve((last = known = outcome));
          refresh(session);
        }),
      );
      return whenKnown<Outcome, Failure | undefined>(known ?? later, (outcome) =>
        outcome.ok ? undefined : outcome,
      );
    }
    // A parent may well carry on when a nested action is refused, and would redo only a part.
    const result = closedGate(session, actionsOf(steps)) ?? untilFailure(steps, redoStep);
    return whenKnown(result, (failed) => failed ?? last);
  }

  function behalfOf(asker: FollowedCall | undefined): Behalf {
    // Any unfinished call may be the one that asks.
    if (!asker) return { within: undefined, askedBy: unfinishedOutsideSource(session) };
    return { within: recorder.unfinished.get(asker)?.call, askedBy: asker.askedBy ?? asker.source };
  }

  function ask(
    move: typeof undo,
    given: unknown,
    waits: Pick<Request, "since" | "looksAhead">,
  ): Promise<Outcome> {
    const asker = askingCall(session, given);
    const behalf = behalfOf(asker);
    return turns.take({ ...waits, asker, work: () => (isClosed(session) ? sessionClosed() : move(behalf)) });
  }

  function clear(): void {
    const hadSteps = done.length || undone.length;
    recorder.forget();
    done = [];
    giveUpUndone();
    if (hadSteps) refresh(session);
  }

  /** False for a step in which a plugin that has gone had a part. */
  const isKnown = (step: Step): boolean =>
    [...step.actions].every((action) => manifestOf(session).actions[action.id] === action);

  function dropUnknown(): void {
    done = done.filter(isKnown);
    undone = undone.filter(isKnown);
  }

  /** Merged steps go by the title of the first. */
  function titled(verb: "undo" | "redo", first: Step | undefined): object | undefined {
    return first && { [verb]: translatedTitleOf(session, first.frame.call.plan.action) };
  }

  onPluginsChanged(session, dropUnknown);
  onClose(session, () => {
    clear();
    recorder.stop();
  });

  return {
    undo: (given?: unknown) => ask(undo, given, { since: () => done.at(-1)?.order ?? 0, looksAhead: true }),
    redo: (given?: unknown) =>
      ask(redo, given, { since: () => (undone.length ? undoneAt : Infinity), looksAhead: false }),
    clear,
    next: () => ({ ...titled("undo", done[startOfLast(1, done)]), ...titled("redo", undone.at(-1)) }),
  };
}

/**
 * Gives the session's history, which from now on holds the calls whose handlers call `onUndo`. Called again, as by
 * StrictMode or a hot reload, it gives the same history, and throws if it is given another limit.
 *
 * @example
 * const history = createHistory(app, { limit: 50 });
 * await app.perform(actions.notes.add, { title: "Tea" });
 * await history.undo();
 */
export function createHistory(session: AnySession, options?: HistoryOptions): UndoHistory {
  const own = sessionOf(session);
  const limit = options?.limit;
  if (limit !== undefined && !(limit === Infinity || (Number.isInteger(limit) && limit >= 0)))
    throw new RangeError("createHistory's limit must be a whole number from 0 up, or Infinity");
  const wanted = limit ?? DEFAULT_LIMIT;
  const kept = histories.get(own) ?? { history: startHistory(own, wanted), limit: wanted };
  histories.set(own, kept);
  if (limit === undefined || limit === kept.limit) return kept.history;
  throw new Error(
    `The session already has a history, whose limit is ${kept.limit} and not ${limit}. ` +
      "Leave the limit out to share it, or make another session for a separate one.",
  );
}
