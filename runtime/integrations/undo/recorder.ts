// Follows a session's calls, and gathers the undos of those that succeed.

import { wrapEachLayer } from "../../access/interception.js";
import { observeWaits, recordOf } from "../../access/records.js";
import { observeRepeatable, type RepeatableCall } from "../../access/repeats.js";
import { isThenable } from "../../ground/callbacks.js";
import type { Binding, Failure, Session } from "../../index.js";
import { attempt, close, currentScope, type Frame, type Tree } from "./frames.js";
import { drop, scopeIn } from "./scopes.js";
import type { Call, Undo } from "./step.js";

type Arrival = Pick<RepeatableCall, "id" | "parentId" | "parent"> & { readonly action: Binding | undefined };

export interface Caller {
  readonly call: Call;
  readonly frame: Frame;
}

export interface Recorder {
  /** The call whose handler is on the JavaScript stack. */
  readonly caller: () => Caller | undefined;
  /** The calls that have not ended, whether or not they have started. */
  readonly unfinished: () => Frame[];
  /** The order of the latest undo that was given. */
  readonly now: () => number;
  /** Whether the code on the stack is an undo function, or a handler that an undo or a redo ran. */
  readonly insideStep: () => boolean;
  /** Runs an undo function. What it performs adds nothing to the history. */
  readonly runUndo: (undo: Undo) => unknown;
  /** Whether the value is the outcome of one of the session's calls that did not succeed. */
  readonly isFailure: (value: unknown) => value is Failure;
  /** Has the unfinished calls add nothing. */
  readonly forget: () => void;
  readonly stop: () => void;
}

const TOO_LATE = "onUndo was ignored, since the call had ended. Have the handler await its work.";
const DURING_UNDO =
  "This call is a new step, though an undo is running. If the undo function made it, use its handler's own perform.";

export function recordCalls(
  session: Session,
  onUndos: (undos: readonly Undo[], call: RepeatableCall, tree: Tree) => void,
  onUnfinishedChanged: () => void,
): Recorder {
  const frames = new Map<number | undefined, Frame>();
  const failures = new WeakSet<object>();
  let order = 0;
  let executing: Caller | undefined;
  /** The undo function that has not settled, by the number of the call that gave it. */
  let undoing: { readonly id: number; onStack: boolean } | undefined;
  let stopWaits: (() => void) | undefined;
  let stopAttempts: (() => void) | undefined;

  const isUndoing = ({ parentId }: Arrival): boolean =>
    !!undoing && (undoing.onStack || undoing.id === parentId);

  function open(call: Arrival, repeated?: boolean): Frame {
    const madeBy = repeated ? "redo" : isUndoing(call) ? "undo" : "app";
    // A handler that calls `app.perform` does so again when it is redone, so that call is part of its step.
    const outer = madeBy === "app" ? (frames.get(call.parent?.id) ?? executing?.frame) : undefined;
    const action = call.action as Binding;
    const frame: Frame = {
      tree: outer?.tree ?? { madeBy },
      action,
      actions: new Set(outer?.actions).add(action),
      own: scopeIn(outer && currentScope(outer)),
      attempts: [],
    };
    if (madeBy === "undo") drop(frame.own);
    frames.set(call.id, frame);
    followWaits();
    onUnfinishedChanged();
    return frame;
  }

  /**
   * A call that waits may start only once its caller has gone, so it is placed as it arrives. The app holds this
   * listener, so it stays only while needed: a session that is dropped must be collected.
   */
  function followWaits(): void {
    if (frames.size || undoing) {
      stopWaits ??= observeWaits(session, (call) => {
        const isOwn = call.session === session.name;
        if (frames.has(call.parent?.id) || (isOwn && (executing || isUndoing(call)))) open(call);
      });
    } else {
      stopWaits?.();
      stopWaits = undefined;
    }
  }

  function giveOnUndo(call: Call, id: number, frame: Frame): void {
    call.onUndo = (takeBack) => {
      if (typeof takeBack !== "function") throw new TypeError("onUndo needs a function");
      if (frames.has(id)) {
        currentScope(frame).undos.push({ takeBack, order: ++order, call, actions: frame.actions });
        if (undoing && frame.tree.madeBy === "app" && call.source === "app")
          call.logs.development?.warn(DURING_UNDO);
      } else if (frame.own.state === "kept") {
        call.logs.development?.warn(TOO_LATE);
      }
    };
  }

  function follow(call: Call, depth: number, next: () => unknown): unknown {
    const { id } = recordOf(call);
    const frame = frames.get(id);
    if (!frame) return next();
    if (!depth) giveOnUndo(call, id, frame);
    const outer = executing;
    executing = { call, frame };
    try {
      return attempt(frame, depth, next);
    } finally {
      executing = outer;
    }
  }

  function start(call: RepeatableCall): void {
    const frame = (!call.repeated && frames.get(call.id)) || open(call, call.repeated);
    frame.started = call;
    frame.tree.root ??= call;
    // Interceptors may have come or gone since the last call.
    stopAttempts?.();
    stopAttempts = wrapEachLayer(session, (depth) => (given, next) => follow(given as Call, depth, next));
  }

  function end(id: number, ok: boolean): void {
    const frame = frames.get(id);
    if (!frame) return;
    frames.delete(id);
    followWaits();
    const undos = close(frame, ok);
    if (undos.length && frame.started) onUndos(undos, frame.started, frame.tree);
    onUnfinishedChanged();
  }

  const stops = [
    observeRepeatable(session, start),
    session.observe((event) => {
      if (event.type === "will") return;
      if (!event.outcome.ok) failures.add(event.outcome);
      end(event.call, event.outcome.ok);
    }),
  ];

  return {
    caller: () => executing,
    unfinished: () => [...frames.values()],
    now: () => order,
    insideStep: () => !!undoing?.onStack || (!!executing && executing.frame.tree.madeBy !== "app"),
    runUndo({ call, takeBack }) {
      const running = (undoing = { id: recordOf(call).id, onStack: true as boolean });
      const finish = (): void => {
        undoing = undefined;
        followWaits();
      };
      let value: unknown;
      followWaits();
      try {
        value = takeBack();
        return isThenable(value) ? Promise.resolve(value).finally(finish) : value;
      } finally {
        running.onStack = false;
        if (!isThenable(value)) finish();
      }
    },
    isFailure: (value): value is Failure => failures.has(value as object),
    forget() {
      for (const { own } of frames.values()) drop(own);
      onUnfinishedChanged();
    },
    stop() {
      for (const stop of [...stops, stopAttempts]) stop?.();
      frames.clear();
      followWaits();
    },
  };
}
