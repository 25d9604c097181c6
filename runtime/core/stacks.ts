import type { Stack } from "./answers.js";
import type { OpenStack, PlannedRun, SessionState } from "./state.js";

export const MAX_ENTRIES = 100;
const MAX_LINEAGE = 10;

export function latestStack(session: SessionState): OpenStack | undefined {
  return [...session.stacks.values()].pop();
}

/** Adds a starting call to its feature's stack, which it opens if need be. */
export function enterStack({ session, plan, source, userInitiated }: PlannedRun): OpenStack {
  const { feature, id: action } = plan;
  let stack = session.stacks.get(feature);
  if (!stack) {
    const parent = latestStack(session);
    stack = {
      id: ++session.host.lastId,
      parent: parent?.id,
      feature,
      activity: action,
      time: Date.now(),
      entries: [],
      count: 0,
      lineage: parent ? [...parent.lineage, parent.activity].slice(-MAX_LINEAGE) : [],
    };
    session.stacks.set(feature, stack);
  }
  // Calls that look alike share an entry. A new one for each call would live just long enough to slow the collector.
  if (plan.entry?.source !== source || plan.entry.userInitiated !== userInitiated) {
    plan.entry = Object.freeze({ action, source, userInitiated });
  }
  stack.entries[stack.count++ % MAX_ENTRIES] = plan.entry;
  return stack;
}

export function closeStack(session: SessionState, stack: OpenStack): void {
  // A slow call may outlive its stack, and must not close the one opened since.
  if (session.stacks.get(stack.feature) !== stack) return;
  session.stacks.delete(stack.feature);
  stack.onClose?.();
}

/** Each stack opens under the latest one, so every older open stack is one of its parents. */
export function trailOf(session: SessionState, stack: OpenStack | undefined): string[] {
  return [...session.stacks.values()]
    .filter((open) => stack && open.id < stack.id)
    .map((open) => open.activity);
}

export function listStacks(session: SessionState): Stack[] {
  return [...session.stacks.values()].map(
    ({ entries, count, onClose: _onClose, lineage: _lineage, ...stack }) => {
      const oldest = count % MAX_ENTRIES;
      return { ...stack, entries: [...entries.slice(oldest), ...entries.slice(0, oldest)] };
    },
  );
}
