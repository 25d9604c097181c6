import type { Loader, Plan, Stage } from "./state.js";

export interface Lazy<Loaded> {
  readonly load: () => PromiseLike<Loaded | { readonly default: Loaded }>;
  /** The runtime's own part, which travels with the handler so that only apps that use it bundle it. */
  readonly prepare: unknown;
}

async function loadInto(plan: Plan, { load }: Loader): Promise<void> {
  const loaded = await load();
  const perform = (loaded as { default?: unknown } | undefined)?.default ?? loaded;
  if (typeof perform !== "function")
    throw new TypeError("A lazy handler must load a function or a default export");
  plan.perform = perform as Plan["perform"];
}

/** Calls that arrive during a load share it. One that fails is tried again by the next call. */
const prepare: Stage = ({ plan }) =>
  (plan.loading ??= loadInto(plan, plan.perform as Loader).finally(() => (plan.loading = undefined)));

/** Loads a performing function, or a module that has one as its default export, at its first call. */
export function lazy<Loaded>(load: () => PromiseLike<Loaded | { readonly default: Loaded }>): Lazy<Loaded> {
  return { load, prepare };
}
