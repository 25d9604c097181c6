import type { Frame, Step, Undo } from "./model.js";

/** The call's own text, or else the one that all its undos have, as when it only delegates. */
export function mergeTextOf(frame: Frame, undos: readonly Undo[]): string | undefined {
  const own = undos.findLast(({ owner, merge }) => owner === frame && merge !== undefined);
  const shared = undos[0]?.merge;
  return own?.merge ?? (undos.every(({ merge }) => merge === shared) ? shared : undefined);
}

export function addUndos(step: Step, undos: readonly Undo[]): void {
  for (const undo of undos) {
    step.undos.push(undo);
    step.order = Math.max(step.order, undo.order);
    for (const action of undo.origin.actions) step.actions.add(action);
  }
  step.undos.sort((a, b) => a.order - b.order);
}

/** Where the last `count` steps of a stack begin, if merged ones count as one. */
export function startOfLast(count: number, stack: readonly Step[]): number {
  let start = stack.length;
  for (let left = count; left && start; left--) {
    const merge = stack[--start]?.merge;
    while (merge !== undefined && stack[start - 1]?.merge === merge) start--;
  }
  return start;
}

/** The top of a stack, and the steps that are merged with it, from the top down. */
export const topOf = (stack: readonly Step[]): Step[] => stack.slice(startOfLast(1, stack)).reverse();
