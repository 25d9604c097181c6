import type { FollowedCall } from "../../access/interception.js";
import { isThenable } from "../../ground/callbacks.js";
import type { Frame, Scope, Tree } from "./model.js";
import { drop, isLive, keep, scopeIn } from "./scopes.js";

/** Where an undo that is given now belongs. */
export const currentScope = ({ attempts, own }: Frame): Scope => attempts.at(-1)?.scope ?? own;

/** The calls whose handlers are at work around whatever the frame does now, itself among them. */
export function handlersAround(frame: Frame): Frame[] {
  const outer = frame.around.filter(({ call }) => !call.outcome);
  return frame.attempts.at(-1)?.isHandler ? [...outer, frame] : outer;
}

export function openFrame(call: FollowedCall, tree: Tree, outer?: Frame): Frame {
  const frame: Frame = {
    call,
    tree,
    actions: new Set(outer?.actions).add(call.plan.action),
    around: outer ? handlersAround(outer) : [],
    own: scopeIn(outer && currentScope(outer)),
    attempts: [],
  };
  if (tree.madeBy === "function") drop(frame.own);
  else tree.root ??= frame;
  return frame;
}

/** Runs `next`. The undos that are given meanwhile count unless it throws or rejects. */
export function attempt(frame: Frame, depth: number, isHandler: boolean, next: () => unknown): unknown {
  const scope = scopeIn(frame.attempts.findLast((outer) => outer.depth < depth)?.scope ?? frame.own);
  function settle(decide: (scope: Scope) => unknown): void {
    if (scope.state === "open") decide(scope);
    frame.attempts = frame.attempts.filter((other) => other.scope !== scope);
  }
  function succeed(value: unknown): unknown {
    if (isHandler) frame.value = value;
    settle(keep);
    return value;
  }
  frame.attempts = [...frame.attempts, { depth, isHandler, scope }];
  try {
    const value = next();
    if (!isThenable(value)) return succeed(value);
    // A thenable may do its work anew for each `then`.
    const promise = Promise.resolve(value);
    promise.then(
      (awaited) => void succeed(awaited),
      () => settle(drop),
    );
    return promise;
  } catch (cause) {
    settle(drop);
    throw cause;
  }
}

/** Whether the call holds an undo that is later than `order`, and may yet become part of a step. */
export function hasChangedSince({ attempts, own }: Frame, order: number): boolean {
  return [own, ...attempts.map(({ scope }) => scope)].some(
    (scope) => isLive(scope) && scope.undos.some((undo) => undo.order > order),
  );
}
