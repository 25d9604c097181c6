// Stacks with more of each entry than an app keeps by itself.

import { recordedInput } from "../capabilities/logs/recorder.js";
import type { Stack, StackEntry } from "../core/answers.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { listStacks, MAX_ENTRIES } from "../core/stacks.js";
import type { OpenStack } from "../core/state.js";

/** What a debug recording adds to a call on a stack. */
interface EntryDetails {
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** The input as it was passed, with sensitive fields masked. */
  readonly input: unknown;
}

/** A stack as a debug report has it. */
export interface DetailedStack extends Stack {
  /** Its newest calls, oldest first. One from before the recording began, or was cleared, has no `time` or `input`. */
  readonly entries: readonly (StackEntry & Partial<EntryDetails>)[];
}

export interface StackRecording {
  readonly stacksOf: (session: AnySession) => DetailedStack[];
  readonly clear: () => void;
  readonly stop: () => void;
}

/** Notes the time and the masked input of each entry, in every session of the app. */
export function recordStacks(app: AnySession): StackRecording {
  /** The details of each entry, by its position in the stack's whole history. */
  let details = new WeakMap<OpenStack, Map<number, EntryDetails>>();
  const stop = stateOf(app).host.watchers.add((type, run) => {
    const { stack } = run;
    if (type !== "will" || !stack) return;
    const known = details.get(stack) ?? new Map<number, EntryDetails>();
    let place = stack.count - 1;
    // An observer that was told first may have started calls of its own.
    while (known.has(place)) place--;
    details.set(stack, known.set(place, { time: Date.now(), input: recordedInput(run) }));
    known.delete(place - MAX_ENTRIES);
  });
  return {
    stacksOf(session) {
      const state = stateOf(session);
      return listStacks(state).map((stack) => {
        const open = state.stacks.get(stack.feature) as OpenStack;
        const first = open.count - stack.entries.length;
        const entries = stack.entries.map((entry, index) => ({
          ...entry,
          ...details.get(open)?.get(first + index),
        }));
        return { ...stack, entries };
      });
    },
    clear: () => void (details = new WeakMap()),
    stop,
  };
}
