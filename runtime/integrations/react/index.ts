export { createHooks } from "./hooks.js";
export type { ActionHandle, Hooks, MenuItemHandle } from "./types.js";
export { createFormHooks, type FormHooks } from "./form-hooks.js";
export { createSearchHooks, type SearchHooks, type SearchResults } from "./search-hooks.js";
export { createShortcutHooks, type ShortcutHooks, type ShownShortcut } from "./shortcut-hooks.js";
