import type { ActivityDetails, ActivityOptions } from "../capabilities/activities/activity.js";
import type { AnalyticsOptions, AnalyticsResult } from "../capabilities/analytics/options.js";
import type { ConfirmationOptions } from "../capabilities/confirmation/options.js";
import type { GateSources } from "../capabilities/gates/sources.js";
import type { LogOptions } from "../capabilities/logs/logger.js";
import type { PresenterOptions } from "../capabilities/presenters/options.js";
import type { Remote, RemoteOptions } from "../capabilities/remote/options.js";
import type { UrlOptions } from "../capabilities/urls/options.js";
import type { CoreOptions } from "../core/options.js";
import type { CallFacts } from "../core/session.js";
import type { Awaitable } from "../ground/callbacks.js";
import type { Trait, TraitsOf } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { CheckedInput, ContextFor, HandlersFor } from "./handlers.js";
import type { AnyCallOf } from "./any-call.js";
import type { Session } from "./session.js";

/** A call that has passed the gate, the input check and validation, and has not started. */
export interface PendingCall<Types extends ManifestTypes = ManifestTypes> extends CallFacts<Session<Types>> {
  /** The action's id. The runtime always gives it, but a call that a test makes by hand need not. */
  readonly id?: string;
  /** The checked input, with its defaults. */
  readonly input: unknown;
  /** The context values that the handler will get. */
  readonly context: Types["context"];
  /** The element or responder that asked for the action, if the call named one. */
  readonly sender: object | undefined;
}

/** A pending call as the runtime gives it: checking its `id` narrows its `input`. */
export type GivenCall<Types extends ManifestTypes> = PendingCall<Types> & AnyCallOf<Types>;

/** A call of one particular action that has passed its checks and has not started. */
interface PendingCallOf<Types extends ManifestTypes, Id extends string, A> extends Omit<
  PendingCall<Types>,
  "context"
> {
  /** The id of the action whose presenter is wanted. */
  readonly id: Id;
  /** The checked input, with its defaults. */
  readonly input: CheckedInput<A>;
  /** The context values that the handler will get. */
  readonly context: ContextFor<Types, A>;
}

/** A function for each action that has a `presenter`, which supplies one to a call that brought none. */
type Presenters<Types extends ManifestTypes, Actions = Types["actions"]> = {
  readonly [Id in keyof Actions]?: TraitsOf<Actions[Id]> extends { presenter: unknown }
    ? (
        call: PendingCallOf<Types, Id & string, Actions[Id]>,
      ) => Awaitable<Trait<Actions[Id], "presenter", never> | undefined>
    : `${Id & string} has no presenter in the manifest`;
};

/** Something the user did that can be taken up again by opening `url`. */
export interface Activity<Types extends ManifestTypes = ManifestTypes>
  extends CallFacts<Session<Types>>, ActivityDetails {}

/** What `createApp`'s `analytics` function is told of a finished call. Checking its `id` narrows its `attributes`. */
export type AnalyticsReport<Types extends ManifestTypes = ManifestTypes> = Types["analytics"] &
  CallFacts<Session<Types>> &
  AnalyticsResult;

/** The options that every way of making an app shares. `Call` is what `confirm` and `presenterFor` are given. */
export interface AppHooks<Types extends ManifestTypes = ManifestTypes, Call = PendingCall<Types>>
  extends
    CoreOptions,
    LogOptions,
    UrlOptions,
    RemoteOptions,
    ConfirmationOptions<Call>,
    PresenterOptions<Call, Presenters<Types>>,
    ActivityOptions<Activity<Types>>,
    AnalyticsOptions<AnalyticsReport<Types>> {}

/** The `gates` option, which is required if the manifest has constraints that need a source. */
type Gates<Types extends ManifestTypes> = [Types["gates"]] extends [never]
  ? {
      /**
       * Where the app finds its platform, flags, toggles, purchases and permissions. The compiler asks for each
       * source that the manifest needs.
       */
      readonly gates?: GateSources<Types>;
    }
  : {
      /**
       * Where the app finds its platform, flags, toggles, purchases and permissions. The compiler asks for each
       * source that the manifest needs.
       */
      readonly gates: GateSources<Types> & Required<Pick<GateSources<Types>, Types["gates"]>>;
    };

/** Makes the `remote` option required if the manifest has remote actions. */
type RemoteIfNeeded<Types extends ManifestTypes> = Types extends { remote: true }
  ? {
      /** Carries the calls of remote actions to their server, as `fetchRemote("/actions")` does. */
      readonly remote: Remote;
    }
  : unknown;

/**
 * The options of `createApp`, as the type of a variable that holds them. Code may call their hooks with any
 * `PendingCall`.
 */
export type AppOptionsFor<Types extends ManifestTypes, Handlers = HandlersFor<Types>> = AppHooks<Types> &
  Gates<Types> &
  RemoteIfNeeded<Types> & {
    /** The code that performs each action, by the action's id. */
    readonly handlers: Handlers;
  };

/** Options as `createApp` takes them. Only the runtime calls these hooks, so they can count on a call's `id`. */
export type CreateAppOptions<Types extends ManifestTypes, Handlers> = AppHooks<Types, GivenCall<Types>> &
  Gates<Types> &
  RemoteIfNeeded<Types> & {
    /**
     * The code that performs each action, by the action's id. Each is a function, or an object with `perform` or
     * `delegate`.
     */
    readonly handlers: Handlers;
  };

/** Options as `createServerApp` takes them. It needs no gates of its own, since each user's session has them. */
export type ServerAppOptions<Types extends ManifestTypes, Handlers> = AppHooks<Types, GivenCall<Types>> & {
  /** The gate sources of the server's own session, for calls that it makes on nobody's behalf. */
  readonly gates?: GateSources<Types>;
  /** The code that performs each remote action, and any other action that those perform. */
  readonly handlers: Handlers;
  /** A server performs remote actions itself, so it takes no `remote`. */
  readonly remote?: never;
};
