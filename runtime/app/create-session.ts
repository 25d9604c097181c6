import { availabilityOf } from "../capabilities/gates/availability.js";
import { createGatekeeper } from "../capabilities/gates/gatekeeper.js";
import type { GateSources } from "../capabilities/gates/sources.js";
import { logsOf } from "../capabilities/logs/call-logs.js";
import { loggingOf } from "../capabilities/logs/app-logging.js";
import type { LinkOptions, OpenOptions } from "../capabilities/urls/options.js";
import { abort } from "../core/ending.js";
import { performFound } from "../core/pipeline.js";
import { readOptions } from "../core/read-options.js";
import { STATE, stateOf, untilClosed } from "../core/session-state.js";
import { closeStack, listStacks } from "../core/stacks.js";
import { freshValidator, listActions } from "../core/validation.js";
import { registrations } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import { failure, type Failure } from "../ground/outcomes/outcome.js";
import { eventOf } from "./events.js";
import type { Session, SessionOptions } from "./session.js";
import { callsOf } from "./start-calls.js";
import type { AppSession } from "./app-session.js";

/** The typed calls are the same functions; only the compiler tells their arguments apart. */
type UntypedSession = Omit<Session, "perform" | "request" | "link" | "current"> &
  Record<"perform" | "request" | "link", unknown>;

const noUrls = (): Failure => failure("no-route", "No action has urls");

// One getter for all sessions: V8 keeps accessors among its old objects, so one that held a session would make it old too.
function currentAction(this: Session): Binding | undefined {
  return stateOf(this).latest?.plan?.action;
}

/** Nothing long-lived points at a session, so one that is dropped is collected. */
export function createSession(
  host: AppSession["host"],
  name: string,
  options: SessionOptions,
  creator?: AppSession,
): AppSession {
  // A session with gates is another user, and must see nothing of its creator's. The key alone decides that, so that
  // `gates: user?.gates` with no user does not inherit the app's rights.
  const outer = "gates" in options ? undefined : creator;
  const state = {
    host,
    name,
    userInitiated: options.userInitiated,
    gates:
      outer?.gates ??
      createGatekeeper(host, {
        ...options.gates,
        platform: options.gates?.platform ?? creator?.gates.sources.platform,
      } as GateSources),
    providers: registrations(),
    outer,
    watchers: registrations(),
    stacks: new Map(),
    pending: new Set(),
    cleanups: new Set(),
    latest: undefined,
    nesting: 0,
    closed: false,
  } as AppSession;

  const api: UntypedSession = {
    name,
    userInitiated: state.userInitiated ?? true,
    ...callsOf(state),
    open(url, given?: OpenOptions) {
      const read = readOptions(given);
      return performFound(state, undefined, host.router?.find(url) ?? noUrls(), {
        ...read,
        input: undefined,
        skipValidation: false,
        source: read?.source === "activity" ? "activity" : "url",
      });
    },
    resolve: host.resolve,
    match: (url) => host.router?.match(url) ?? noUrls(),
    link(action: Binding, input: unknown, given?: LinkOptions) {
      if (!host.router) throw new TypeError(`${action.id} has no urls`);
      return host.router.link(action, input, given);
    },

    provide(provider) {
      const remove = state.providers.add(provider);
      host.changed?.(state);
      return () => {
        remove();
        host.changed?.(state);
      };
    },
    validate: (target, given) => freshValidator(state, given ?? {})(target),
    list: (given) => listActions(state, given ?? {}),
    observe: (listener) => (creator ? state : host).watchers.add((type, run) => listener(eventOf(type, run))),

    availability: (feature) => availabilityOf(state.gates, feature),
    subscribe: (listener) => untilClosed(state, state.gates.subscribe(listener)),
    authorize: async (feature, coordinator) =>
      host.authorize?.(state, feature, coordinator) ?? {
        availability: availabilityOf(state.gates, feature),
        outstanding: [],
        cancelled: false,
      },
    ready: state.gates.ready,
    toggles: state.gates.toggles,

    stacks: () => listStacks(state),
    logs: (topic, activity) => logsOf({ session: state }, topic, activity),
    logging: loggingOf(host).control,
    session: (childName, given) => createSession(host, childName, given ?? {}, state).api,
    close() {
      state.closed = true;
      for (const run of state.pending) abort(run);
      for (const stack of state.stacks.values()) closeStack(state, stack);
      for (const undo of state.cleanups) undo();
    },
  };
  state.api = Object.defineProperties(api as Session, {
    current: { get: currentAction, enumerable: true },
    [STATE]: { value: () => state },
  });
  return state;
}
