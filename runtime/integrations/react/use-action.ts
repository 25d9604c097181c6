import { useCallback, useState, useSyncExternalStore } from "react";
import { readOptions } from "../../access/options.js";
import { registrations } from "../../ground/callbacks.js";
import type { Binding, InvokeOptions } from "../../index.js";
import { senderAt, useCommitted, useExplained, type Place } from "./live.js";

interface Calls {
  readonly subscribe: (listener: () => void) => () => void;
  readonly has: (id: string) => boolean;
  /** Gives the function that ends it. */
  readonly begin: (id: string) => () => void;
}

/** One hook's unfinished calls. They are not state, which a form's action or a transition would hold back until its end. */
function trackCalls(): Calls {
  const ids = registrations<string>();
  const listeners = registrations<() => void>();
  const notify = (): void => listeners.items.forEach((listener) => listener());
  return {
    subscribe: (listener) => listeners.add(listener),
    has: (id) => ids.items.includes(id),
    begin(id) {
      const remove = ids.add(id);
      notify();
      return () => {
        remove();
        notify();
      };
    },
  };
}

export function useActionAt(place: Place, action: Binding, context: object | undefined): object {
  const { session } = place.store;
  const { id, feature } = action;
  const sender = senderAt(place, context);
  const drawn = useExplained(place, (from) => ({
    ...from.validate(action, { sender, source: "ui" }),
    available: from.availability(feature).status === "available",
  }));
  const committedSender = useCommitted(sender);
  const [calls] = useState(trackCalls);
  const running = useSyncExternalStore(
    calls.subscribe,
    () => calls.has(id),
    () => false,
  );

  const perform = useCallback(
    (input?: unknown, given?: InvokeOptions) => {
      const options = readOptions(given);
      let end: (() => void) | undefined;
      let finished = false;
      const outcome = session.invoke(id, {
        ...options,
        input,
        source: options?.source ?? "ui",
        sender: options?.sender ?? committedSender.current,
        onComplete(result) {
          finished = true;
          end?.();
          return options?.onComplete?.(result);
        },
      });
      // A synchronous call is over by now, and costs no render.
      if (!finished) end = calls.begin(id);
      return outcome;
    },
    [session, id, committedSender, calls],
  );

  return { ...drawn, action, running, perform };
}
