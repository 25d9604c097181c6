// Undos and redos run one at a time, in the order asked, and none passes a call that is making a later change.

import type { FollowedCall } from "../../access/interception.js";
import { failWith, lendQueues } from "../../access/repeats.js";
import { isThenable, type Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { Binding, Failure, Outcome } from "../../index.js";
import { hasChangedSince } from "./frames.js";
import type { Frame } from "./model.js";
import type { Recorder } from "./recorder.js";
import { isLive } from "./scopes.js";

/** After an `await`, a handler that asks without giving its call cannot be told from a user, and may wait for itself. */
const PATIENCE_MS = 2000;

/** One undo or redo that has been asked for. */
export interface Request {
  /** The call that asked, if that is known. */
  readonly asker: FollowedCall | undefined;
  /** The order after which a change stands in its way. */
  readonly since: () => number;
  /** Whether it also waits for a call that is likely to make a step, and has changed nothing yet. */
  readonly looksAhead: boolean;
  readonly work: () => Awaitable<Outcome>;
}

export interface Turns {
  /** Work that has nothing to wait for is over when this returns. */
  readonly take: (request: Request) => Promise<Outcome>;
  /** Has the requests that wait look again. */
  readonly wake: () => void;
}

/** What stands in a request's way, as things are each time that it is asked. */
interface Obstacles {
  /** A call that must end first. */
  readonly awaited: () => Frame | undefined;
  /** Such a call that is known to wait for the asker in turn. */
  readonly stuck: () => Frame | undefined;
  /** A call that may be the unknown asker, and holds the queue that one of these waits for. */
  readonly blocker: (waiting: readonly Frame[]) => Frame | undefined;
}

const actionOf = (frame: Frame): Binding => frame.call.plan.action;

const stillRunning = (frame: Frame): Failure => failure("busy", `${actionOf(frame).id} is still running`);

const goesOnAfter = (frame: Frame): Failure =>
  failure(
    "busy",
    `The step goes on once ${actionOf(frame).id} frees its queue. If that action asked, have it pass its call.`,
  );

const STILL_WAITING =
  "An undo or a redo has waited two seconds for the step before it. If that step's own code asked for it and awaits it, " +
  "neither will ever end.";

/** Whether the frame has yet to start, on a queue that the other holds. */
function queuesBehind(frame: Frame, holder: Frame): boolean {
  const { queue } = actionOf(frame);
  return !frame.hasStarted && !!holder.hasStarted && !!queue && queue.name === actionOf(holder).queue?.name;
}

/** `stepMakers` are the actions that have made a step before. */
export function createTurns(
  { unfinished, insideStep }: Recorder,
  stepMakers: WeakSet<Binding>,
  warn: (message: string) => void,
): Turns {
  const line: Request[] = [];
  const sleepers: (() => void)[] = [];
  const frames = (): Frame[] => [...unfinished.values()];
  const isOfStep = (frame: Frame | undefined): boolean => !!frame && frame.tree.madeBy !== "app";
  const wake = (): void => sleepers.splice(0).forEach((resume) => resume());
  const nextChange = (): Promise<void> => new Promise((resume) => sleepers.push(resume));

  function obstaclesTo({ asker, since, looksAhead }: Request): Obstacles {
    const askerTree = unfinished.get(asker)?.tree;
    const earlier = frames().filter((frame) => !isOfStep(frame));
    const present = (): Frame[] => earlier.filter(({ call }) => !call.outcome);
    const suspects = (): Frame[] =>
      present().filter((frame) => (asker ? frame.tree === askerTree : !stepMakers.has(actionOf(frame))));
    const needsAsker = ({ tree }: Frame): boolean =>
      tree === askerTree ||
      frames().some(
        (frame) => frame.tree === tree && suspects().some((holder) => queuesBehind(frame, holder)),
      );
    const changers = (): Frame[] => frames().filter((frame) => hasChangedSince(frame, since()));
    const isAboutToChange = (frame: Frame): boolean =>
      stepMakers.has(actionOf(frame)) &&
      isLive(frame.own) &&
      !hasChangedSince(frame, 0) &&
      !needsAsker(frame);
    return {
      awaited: () => changers()[0] ?? (looksAhead ? present().find(isAboutToChange) : undefined),
      stuck: () => asker && changers().find(needsAsker),
      blocker: (waiting) =>
        asker ? undefined : suspects().find((holder) => waiting.some((frame) => queuesBehind(frame, holder))),
    };
  }

  /** Answers an unknown asker whose step waits for a queue that it may hold itself, so that it ends and frees the queue. */
  function unblock({ blocker }: Obstacles, answer: (outcome: Outcome) => void): void {
    for (const frame of frames().filter(isOfStep)) {
      const holder = blocker([frame]);
      if (!holder) continue;
      // A redo that has yet to start can give up with nothing lost. Any other step would be left half done.
      if (frame.tree.madeBy === "redo" && frame === frame.tree.root)
        failWith(frame.call, stillRunning(holder));
      // A later request of an unknown asker gives way by itself, which is enough if that asker is the holder.
      else if (line.slice(1).every(({ asker }) => asker)) answer(goesOnAfter(holder));
    }
  }

  /** The request keeps its place in the line until its work is over, even if it is answered early. */
  async function serve(request: Request, answerEarly: (outcome: Outcome) => void): Promise<Outcome> {
    const { asker, work } = request;
    // It would wait for the step that is waiting for it.
    if (line.length && insideStep(asker)) return failure("busy", "A step cannot start an undo or a redo");
    const obstacles = obstaclesTo(request);
    line.push(request);
    // The asker waits for this request and those before it, so they must not wait for its queue.
    const stopLending = asker && lendQueues(asker, (call) => isOfStep(unfinished.get(call)));
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isLate = false;
    function unblockLater(): void {
      if (!line.includes(request)) return;
      timer = setTimeout(() => {
        // The step may come to a queue only after this.
        void nextChange().then(unblockLater);
        unblock(obstacles, answerEarly);
      }, PATIENCE_MS);
    }
    try {
      for (;;) {
        const isFirst = line[0] === request;
        const obstacle = isFirst ? obstacles.awaited() : obstacles.blocker(frames().filter(isOfStep));
        if (isFirst && !obstacle) break;
        const hopeless = obstacles.stuck() ?? (isLate ? obstacle : undefined);
        if (hopeless) return stillRunning(hopeless);
        timer ??= setTimeout(() => {
          isLate = true;
          // It is not refused, since it may as well be the user's second undo behind a slow first.
          if (line[0] !== request) warn(STILL_WAITING);
          wake();
        }, PATIENCE_MS);
        await nextChange();
      }
      clearTimeout(timer);
      const outcome = work();
      if (!isThenable(outcome)) return outcome;
      if (!asker) unblockLater();
      return await outcome;
    } finally {
      clearTimeout(timer);
      stopLending?.();
      line.splice(line.indexOf(request), 1);
      wake();
    }
  }

  return {
    take: (request) => new Promise((answer, reject) => void serve(request, answer).then(answer, reject)),
    wake,
  };
}
