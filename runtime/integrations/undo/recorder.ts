// Follows a session's calls, gathers the undos of those that count, and runs what a step holds.

import {
  followCalls,
  isFailure,
  onBehalfOf,
  needsConfirmation,
  type Attempt,
  type FollowedCall,
} from "../../access/interception.js";
import {
  contextNow,
  copyOfGiven,
  failWith,
  nestIn,
  repeat,
  setContext,
  shareSecrets,
  warn,
} from "../../access/repeats.js";
import { isThenable, whenKnown, type Awaitable } from "../../ground/callbacks.js";
import type { Members } from "../../ground/shapes/objects.js";
import type { Failure, Interceptor, Outcome, Session, Source, UndoOptions } from "../../index.js";
import { attempt, currentScope, handlersAround, openFrame } from "./frames.js";
import type { Frame, Step, Substitute, Tree, Undo } from "./model.js";
import { followNeeds, neededBy, recallNeeds, startNeeds } from "./needs.js";
import { replayOf, takeSubstitute } from "./replay.js";
import { drop, keep, place } from "./scopes.js";
import { untilFailure } from "./sequence.js";

/** On whose behalf an undo or a redo works. */
export interface Behalf {
  /** The call of this session that its calls are nested in. */
  readonly within: FollowedCall | undefined;
  /** The source that they are confirmed as, if not their own. */
  readonly askedBy: Source | undefined;
}

/** An undo or redo function that has not settled. What it performs adds nothing to the history. */
interface RunningFunction extends Behalf {
  readonly tree: Tree;
  readonly origin: Frame;
}

export interface Recorder {
  /** The calls that have not ended, whether or not they have started. */
  readonly unfinished: ReadonlyMap<object | undefined, Frame>;
  /** The order of the latest undo that was given. */
  readonly now: () => number;
  /** Whether the code on the stack, or the call that asks, is part of an undo or a redo. */
  readonly insideStep: (asker: FollowedCall | undefined) => boolean;
  /** Runs a function that `origin` gave, and gives any failed outcome that it returns. */
  readonly runFunction: (
    work: () => unknown,
    origin: Frame,
    behalf: Behalf,
  ) => Awaitable<Failure | undefined>;
  /** Makes the step's call again. */
  readonly redo: (step: Step, behalf: Behalf, onComplete: (outcome: Outcome) => void) => void;
  /** Has the calls that are at work add nothing. */
  readonly forget: () => void;
  readonly stop: () => void;
}

const TOO_LATE = "onUndo was ignored, since the call had ended. Have the handler await its work.";
const STRAY =
  "An undo or a redo is running, but this call is no part of it: it acts on what is selected now, waits for its queue " +
  "and may make a step. If the step's code made it, use the handler's own perform.";

/** `list.forEach(onUndo)` gives an index for the options, which has neither member. */
function readUndoArguments(takeBack: unknown, options: UndoOptions | undefined): UndoOptions {
  const { redo, merge } = options ?? {};
  if (typeof takeBack !== "function") throw new TypeError("onUndo needs a function");
  if (redo !== undefined && typeof redo !== "function")
    throw new TypeError("onUndo's redo must be a function");
  if (merge !== undefined && typeof merge !== "string")
    throw new TypeError("onUndo's merge must be a string");
  return { redo, merge };
}

