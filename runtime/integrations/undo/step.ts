import type { Repeat } from "../../access/repeats.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { Binding, Failure, Interceptor, Session } from "../../index.js";

export type Call = Parameters<Interceptor>[0];

/** One function that was given to `onUndo`. */
export interface Undo {
  readonly takeBack: () => unknown;
  /** Its place among all that the session's calls have given. */
  readonly order: number;
  readonly call: Call;
  /** The call's action, and those that it was nested in. */
  readonly actions: ReadonlySet<Binding>;
}

/** What one `undo` takes back. */
export interface Step {
  readonly action: Binding;
  readonly repeat: Repeat;
  /** Those that have yet to run, oldest first. */
  readonly undos: Undo[];
  /** Every action whose change the step takes back. */
  readonly actions: Set<Binding>;
  /** The order of its latest undo, which is its place among the steps. */
  order: number;
}

export function addUndos(step: Step, undos: readonly Undo[]): void {
  for (const undo of undos) {
    step.undos.push(undo);
    step.order = Math.max(step.order, undo.order);
    for (const action of undo.actions) step.actions.add(action);
  }
  step.undos.sort((a, b) => a.order - b.order);
}

/** The refusal that performing would give for the first of the actions whose gate is closed. */
export function closedGate(session: Session, actions: Iterable<Binding>): Failure | undefined {
  for (const { id, feature } of actions) {
    const { reasons } = session.availability(feature);
    const list = reasons.map(({ kind, key, status }) => `${kind} ${key} ${status}`);
    if (list.length) return failure("unavailable", `${id} is unavailable: ${list.join(", ")}`, { reasons });
  }
  return undefined;
}
