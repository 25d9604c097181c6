import type { Loader, Plan, Stage } from "./state.js";

/** A handler that is loaded at its first call, as `lazy` makes. */
export interface Lazy<Loaded> {
  /** Loads the function, or the module whose default export it is. */
  readonly load: () => PromiseLike<
    | Loaded
    | {
        /** The function, where a module exports it as its default. */
        readonly default: Loaded;
      }
  >;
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

/**
 * Keeps a handler out of the main bundle, and loads it at the action's first call. `load` gives the function, or a
 * module that has it as its default export. If loading fails, the next call tries again.
 *
 * @example
 * createApp({ gates, handlers: { ...handlers, "notes.export": lazy(() => import("./export.js")) } });
 */
export function lazy<Loaded>(
  load: () => PromiseLike<
    | Loaded
    | {
        /** The function, where a module exports it as its default. */
        readonly default: Loaded;
      }
  >,
): Lazy<Loaded> {
  return { load, prepare };
}
