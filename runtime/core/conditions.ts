import type { Host } from "./state.js";

/** Adds a way for an action to be inactive. Its reasons come before those of the ways added earlier. */
export function addConditions(host: Host, unmet: NonNullable<Host["unmet"]>): void {
  const earlier = host.unmet;
  host.unmet = earlier ? (...question) => [...unmet(...question), ...earlier(...question)] : unmet;
}
