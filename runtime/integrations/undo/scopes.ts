import type { Undo } from "./step.js";

/** The undos of a call, or of one attempt within it, which stand or fall together. */
export interface Scope {
  state: "open" | "kept" | "dropped";
  undos: Undo[];
  outer: Scope | undefined;
}

export const scopeIn = (outer: Scope | undefined): Scope => ({ state: "open", undos: [], outer });

/** Whether the scope's undos can still become part of a step. */
export function isLive(scope: Scope): boolean {
  for (let around: Scope | undefined = scope; around; around = around.outer)
    if (around.state === "dropped") return false;
  return true;
}

export function drop(scope: Scope | undefined): void {
  if (!scope) return;
  scope.state = "dropped";
  scope.undos = [];
}

/** Hands an open scope's undos to the nearest one around it that is undecided. If there is none, gives them. */
export function keep(scope: Scope | undefined): Undo[] {
  if (scope?.state !== "open") return [];
  const undos = scope.undos.splice(0);
  scope.state = "kept";
  // Skipping the kept ones also leaves an endless chain of nested calls collectable.
  while (scope.outer?.state === "kept") scope.outer = scope.outer.outer;
  if (!scope.outer) return undos;
  if (scope.outer.state === "open") for (const undo of undos) scope.outer.undos.push(undo);
  return [];
}
