import { isThenable, type Awaitable } from "../../ground/callbacks.js";

export interface Turns {
  readonly busy: () => boolean;
  /** Runs the work after all that came before it. Work that has nothing to wait for is over when this returns. */
  readonly take: <Value>(work: () => Awaitable<Value>) => Promise<Value>;
}

export function createTurns(): Turns {
  const waiting: (() => void)[] = [];
  let busy = false;
  return {
    busy: () => busy,
    async take(work) {
      if (busy) await new Promise<void>((resume) => waiting.push(resume));
      busy = true;
      try {
        const value = work();
        return isThenable(value) ? await value : value;
      } finally {
        const resume = waiting.shift();
        busy = !!resume;
        resume?.();
      }
    },
  };
}
