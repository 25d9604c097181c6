// Following calls more closely than an interceptor can: from their arrival, and through every `next()`.

import { needsConfirmation } from "../capabilities/confirmation/confirmation.js";
import type { Wrapper } from "../capabilities/interception/chain.js";
import { runIntercepted, type InterceptingHost } from "../capabilities/interception/interceptors.js";
import type { Source } from "../core/call-options.js";
import { unfinishedCalls } from "../core/running.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { PlannedRun, Run, SessionState } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Failure, Outcome } from "../ground/outcomes/outcome.js";

export { needsConfirmation };

/** One call. It is the same object from the start to the end, and each member tells how things stand now. */
export interface FollowedCall {
  readonly id: number;
  readonly parentId: number | undefined;
  readonly source: Source;
  readonly outcome: Outcome | undefined;
  readonly aborted?: true;
  readonly plan: { readonly action: Binding; readonly delegate: object | undefined };
  readonly options: { readonly sender?: object | null | undefined };
  /** The nearest enclosing call that has not finished, or that was aborted. */
  readonly parent: object | undefined;
  /** The source that decides whether it is confirmed, if that is not its own. */
  askedBy: Source | undefined;
}

/** One `next()`, or the start of the outermost interceptor. */
export interface Attempt {
  /** What the interceptors and the handler are given. */
  readonly given: object;
  /** How many interceptors stand around it. */
  readonly depth: number;
  /** Whether no interceptor is left inside it. */
  readonly isHandler: boolean;
  readonly next: () => unknown;
}

export interface Follower {
  /** Told before the gate is asked, while the caller is still on the stack. */
  readonly arrived: (call: FollowedCall) => void;
  /** Told once the input is checked and the context read, before either is judged, and also before `from` reads the context. */
  readonly admitted: (call: FollowedCall) => void;
  /** Stands around each attempt, any of which may fail and be made again. */
  readonly attempt: (call: FollowedCall, attempt: Attempt) => unknown;
  readonly ended: (call: FollowedCall) => void;
}

/** What is known of every session's calls, since a handler in one session may ask for an undo in another. */
interface Following {
  /** The call whose handler or interceptor is on the JavaScript stack. */
  executing?: PlannedRun | undefined;
  /** Who asked for the undo or redo that the code on the stack is part of. */
  askedBy?: Source | undefined;
  readonly unfinishedFromOutside: Set<Run>;
  readonly failures: WeakSet<object>;
}

interface FollowedHost extends InterceptingHost {
  following?: Following;
}

/** The session holds its follower, so that one that is dropped is collected with it. */
interface FollowedSession extends SessionState {
  follower?: Follower | undefined;
}

const followerOf = ({ session }: { session: FollowedSession }): Follower | undefined => session.follower;

const confirmedAs = ({ askedBy, source }: Pick<Run, "askedBy" | "source">): Source => askedBy ?? source;

function onStack<Value>(
  following: Following,
  executing: PlannedRun | undefined,
  askedBy: Source | undefined,
  work: () => Value,
): Value {
  const outer = { executing: following.executing, askedBy: following.askedBy };
  Object.assign(following, { executing, askedBy });
  try {
    return work();
  } finally {
    Object.assign(following, outer);
  }
}

function startFollowing(host: FollowedHost): Following {
  const following: Following = { unfinishedFromOutside: new Set(), failures: new WeakSet() };

  function arrive(run: Run): void {
    if (!run.plan) return;
    // A link that an undo function opens is a link, whoever asked for the undo.
    if (needsConfirmation(run.options.source)) run.askedBy = undefined;
    // Being on the stack may be chance, so it can call for a confirmation but never spare one.
    else if (needsConfirmation(following.askedBy)) run.askedBy = following.askedBy;
    followerOf(run)?.arrived(run as PlannedRun);
    if (needsConfirmation(confirmedAs(run))) following.unfinishedFromOutside.add(run);
  }

  function layer(run: PlannedRun, depth: number, isHandler: boolean): Wrapper {
    return (given, next) =>
      onStack(following, run, run.askedBy, () => {
        const follower = followerOf(run);
        return follower ? follower.attempt(run, { given, depth, isHandler, next }) : next();
      });
  }

  host.slots.history = { arrive, recallContext: (run) => followerOf(run)?.admitted(run) };
  host.slots.intercept = runIntercepted;
  host.interleave = (run, wrappers) => [
    ...wrappers.flatMap((wrap, depth) => [layer(run, depth, false), wrap]),
    layer(run, wrappers.length, true),
  ];
  host.watchers.add((type, run) => {
    if (type === "will") return;
    following.unfinishedFromOutside.delete(run);
    if (run.outcome?.ok === false) following.failures.add(run.outcome);
    followerOf(run)?.ended(run as PlannedRun);
  });
  return following;
}

function followingOf(session: AnySession): Following {
  const host: FollowedHost = stateOf(session).host;
  return (host.following ??= startFollowing(host));
}

/** Tells the follower of the session's own calls. A session has at most one. */
export function followCalls(session: AnySession, follower: Follower): () => void {
  const own = stateOf<FollowedSession>(session);
  followingOf(session);
  own.follower = follower;
  return () => (own.follower = undefined);
}

/** The call that a handler was given as `given`, or else the one that is on the stack, in any session of the app. */
export function askingCall(session: AnySession, given: unknown): FollowedCall | undefined {
  const host: FollowedHost = stateOf(session).host;
  return host.intercepted?.get(given as object) ?? host.following?.executing;
}

/** The source of an unfinished call, in any session of the app, that needs confirmation. */
export function unfinishedOutsideSource(session: AnySession): Source | undefined {
  return [...followingOf(session).unfinishedFromOutside, ...unfinishedCalls(stateOf(session))]
    .map(confirmedAs)
    .find(needsConfirmation);
}

/** Runs `work`. The calls that it makes before it returns are confirmed if that source's would be. */
export function onBehalfOf<Value>(session: AnySession, source: Source | undefined, work: () => Value): Value {
  const following = followingOf(session);
  return onStack(following, following.executing, source, work);
}

/** Whether the value is the outcome of one of the app's calls that did not succeed. */
export function isFailure(session: AnySession, value: unknown): value is Failure {
  return followingOf(session).failures.has(value as object);
}
