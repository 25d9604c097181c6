import { useCallback, useState } from "react";
import { readOptions } from "../../access/options.js";
import type { Binding, InvokeOptions } from "../../index.js";
import { senderAt, useCommitted, useExplained, type Place } from "./live.js";

export function useActionAt(place: Place, action: Binding, context: object | undefined): object {
  const { session } = place.store;
  const { id, feature } = action;
  const sender = senderAt(place, context);
  const drawn = useExplained(place, (from) => ({
    ...from.validate(action, { sender, source: "ui" }),
    available: from.availability(feature).status === "available",
  }));
  const committedSender = useCommitted(sender);
  const [unfinished, setUnfinished] = useState<readonly string[]>([]);

  const perform = useCallback(
    (input?: unknown, given?: InvokeOptions) => {
      const options = readOptions(given);
      let waiting = false;
      let finished = false;
      const outcome = session.invoke(id, {
        ...options,
        input,
        source: options?.source ?? "ui",
        sender: options?.sender ?? committedSender.current,
        onComplete(result) {
          finished = true;
          if (waiting) setUnfinished((ids) => ids.filter((_, index) => index !== ids.indexOf(id)));
          return options?.onComplete?.(result);
        },
      });
      // A synchronous call is over by now, and costs no render.
      waiting = !finished;
      if (waiting) setUnfinished((ids) => [...ids, id]);
      return outcome;
    },
    [session, id, committedSender],
  );

  return { ...drawn, action, running: unfinished.includes(id), perform };
}
