// Follows a session's calls, and gathers the undos of those that succeed.

import { observeWaits, recordOf } from "../../access/records.js";
import { observeRepeatable, type RepeatableCall } from "../../access/repeats.js";
import { isThenable } from "../../ground/callbacks.js";
import { intercept, type Binding, type Failure, type Interceptor, type Session } from "../../index.js";
import { drop, keep, scopeIn, type Scope } from "./scopes.js";
import type { Call, Step, Undo } from "./step.js";

/** A call and those nested in it. */
export interface Tree {
  readonly madeBy: "app" | "undo" | "redo";
  root?: RepeatableCall;
  step?: Step;
}

/** A call that has not ended. */
interface Frame {
  readonly tree: Tree;
  readonly actions: ReadonlySet<Binding>;
  readonly own: Scope;
  attempt?: Scope | undefined;
  started?: RepeatableCall;
}

type Arrival = Pick<RepeatableCall, "id" | "parentId" | "parent"> & { readonly action: Binding | undefined };

export interface Recorder {
  /** The call whose handler is on the JavaScript stack. */
  readonly caller: () => Call | undefined;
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
): Recorder {
  const frames = new Map<number | undefined, Frame>();
  const failures = new WeakSet<object>();
  let order = 0;
  let executing: { readonly call: Call; readonly frame: Frame } | undefined;
  /** The undo function that has not settled, by the number of the call that gave it. */
  let undoing: { readonly id: number; onStack: boolean } | undefined;
  let stopWaits: (() => void) | undefined;
  let stopAttempts: (() => void) | undefined;

  const isUndoing = ({ parentId }: Arrival): boolean =>
    !!undoing && (undoing.onStack || undoing.id === parentId);

  function open(call: Arrival, repeated?: boolean): Frame {
    const madeBy = repeated ? "redo" : isUndoing(call) ? "undo" : "app";
    const outer = madeBy === "app" ? frames.get(call.parent?.id) : undefined;
    const frame = {
      tree: outer?.tree ?? { madeBy },
      actions: new Set(outer?.actions).add(call.action as Binding),
      own: scopeIn(outer && (outer.attempt ?? outer.own)),
    } satisfies Frame;
    if (madeBy === "undo") drop(frame.own);
    frames.set(call.id, frame);
    followWaits();
    return frame;
  }

  /**
   * A call that waits may start only once its caller has gone, so it is placed as it arrives. The app holds this
   * listener, so it stays only while needed: a session that is dropped must be collected.
   */
  function followWaits(): void {
    if (frames.size || undoing) {
      stopWaits ??= observeWaits(session, (call) => {
        if (frames.has(call.parent?.id) || (isUndoing(call) && call.session === session.name)) open(call);
      });
    } else {
      stopWaits?.();
      stopWaits = undefined;
    }
  }

  const giveOnUndo: Interceptor = (call, next) => {
    const { id } = recordOf(call);
    const frame = frames.get(id);
    if (!frame) return next();
    // An interceptor further out may be trying again.
    frame.own.undos = [];
    drop(frame.attempt);
    frame.attempt = undefined;
    call.onUndo = (takeBack) => {
      if (typeof takeBack !== "function") throw new TypeError("onUndo needs a function");
      if (frames.has(id)) {
        (frame.attempt ?? frame.own).undos.push({ takeBack, order: ++order, call, actions: frame.actions });
        if (undoing && frame.tree.madeBy === "app" && call.source === "app")
          call.logs.development?.warn(DURING_UNDO);
      } else if (frame.own.state === "kept") {
        call.logs.development?.warn(TOO_LATE);
      }
    };
    return next();
  };

  /** Only a handler's last attempt counts, and only if it did not throw. */
  const followAttempt: Interceptor = (call, next) => {
    const frame = frames.get(recordOf(call).id);
    if (!frame) return next();
    drop(frame.attempt);
    const attempt = (frame.attempt = scopeIn(frame.own));
    const abandon = (): void => {
      if (attempt.state === "open") drop(attempt);
      if (frame.attempt === attempt) frame.attempt = undefined;
    };
    const outer = executing;
    executing = { call, frame };
    try {
      const value = next();
      if (isThenable(value)) value.then(undefined, abandon);
      return value;
    } catch (cause) {
      abandon();
      throw cause;
    } finally {
      executing = outer;
    }
  };

  function start(call: RepeatableCall): void {
    const frame = (!call.repeated && frames.get(call.id)) || open(call, call.repeated);
    frame.started = call;
    frame.tree.root ??= call;
    // The latest interceptor is innermost, and only from there is every retry seen.
    stopAttempts?.();
    stopAttempts = intercept(session, followAttempt);
  }

  function end(id: number, ok: boolean): void {
    const frame = frames.get(id);
    if (!frame) return;
    frames.delete(id);
    followWaits();
    keep(frame.attempt);
    if (!ok) drop(frame.own);
    const undos = keep(frame.own);
    if (undos.length && frame.started) onUndos(undos, frame.started, frame.tree);
  }

  const stops = [
    intercept(session, giveOnUndo),
    observeRepeatable(session, start),
    session.observe((event) => {
      if (event.type === "will") return;
      if (!event.outcome.ok) failures.add(event.outcome);
      end(event.call, event.outcome.ok);
    }),
  ];

  return {
    caller: () => executing?.call,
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
    forget: () => frames.forEach(({ own }) => drop(own)),
    stop() {
      for (const stop of [...stops, stopAttempts]) stop?.();
      frames.clear();
      followWaits();
    },
  };
}
