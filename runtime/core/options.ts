import type { Table } from "../ground/shapes/shape.js";

/** The options of `createApp` for its language, and for frameworks that steer by throwing. */
export interface CoreOptions {
  /** Localises every text that a user can see. `actions-gen messages` lists the keys, which a table may nest at their dots. */
  readonly messages?:
    Table<string | object> | ((key: string, fallback: string) => string | undefined) | undefined;
  /** The language of `messages`, such as `pt-BR` or `pt_BR`, for plural rules. By default the page's, or else the system's. */
  readonly locale?: string | (() => string | undefined) | undefined;
  /** Localises a title, before `messages` is asked. `key` is the action's id followed by `.title` or `.shortTitle`. */
  readonly translate?: (key: string, fallback: string) => string | undefined;
  /**
   * Lets a framework's redirect, or anything else that steers by throwing, pass through a call. It is asked about
   * what a handler or an interceptor threw, but not `validate` or a hook, and claims it by giving `true` at once or
   * by throwing it again.
   *
   * The call's promise then rejects with it, up through delegates and through parents that await the call. No error
   * is logged, though observers still see `failed`. Clicks, keys, tools and links in a bound page give `failed` as
   * usual, since nobody could catch a rejection there.
   */
  readonly rethrow?: (cause: unknown) => boolean | void;
}
