// What a history knows. Each call has a frame, and frames that are nested in one another share a tree. Undos gather in
// scopes, and those that are kept become the tree's step.

import type { FollowedCall } from "../../access/interception.js";
import type { Members } from "../../ground/shapes/objects.js";
import type { Binding, UndoOptions } from "../../index.js";
import type { Needs } from "./needs.js";

/** One call. Its step keeps it after the call has ended. */
export interface Frame {
  readonly call: FollowedCall;
  readonly tree: Tree;
  /** Its action, and those that it is nested in. */
  readonly actions: ReadonlySet<Binding>;
  /** The calls whose handlers were at work around it when it arrived. */
  readonly around: readonly Frame[];
  readonly own: Scope;
  /** Oldest first. */
  attempts: readonly OpenAttempt[];
  /** A copy of what the caller gave. */
  input?: unknown;
  /** The values of its `needs`, and the latest of those that the calls nested in it had. */
  needed?: Members;
  neededInside?: Members;
  /** The context when it ended, if it had something to undo. */
  contextAtEnd?: Members;
  /** In a redo, what runs in place of its handler. */
  substitute?: Substitute | undefined;
  hasStarted?: true;
  hasUndos?: true;
  /** What its handler gave. */
  value?: unknown;
}

/** A call and those nested in it. */
export interface Tree {
  /** Whether it comes from the app, from redoing a step, or from a function that was given to `onUndo`. */
  readonly madeBy: "app" | "redo" | "function";
  root?: Frame;
  needs?: Needs;
  step?: Step;
  /** The step that a redo makes again, until its own takes that one's place. */
  redone?: Step | undefined;
  /** What a redo has to go by, until its last call ends. */
  replay?: Replay | undefined;
  /** In a function's tree, gives a call the context of the function's step. */
  readonly recall?: (call: FollowedCall) => void;
}

/** One `next()` that has not settled, at a depth among the interceptors. */
interface OpenAttempt {
  readonly depth: number;
  readonly isHandler: boolean;
  readonly scope: Scope;
}

/** The undos of a call, or of one attempt within it, which stand or fall together. */
export interface Scope {
  state: "open" | "kept" | "dropped";
  undos: Undo[];
  outer: Scope | undefined;
}

/** What one call of `onUndo` was given. */
export interface Undo extends UndoOptions {
  readonly takeBack: () => unknown;
  /** Its place among all that the session's calls have given. */
  readonly order: number;
  /** The call that gave it, whose `perform` its functions hold. */
  readonly origin: Frame;
  /** The call that it belongs to: its origin, or the redo that brought it back. */
  readonly owner: Frame;
  /** The calls whose handlers were at work when it was given. */
  readonly around: readonly Frame[];
}

/** What one outermost call changed. Neighbours with the same `merge` text are undone and redone together. */
export interface Step {
  /** The call that a redo makes again. */
  readonly frame: Frame;
  /** Oldest first. */
  readonly undos: Undo[];
  /** Those that have run, so that none runs twice after another has failed. */
  readonly spent: Set<Undo>;
  /** Every action that had a part in it. */
  readonly actions: Set<Binding>;
  /** The order of its latest undo, which is its place among the steps. */
  order: number;
  readonly merge: string | undefined;
}

/** A call of the step that gave `redo` functions, which run in place of its handler. */
export interface Substitute {
  readonly frame: Frame;
  readonly redos: Undo[];
  /** All that were given inside its handler. They hold again once the functions have run. */
  readonly undos: Undo[];
}

/** What a redo takes from the step that it makes again. */
export interface Replay {
  readonly step: Step;
  /** Those that no call of the redo has taken yet, oldest first. */
  readonly substitutes: Map<Frame, Substitute>;
}
