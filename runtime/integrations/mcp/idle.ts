const LONGEST_TIMER = 2 ** 31 - 1;

export interface IdleTimer {
  /** Keeps the timer from running until the returned function is called. */
  readonly hold: () => () => void;
  cancel(): void;
}

/** Calls `onIdle` once the last hold has been over for `idleMs`. It keeps no process alive. */
export function idleTimer(idleMs: number, onIdle: () => void): IdleTimer {
  const holds = new Set<unknown>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let cancelled = false;
  return {
    hold() {
      const release = (): void => {
        if (!holds.delete(release) || holds.size || cancelled) return;
        timer = setTimeout(onIdle, Math.min(idleMs, LONGEST_TIMER));
        // Outside Node, a timer may be a number.
        timer.unref?.();
      };
      clearTimeout(timer);
      holds.add(release);
      return release;
    },
    cancel() {
      cancelled = true;
      clearTimeout(timer);
    },
  };
}

/** Gives the response to send. Calls `onEnd`, perhaps twice, when it is over or its client has gone. */
export function untilSent(request: Request, response: Response, onEnd: () => void): Response {
  const { body, headers } = response;
  if (!body || request.signal.aborted || !headers.get("content-type")?.startsWith("text/event-stream")) {
    onEnd();
    return response;
  }
  // Naming the request keeps it from being collected, after which its signal would never abort.
  const end = (): void => {
    request.signal.removeEventListener("abort", end);
    onEnd();
  };
  request.signal.addEventListener("abort", end);
  const { readable, writable } = new TransformStream();
  body.pipeTo(writable).then(end, end);
  return new Response(readable, response);
}
