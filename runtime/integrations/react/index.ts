export { createHooks } from "./hooks.js";
export type { ActionHandle, Hooks } from "./types.js";
