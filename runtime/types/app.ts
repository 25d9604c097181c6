import type { Binding } from "./binding.js";
import type { Awaitable, GateSources } from "./gates.js";
import type { HandlersFor } from "./handlers.js";
import type { LoggingOptions } from "./logs.js";
import type { Source } from "./options.js";
import type { ActionError } from "./outcome.js";
import type { ManifestTypes } from "./registry.js";
import type { Session } from "./session.js";

interface CallFacts<Types extends ManifestTypes> {
  readonly action: Binding;
  readonly session: Session<Types>;
  readonly source: Source;
  readonly userInitiated: boolean;
}

/** A call that has passed the gate, the input check and validation, and has not started. */
export interface PendingCall<Types extends ManifestTypes = ManifestTypes> extends CallFacts<Types> {
  readonly input: unknown;
  readonly context: Types["context"];
  readonly sender: object | undefined;
}

/** Something the user did that can be taken up again by opening `url`. */
export interface Activity<Types extends ManifestTypes = ManifestTypes> extends CallFacts<Types> {
  readonly title: string;
  readonly url: string;
  readonly keywords: readonly string[];
}

export type AnalyticsReport<Types extends ManifestTypes = ManifestTypes> = Types["analytics"] &
  CallFacts<Types> & { readonly result: "ok" | ActionError["code"] };

export interface AppHooks<Types extends ManifestTypes = ManifestTypes> {
  /** Supplies the presenter of a call that brought none. Giving nothing declines. */
  readonly presenterFor?: (call: PendingCall<Types>) => unknown;
  /** Decides whether a URL, an activity or a tool may run a destructive action. */
  readonly confirm?: (call: PendingCall<Types>) => Awaitable<boolean>;
  /** Localises a title. `key` is the action's id followed by `.title` or `.shortTitle`. */
  readonly translate?: (key: string, fallback: string) => string | undefined;
  /** Says what to record of a value of the app's own type, in place of the type's name. */
  readonly describe?: (value: unknown, type: string) => unknown;
  readonly onActivity?: (activity: Activity<Types>) => unknown;
  /** Told of a feature's latest activity when the feature ends. */
  readonly onActivityEnd?: (activity: Activity<Types>) => unknown;
  /** Told of each finished call of an action that has `analytics`. */
  readonly analytics?: (report: AnalyticsReport<Types>) => unknown;
  /** Replaces the default, which is production at `warn` to the console. */
  readonly logging?: LoggingOptions;
}

type Gates<Types extends ManifestTypes> = [Types["gates"]] extends [never]
  ? { readonly gates?: GateSources<Types> }
  : { readonly gates: GateSources<Types> & Required<Pick<GateSources<Types>, Types["gates"]>> };

export type AppOptionsFor<Types extends ManifestTypes, Handlers = HandlersFor<Types>> = AppHooks<Types> &
  Gates<Types> & { readonly handlers: Handlers };
