import { availabilityOf } from "../gates/availability.js";
import { createGatekeeper } from "../gates/gatekeeper.js";
import { logsOf } from "../logging/origins.js";
import type { Binding } from "../types/binding.js";
import type { GateSources } from "../types/gates.js";
import type { LinkOptions, OpenOptions } from "../types/options.js";
import { failure, type Failure } from "../types/outcome.js";
import type { Session, SessionOptions } from "../types/session.js";
import { eventOf } from "./events.js";
import { abort } from "./lifecycle.js";
import { registrations } from "./listeners.js";
import { callsOf, performFound } from "./pipeline.js";
import { closeStack, listStacks } from "./stacks.js";
import { STATE, type Host, type SessionState } from "./state.js";
import { listActions, validator } from "./validation.js";

/** The typed calls are the same functions; only the compiler tells their arguments apart. */
type UntypedSession = Omit<Session, "perform" | "request" | "link"> &
  Record<"perform" | "request" | "link", unknown>;

const noUrls = (): Failure => failure("no-route", "No action has urls");

/** Nothing long-lived points at a session, so one that is dropped is collected. */
export function createSession(
  host: Host,
  name: string,
  options: SessionOptions,
  creator?: SessionState,
): SessionState {
  // A session with gates is another user, and must see nothing of its creator's.
  const outer = options.gates ? undefined : creator;
  const state = {
    host,
    name,
    userInitiated: options.userInitiated,
    gates:
      outer?.gates ??
      createGatekeeper(
        {
          ...options.gates,
          platform: options.gates?.platform ?? creator?.gates.sources.platform,
        } as GateSources,
        host.report,
      ),
    providers: registrations(),
    outer,
    responderFinders: registrations(),
    watchers: registrations(),
    stacks: new Map(),
    pending: new Set(),
    cleanups: new Set(),
    latest: undefined,
    nesting: 0,
    closed: false,
  } as SessionState;

  function subscribe(listener: () => unknown): () => void {
    const unsubscribe = state.gates.subscribe(listener);
    const undo = (): void => {
      if (state.cleanups.delete(undo)) unsubscribe();
    };
    state.cleanups.add(undo);
    if (state.closed) undo();
    return undo;
  }

  const api: UntypedSession = {
    name,
    ...callsOf(state),
    open: (url, given?: OpenOptions) =>
      performFound(state, undefined, host.router?.find(url) ?? noUrls(), {
        ...given,
        input: undefined,
        skipValidation: false,
        source: given?.source === "activity" ? "activity" : "url",
      }),
    resolve: host.resolve,
    match: (url) => host.router?.match(url) ?? noUrls(),
    link(action: Binding, input: unknown, given?: LinkOptions) {
      if (!host.router) throw new TypeError(`${action.id} has no urls`);
      return host.router.link(action, input, given);
    },

    provide: state.providers.add,
    validate: (target, given) => validator(state, given ?? {})(target),
    list: (given) => listActions(state, given ?? {}),
    observe: (listener) => (creator ? state : host).watchers.add((type, run) => listener(eventOf(type, run))),

    availability: (feature) => availabilityOf(state, feature),
    subscribe,
    authorize: async (feature, coordinator) =>
      host.authorize?.(state, feature, coordinator) ?? {
        availability: availabilityOf(state, feature),
        outstanding: [],
        cancelled: false,
      },
    ready: state.gates.ready,
    toggles: state.gates.toggles,

    current: undefined,
    stacks: () => listStacks(state),
    logs: (topic, activity) => logsOf({ session: state }, topic, activity),
    logging: host.logging.control,
    session: (childName, given) => createSession(host, childName, given ?? {}, state).api,
    close() {
      state.closed = true;
      for (const run of state.pending) abort(run);
      for (const stack of state.stacks.values()) closeStack(state, stack);
      for (const undo of state.cleanups) undo();
    },
  };
  state.api = Object.defineProperties(api as Session, {
    current: { get: () => state.latest?.plan?.action },
    [STATE]: { value: state },
  });
  return state;
}
