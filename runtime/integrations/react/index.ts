export { createHooks } from "./hooks.js";
export type { ActionHandle, Hooks, MenuItemHandle } from "./types.js";
