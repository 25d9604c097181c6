import type { Table } from "../ground/shapes/shape.js";

export interface CoreOptions {
  /** Localises every text that a user can see. `actions-gen messages` lists the keys, which a table may nest at their dots. */
  readonly messages?:
    Table<string | object> | ((key: string, fallback: string) => string | undefined) | undefined;
  /** The language of `messages`, such as `pt-BR` or `pt_BR`, for plural rules. By default the page's, or else the system's. */
  readonly locale?: string | (() => string | undefined) | undefined;
  /** Localises a title, before `messages` is asked. `key` is the action's id followed by `.title` or `.shortTitle`. */
  readonly translate?: (key: string, fallback: string) => string | undefined;
  /**
   * Claims something that a handler threw, by giving `true` or by throwing it again. The call's
   * promise then rejects with it, and no error is logged. Clicks, keys and tools still get `failed`.
   */
  readonly rethrow?: (cause: unknown) => boolean | void;
}
