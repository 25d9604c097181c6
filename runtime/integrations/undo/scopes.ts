import type { Scope, Undo } from "./model.js";

export const scopeIn = (outer: Scope | undefined): Scope => ({ state: "open", undos: [], outer });

/** Whether the scope's undos can still become part of a step. */
export function isLive(scope: Scope): boolean {
  for (let around: Scope | undefined = scope; around; around = around.outer)
    if (around.state === "dropped") return false;
  return true;
}

export function drop(scope: Scope): void {
  scope.state = "dropped";
  scope.undos = [];
}

/** Puts undos in the nearest scope, from this one outwards, that is undecided. If all were kept, gives them back. */
export function place(undos: Undo[], scope: Scope | undefined): Undo[] {
  let nearest = scope;
  while (nearest?.state === "kept") nearest = nearest.outer;
  if (!nearest) return undos;
  if (nearest.state === "open") for (const undo of undos) nearest.undos.push(undo);
  return [];
}

/** Hands an open scope's undos outwards, and gives them if nothing around it is left to decide. */
export function keep(scope: Scope): Undo[] {
  if (scope.state !== "open") return [];
  scope.state = "kept";
  // Skipping the kept ones leaves an endless chain of nested calls collectable.
  while (scope.outer?.state === "kept") scope.outer = scope.outer.outer;
  return place(scope.undos.splice(0), scope.outer);
}
