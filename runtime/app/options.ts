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
  readonly input: unknown;
  readonly context: Types["context"];
  readonly sender: object | undefined;
}

/** A pending call as the runtime gives it: checking its `id` narrows its `input`. */
export type GivenCall<Types extends ManifestTypes> = PendingCall<Types> & AnyCallOf<Types>;

interface PendingCallOf<Types extends ManifestTypes, Id extends string, A> extends Omit<
  PendingCall<Types>,
  "context"
> {
  readonly id: Id;
  readonly input: CheckedInput<A>;
  readonly context: ContextFor<Types, A>;
}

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

export type AnalyticsReport<Types extends ManifestTypes = ManifestTypes> = Types["analytics"] &
  CallFacts<Session<Types>> &
  AnalyticsResult;

/** `Call` is what `confirm` and `presenterFor` take. */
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

type Gates<Types extends ManifestTypes> = [Types["gates"]] extends [never]
  ? { readonly gates?: GateSources<Types> }
  : { readonly gates: GateSources<Types> & Required<Pick<GateSources<Types>, Types["gates"]>> };

type RemoteIfNeeded<Types extends ManifestTypes> = Types extends { remote: true }
  ? { readonly remote: Remote }
  : unknown;

/** Options as a program holds them. It may call their hooks itself, with any `PendingCall`. */
export type AppOptionsFor<Types extends ManifestTypes, Handlers = HandlersFor<Types>> = AppHooks<Types> &
  Gates<Types> &
  RemoteIfNeeded<Types> & { readonly handlers: Handlers };

/** Options as `createApp` takes them. Only the runtime calls these hooks, so they can count on a call's `id`. */
export type CreateAppOptions<Types extends ManifestTypes, Handlers> = AppHooks<Types, GivenCall<Types>> &
  Gates<Types> &
  RemoteIfNeeded<Types> & { readonly handlers: Handlers };

/** Options as `createServerApp` takes them. It needs no gates of its own, since each user's session has them. */
export type ServerAppOptions<Types extends ManifestTypes, Handlers> = AppHooks<Types, GivenCall<Types>> & {
  readonly gates?: GateSources<Types>;
  readonly handlers: Handlers;
  readonly remote?: never;
};
