import type { RepeatableCall } from "../../access/repeats.js";
import { isThenable } from "../../ground/callbacks.js";
import type { Binding } from "../../index.js";
import { drop, isLive, keep, scopeIn, type Scope } from "./scopes.js";
import type { Step, Undo } from "./step.js";

/** A call and those nested in it. */
export interface Tree {
  readonly madeBy: "app" | "undo" | "redo";
  root?: RepeatableCall;
  step?: Step;
}

/** One `next()` that has not settled, at a depth among the interceptors. */
interface Attempt {
  readonly depth: number;
  readonly scope: Scope;
}

/** A call that has not ended. */
export interface Frame {
  readonly tree: Tree;
  readonly action: Binding;
  /** Its action, and those that it is nested in. */
  readonly actions: ReadonlySet<Binding>;
  readonly own: Scope;
  /** Oldest first. */
  attempts: readonly Attempt[];
  started?: RepeatableCall;
}

/** Where an undo that is given now belongs. */
export const currentScope = ({ attempts, own }: Frame): Scope => attempts.at(-1)?.scope ?? own;

/** Runs `next`. The undos that are given meanwhile count unless it throws or rejects. */
export function attempt(frame: Frame, depth: number, next: () => unknown): unknown {
  const scope = scopeIn(frame.attempts.findLast((outer) => outer.depth < depth)?.scope ?? frame.own);
  const settle = (decide: (scope: Scope) => unknown): void => {
    if (scope.state === "open") decide(scope);
    frame.attempts = frame.attempts.filter((other) => other.scope !== scope);
  };
  frame.attempts = [...frame.attempts, { depth, scope }];
  try {
    const value = next();
    if (!isThenable(value)) {
      settle(keep);
      return value;
    }
    // A thenable may do its work anew for each `then`.
    const promise = Promise.resolve(value);
    promise.then(
      () => settle(keep),
      () => settle(drop),
    );
    return promise;
  } catch (cause) {
    settle(drop);
    throw cause;
  }
}

/** Gives the undos that the call leaves, unless it hands them to one around it. */
export function close({ attempts, own }: Frame, ok: boolean): Undo[] {
  for (const { scope } of attempts) keep(scope);
  if (!ok) drop(own);
  return keep(own);
}

/** Whether the call holds an undo that is later than `order`, and may yet become part of a step. */
export function hasChangedSince({ attempts, own }: Frame, order: number): boolean {
  return [own, ...attempts.map(({ scope }) => scope)].some(
    (scope) => isLive(scope) && scope.undos.some((undo) => undo.order > order),
  );
}
