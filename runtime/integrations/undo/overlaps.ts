// An undo or a redo must not pass a call that has made a later change and is still at work.

import type { Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { Failure, Outcome } from "../../index.js";
import { hasChangedSince, type Frame } from "./frames.js";

/** After an `await`, a handler that asks for an undo cannot be told from a user, and would wait for itself. */
const PATIENCE_MS = 2000;

/** One undo or redo that has been asked for. */
export interface Request {
  /** The call whose handler asked, if that is known. */
  readonly asker: Frame | undefined;
  /** The order after which a change stands in its way. */
  readonly since: () => number;
}

export interface Overlaps {
  /** Refuses a request that is in the way of the very call it would wait for. */
  readonly deadlock: (request: Request) => Failure | undefined;
  /** Gives the function that does the work once nothing is in its way. Patience runs from now. */
  readonly after: (request: Request, work: () => Awaitable<Outcome>) => () => Awaitable<Outcome>;
  /** Has the request that waits look again. */
  readonly wake: () => void;
}

const stillRunning = ({ action }: Frame): Failure => failure("busy", `${action.id} is still running`);

/** Whether the frame has yet to start, on a queue that the asker or a call around it holds. */
function queuesBehind({ started, action: { queue } }: Frame, asker: Frame): boolean {
  return !started && !!queue && [...asker.actions].some((held) => held.queue?.name === queue.name);
}

export function createOverlaps(unfinished: () => Frame[]): Overlaps {
  let wake: (() => void) | undefined;

  const inTheWay = ({ since }: Request): Frame[] =>
    unfinished().filter((frame) => hasChangedSince(frame, since()));

  function deadlock(request: Request): Failure | undefined {
    const { asker } = request;
    if (!asker) return undefined;
    const needsAsker = ({ tree }: Frame): boolean =>
      tree === asker.tree || unfinished().some((frame) => frame.tree === tree && queuesBehind(frame, asker));
    const stuck = inTheWay(request).find(needsAsker);
    return stuck && stillRunning(stuck);
  }

  function after(request: Request, work: () => Awaitable<Outcome>): () => Awaitable<Outcome> {
    const deadline = Date.now() + PATIENCE_MS;
    return function proceed(): Awaitable<Outcome> {
      const [running] = inTheWay(request);
      if (!running) return work();
      const left = deadline - Date.now();
      const refusal = left > 0 ? deadlock(request) : stillRunning(running);
      if (refusal) return refusal;
      let timer: ReturnType<typeof setTimeout>;
      return new Promise<void>((resume) => {
        wake = resume;
        timer = setTimeout(resume, left);
      }).then(() => {
        clearTimeout(timer);
        return proceed();
      });
    };
  }

  return { deadlock, after, wake: () => wake?.() };
}
