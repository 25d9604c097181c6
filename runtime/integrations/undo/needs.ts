// Keeps a step on its own records. The calls that an undo or a redo makes get the `needs` values of the first time,
// whatever is selected by then, unless the step's own code changes the selection in order to act on it.

import type { FollowedCall } from "../../access/interception.js";
import { contextNow, copyOfContext, setContext } from "../../access/repeats.js";
import { contextKeysOf } from "../../ground/manifest/from.js";
import type { Members } from "../../ground/shapes/objects.js";
import type { Binding } from "../../index.js";
import { areAlike } from "./alike.js";

/** What some consecutive calls of one action needed. */
interface Reading {
  /** How many calls of the action came before the first of them. */
  readonly from: number;
  readonly values: Members;
  /** The keys whose values had changed since the outermost call arrived. */
  readonly moved: readonly string[];
}

/** What the calls nested in one outermost call needed. */
export interface Needs {
  /** The outermost call's context, and what the providers alone gave at that time. */
  readonly atStart: readonly [own: Members, provided: Members];
  readonly byAction: Map<Binding, { count: number; readonly readings: Reading[] }>;
}

export const neededBy = (call: FollowedCall): Members => copyOfContext(call, contextKeysOf(call.plan.action));

export function startNeeds(outermost: FollowedCall): Needs {
  return { atStart: [copyOfContext(outermost), contextNow(outermost, "bare")], byAction: new Map() };
}

/** Notes what a nested call needs. In a redo it first gets what the same call needed in `earlier`. */
export function followNeeds(call: FollowedCall, needs: Needs, earlier: Needs | undefined): void {
  const { action } = call.plan;
  const keys = contextKeysOf(call.plan.action);
  if (!keys.length) return;
  const calls = needs.byAction.get(action) ?? { count: 0, readings: [] };
  needs.byAction.set(action, calls);
  const from = calls.count++;

  const fresh = neededBy(call);
  let moved = keys.filter((key) => !needs.atStart.some((context) => areAlike(context[key], fresh[key])));
  const before = earlier?.byAction.get(action)?.readings.findLast((reading) => reading.from <= from);
  if (earlier) {
    // A value that moves both times is taken to be the handler's doing, as when it selects what it has just made.
    for (const key of keys)
      if (!(moved.includes(key) && before?.moved.includes(key)))
        setContext(call, key, before ? before.values[key] : (earlier.atStart[0][key] ?? fresh[key]));
    moved = [...(before?.moved ?? [])];
  }

  // A handler that polls must not add a reading each time.
  const values = neededBy(call);
  const last = calls.readings.at(-1);
  if (!last || !areAlike([last.values, last.moved], [values, moved]))
    calls.readings.push({ from, values, moved });
}

/**
 * Gives a call of an undo or redo function the values that its step had. `atStart` is what the providers gave when
 * that function began, if it has yet to return: whatever has changed since then, it changed itself.
 */
export function recallNeeds(call: FollowedCall, values: Members, atStart: Members | undefined): void {
  const keys = contextKeysOf(call.plan.action).filter((key) => values[key] !== undefined);
  const now = atStart && keys.length ? contextNow(call, "bare") : undefined;
  for (const key of keys) if (areAlike(atStart?.[key], now?.[key])) setContext(call, key, values[key]);
}
