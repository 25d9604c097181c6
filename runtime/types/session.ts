import type { Binding } from "./binding.js";
import type { Invoke, Link, Perform, Request } from "./calls.js";
import type { Authorization, Availability, Coordinator, GateSources, ToggleSource } from "./gates.js";
import type { LoggingControl, Logs } from "./logs.js";
import type { OpenOptions, Provider, Source, ValidateOptions } from "./options.js";
import type { Failure, Outcome, Reason } from "./outcome.js";
import type { ManifestTypes } from "./registry.js";

export type ActionState = "active" | "inactive" | "hidden";

/** How to draw an action now. */
export interface Validation {
  /** Absent when the identifier names no action. */
  readonly action: Binding | undefined;
  readonly state: ActionState;
  readonly title: string;
  readonly shortTitle: string;
  readonly icon: string | undefined;
  readonly reasons: readonly Reason[];
}

export interface ListedAction extends Validation {
  readonly action: Binding;
}

export interface Resolved {
  readonly ok: true;
  readonly action: Binding;
  readonly parameters: readonly string[];
  readonly input: { readonly [field: string]: unknown } | undefined;
}

export interface Matched {
  readonly ok: true;
  readonly action: Binding;
  /** What the URL carries; defaults are added when the action is performed. */
  readonly input: { readonly [field: string]: unknown } | undefined;
}

export interface StackEntry {
  /** The action's id. */
  readonly action: string;
  readonly source: Source;
  readonly userInitiated: boolean;
}

/** One stretch of use of a feature. */
export interface Stack {
  readonly id: number;
  /** The id of the stack this one opened under, which may have closed since. */
  readonly parent: number | undefined;
  readonly feature: string;
  /** The id of the action that opened it. */
  readonly activity: string;
  /** When it opened, in milliseconds since the epoch. */
  readonly time: number;
  /** The newest 100, oldest first. */
  readonly entries: readonly StackEntry[];
}

export type ActionEvent<Types extends ManifestTypes = ManifestTypes> = {
  /** The same in the `will` and the `did` of one call. */
  readonly call: number;
  /** The call whose handler started this one. */
  readonly parent: number | undefined;
  readonly session: Session<Types>;
  readonly source: Source;
  readonly userInitiated: boolean;
  readonly sender: object | undefined;
  /** A copy of the input as it was passed, with sensitive fields masked. */
  readonly input: unknown;
} & (
  | { readonly type: "will"; readonly action: Binding }
  | {
      readonly type: "did";
      readonly action: Binding;
      readonly outcome: Outcome;
      readonly endedFeature: boolean;
    }
  | { readonly type: "refused"; readonly action: Binding | undefined; readonly outcome: Failure }
);

export interface SessionOptions<Types extends ManifestTypes = ManifestTypes> {
  /** What its calls record unless they say otherwise. */
  readonly userInitiated?: boolean;
  /** Makes the session another user, who shares only the app's `platform`. */
  readonly gates?: GateSources<Types>;
}

/** A window, a job or a server request. Every function works detached from its object. */
export interface Session<Types extends ManifestTypes = ManifestTypes> extends AnySession {
  readonly perform: Perform<Types>;
  /** The only typed way to an action of a conditional feature. */
  readonly request: Request<Types>;
  readonly invoke: Invoke<Types>;
  readonly open: (url: string, options?: OpenOptions<Types>) => Promise<Outcome>;
  readonly resolve: (identifier: string) => Resolved | Failure;
  readonly match: (url: string) => Matched | Failure;
  /** Builds a URL that opens the action with this input, and throws if there is none. */
  readonly link: Link;

  readonly provide: (provider: Provider<Types["provided"]>) => () => void;
  readonly validate: (action: Binding | string, options?: ValidateOptions<Types>) => Validation;
  readonly list: (options?: ValidateOptions<Types>) => ListedAction[];
  /** Hears this session's calls; on the app, those of every session. */
  readonly observe: (listener: (event: ActionEvent<Types>) => unknown) => () => void;

  readonly availability: (feature: Types["featureId"]) => Availability;
  /** Calls the listener whenever availability may have changed. */
  readonly subscribe: (listener: () => unknown) => () => void;
  /** Asks for the feature's undecided permissions, one at a time. */
  readonly authorize: (
    feature: Types["featureId"],
    coordinator?: Coordinator<Types["permissionName"]>,
  ) => Promise<Authorization<Types["permissionName"]>>;
  /** Waits for the gate sources, 3 seconds unless told, and says whether all answered in time. */
  readonly ready: (timeoutMs?: number) => Promise<boolean>;
  /** The user's switches, in `gates.toggles` or else in memory. */
  readonly toggles: Pick<ToggleSource<Types["featureId"]>, "get" | "set">;

  /** The latest-started action that has not finished. */
  readonly current: Binding | undefined;
  readonly stacks: () => Stack[];
  /** Loggers for code outside any action. */
  readonly logs: (topic: string, activity?: string) => Logs;
  readonly logging: LoggingControl;
  readonly session: (name: string, options?: SessionOptions<Types>) => Session<Types>;
  /** Aborts the session's work and refuses more. */
  readonly close: () => void;
}

/** An app or a session of any manifest, which is what integrations take. */
export interface AnySession {
  readonly name: string;
  readonly close: () => void;
}