export function recordCalls(
  session: Session,
  onUndos: (undos: readonly Undo[], frame: Frame) => void,
  onUnfinishedChanged: () => void,
): Recorder {
  const unfinished = new Map<object | undefined, Frame>();
  /** By the number of the call that gave each. */
  const functions = new Map<number | undefined, RunningFunction>();
  let onStack: Frame | RunningFunction | undefined;
  /** The redo whose call is about to arrive. */
  let repeating: (Behalf & { readonly tree: Tree }) | undefined;
  let order = 0;
  let timesForgotten = 0;

  function withOnStack<Value>(current: Frame | RunningFunction, work: () => Value): Value {
    const outer = onStack;
    onStack = current;
    try {
      return work();
    } finally {
      onStack = outer;
    }
  }

  function frameFor(call: FollowedCall): Frame {
    if (repeating) {
      const { tree, askedBy } = repeating;
      repeating = undefined;
      call.askedBy = askedBy;
      return openFrame(call, tree);
    }
    const running = functions.get(call.parentId);
    // A function shares its `perform` with its handler, which may still be at work if it was aborted.
    if (running && (running === onStack || !running.origin.attempts.length)) {
      nestIn(call, running.within);
      return openFrame(call, running.tree);
    }
    // A handler that calls `app.perform` does so again when it is redone, so that call is part of its step.
    const outer = onStack?.tree.madeBy === "function" ? onStack : (unfinished.get(call.parent) ?? onStack);
    if (outer) return openFrame(call, outer.tree, "call" in outer ? outer : undefined);
    // After an `await`, a step's `app.perform` looks like any other code's, so it must not be a way round `confirm`.
    const askers = call.source === "app" ? askersAtWork() : [];
    if (askers.length) warn(call, STRAY);
    call.askedBy = [call.askedBy, ...askers].find(needsConfirmation) ?? call.askedBy;
    return openFrame(call, { madeBy: "app" });
  }

  /** Who asked for each undo or redo whose code is at work. */
  function askersAtWork(): (Source | undefined)[] {
    const redoing = [...unfinished.values()].filter(
      ({ tree, hasStarted }) => tree.madeBy === "redo" && hasStarted,
    );
    return [...functions.values(), ...redoing.map(({ call }) => call)].map(({ askedBy }) => askedBy);
  }

  function arrived(call: FollowedCall): void {
    unfinished.set(call, frameFor(call));
    onUnfinishedChanged();
  }

  function admitted(call: FollowedCall): void {
    const frame = unfinished.get(call);
    if (!frame) return;
    const { tree } = frame;
    if (tree.recall) return tree.recall(call);
    frame.input = copyOfGiven(call);
    if (frame.needed) return;
    const earlier = tree.replay?.step.frame;
    if (tree.needs) followNeeds(call, tree.needs, earlier?.tree.needs);
    else {
      // A call that delegates chooses its target by the context, so it also gets what that target needed.
      const needed = { ...(call.plan.delegate && earlier?.neededInside), ...earlier?.needed };
      for (const [key, value] of Object.entries(needed)) setContext(call, key, value);
      tree.needs = startNeeds(call);
    }
    frame.needed = neededBy(call);
    for (const outer of frame.around) outer.neededInside = { ...outer.neededInside, ...frame.needed };
  }

  function add(frame: Frame, undo: Omit<Undo, "order" | "around">): void {
    frame.hasUndos = true;
    const settled = place([{ ...undo, order: ++order, around: handlersAround(frame) }], currentScope(frame));
    if (settled.length) onUndos(settled, frame);
  }

  function giveOnUndo(given: Parameters<Interceptor>[0], frame: Frame): void {
    const { call } = frame;
    const startedAfter = timesForgotten;
    given.onUndo = (takeBack: () => unknown, options?: UndoOptions) => {
      const undo = { takeBack, ...readUndoArguments(takeBack, options), origin: frame, owner: frame };
      if (startedAfter !== timesForgotten || frame.own.state === "dropped") return;
      // The handler of an aborted call may carry on, and what it changes must be undone too.
      if (call.outcome && !call.aborted) return warn(call, TOO_LATE);
      if (call.outcome) frame.contextAtEnd = contextNow(call);
      add(frame, undo);
    };
  }

  function runFunction(work: () => unknown, origin: Frame, behalf: Behalf): Awaitable<Failure | undefined> {
    const { call } = origin;
    const values = { ...origin.contextAtEnd, ...origin.neededInside, ...origin.needed };
    let atStart: Members | undefined = contextNow(call, "bare");
    function recall(made: FollowedCall): void {
      // Another sender is the function's own choice of a record.
      const { sender } = made.options;
      if (!sender || sender === call.options.sender) recallNeeds(made, values, atStart);
    }
    const running: RunningFunction = { ...behalf, origin, tree: { madeBy: "function", recall } };
    // What the function throws may be logged again by the call that it runs in.
    if (behalf.within) shareSecrets(call, behalf.within);
    const { askedBy } = call;
    function finish(): void {
      functions.delete(call.id);
      // What the function leaves to a timer is still the doing of the link or tool that asked.
      if (!needsConfirmation(call.askedBy)) call.askedBy = askedBy;
    }
    functions.set(call.id, running);
    call.askedBy = behalf.askedBy;
    let value: unknown;
    try {
      value = withOnStack(running, () => onBehalfOf(session, behalf.askedBy, work));
      const settled = isThenable(value) ? Promise.resolve(value).finally(finish) : value;
      // As in `onUndo(() => perform(…))`, which never throws.
      return whenKnown(settled, (result) => (isFailure(session, result) ? result : undefined));
    } finally {
      atStart = undefined;
      if (!isThenable(value)) finish();
    }
  }

  /** Stands in for a handler: runs the `redo` functions, brings the undos back and gives the first call's value. */
  function substitute(frame: Frame, { frame: earlier, redos, undos }: Substitute): unknown {
    const { call } = frame;
    const behalf = { within: call, askedBy: call.askedBy ?? call.source };
    const result = untilFailure(redos, ({ redo, origin }) => runFunction(() => redo?.(), origin, behalf));
    return whenKnown(result, (failed) => {
      if (failed) return failWith(call, failed);
      for (const undo of undos) add(frame, { ...undo, owner: undo.owner === earlier ? frame : undo.owner });
      return earlier.value;
    });
  }

  function follow(call: FollowedCall, { given, depth, isHandler, next }: Attempt): unknown {
    const frame = unfinished.get(call);
    if (!frame) return next();
    frame.hasStarted = true;
    if (!depth) giveOnUndo(given as Parameters<Interceptor>[0], frame);
    const { replay } = frame.tree;
    if (isHandler && replay) frame.substitute ??= takeSubstitute(replay, frame);
    const instead = isHandler && frame.substitute;
    return withOnStack(frame, () =>
      attempt(frame, depth, isHandler, instead ? () => substitute(frame, instead) : next),
    );
  }

  function ended(call: FollowedCall): void {
    const frame = unfinished.get(call);
    if (!frame) return;
    unfinished.delete(call);
    for (const { scope } of frame.attempts) keep(scope);
    // A call that fails answers for its own changes, but one that is aborted had no say.
    if (!call.outcome?.ok && !call.aborted) drop(frame.own);
    if (frame.hasUndos) frame.contextAtEnd = contextNow(call);
    const undos = keep(frame.own);
    if (undos.length) onUndos(undos, frame);
    // Otherwise each redo would hold all the earlier ones.
    frame.substitute = undefined;
    const { tree } = frame;
    if (tree.replay && ![...unfinished.values()].some((other) => other.tree === tree))
      tree.replay = undefined;
    onUnfinishedChanged();
  }

  const stop = followCalls(session, { arrived, admitted, attempt: follow, ended });

  return {
    unfinished,
    now: () => order,
    insideStep: (asker) =>
      functions.has(asker?.id) ||
      [onStack, unfinished.get(asker)].some((at) => at && at.tree.madeBy !== "app"),
    runFunction,
    redo(step, behalf, onComplete) {
      const tree: Tree = { madeBy: "redo", redone: step, replay: replayOf(step) };
      repeating = { ...behalf, tree };
      repeat(step.frame.call, step.frame.input, behalf.within, onComplete);
      repeating = undefined;
    },
    forget() {
      timesForgotten++;
      for (const { own } of unfinished.values()) drop(own);
      onUnfinishedChanged();
    },
    stop() {
      stop();
      unfinished.clear();
    },
  };
}
