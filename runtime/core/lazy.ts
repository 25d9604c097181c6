import type { Lazy } from "../types/handlers.js";

/** Loads a performing function, or a module that has one as its default export, at its first call. */
export function lazy<Loaded>(load: () => PromiseLike<Loaded | { readonly default: Loaded }>): Lazy<Loaded> {
  return { load };
}
