import type { Lazy } from "../types/handlers.js";
import type { Plan, Step } from "./state.js";

async function loadInto(plan: Plan, { load }: Lazy<unknown>): Promise<void> {
  const loaded = await load();
  const perform = (loaded as { default?: unknown } | undefined)?.default ?? loaded;
  if (typeof perform !== "function")
    throw new TypeError("A lazy handler must load a function or a default export");
  plan.perform = perform as Plan["perform"];
}

/** Calls that arrive during a load share it. One that fails is tried again by the next call. */
const prepare: Step = ({ plan }) =>
  typeof plan.perform === "object" &&
  (plan.loading ??= loadInto(plan, plan.perform).finally(() => (plan.loading = undefined)));

/** Loads a performing function, or a module that has one as its default export, at its first call. */
export function lazy<Loaded>(load: () => PromiseLike<Loaded | { readonly default: Loaded }>): Lazy<Loaded> {
  return { load, prepare };
}
