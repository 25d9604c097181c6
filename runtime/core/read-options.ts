import { quietly } from "../ground/callbacks.js";
import type { Members } from "../ground/shapes/objects.js";
import type { InvokeOptions } from "./call-options.js";

export interface ReadOptions extends InvokeOptions {
  /** The call came from another process, which has confirmed it, filled in `from`, and reports its analytics and activity. */
  readonly isRequest?: true;
  /** What a getter threw, which the call fails with. */
  readonly unreadable?: { readonly cause: unknown } | undefined;
  /** Only for a call that repeats another: what `from` found the first time. */
  readonly filled?: ReadonlyMap<object, Members> | undefined;
}

/** Copies a caller's options as the call arrives, so that no getter or proxy can throw in the middle of it. */
export function readOptions(given: ReadOptions | null | undefined): ReadOptions | undefined {
  if (!given) return undefined;
  try {
    return {
      source: given.source,
      userInitiated: given.userInitiated,
      sender: given.sender,
      context: given.context,
      signal: given.signal,
      input: given.input,
      presenter: given.presenter,
      skipValidation: given.skipValidation,
      rethrow: given.rethrow,
      onComplete: given.onComplete,
      unreadable: given.unreadable,
    };
  } catch (cause) {
    // The failure is still recorded under its source, masked and told to whoever waits for it.
    return {
      source: quietly(() => given.source),
      context: quietly(() => given.context),
      input: quietly(() => given.input),
      onComplete: quietly(() => given.onComplete),
      unreadable: { cause },
    };
  }
}
