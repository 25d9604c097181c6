import type { Authorization, Availability, Coordinator } from "../capabilities/gates/answers.js";
import type { GateSources, ToggleSource } from "../capabilities/gates/sources.js";
import type { LoggingControl, Logs } from "../capabilities/logs/logger.js";
import type { Matched, OpenOptions } from "../capabilities/urls/options.js";
import type { ListedAction, Resolved, Stack, Validation } from "../core/answers.js";
import type { Provider, Source, ValidateOptions } from "../core/call-options.js";
import type { AnySession } from "../core/session.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Failure, Outcome } from "../ground/outcomes/outcome.js";
import type { Invoke, Link, Perform, Request } from "./calls.js";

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
  /** Makes the session another user, who shares only the app's `platform`. The key does so even if undefined. */
  readonly gates?: GateSources<Types> | undefined;
}

/** A window, a job or a server request. Every function works detached from its object. */
export interface Session<Types extends ManifestTypes = ManifestTypes> extends AnySession {
  /** Whether its calls count as the user's own doing, unless one says otherwise. */
  readonly userInitiated: boolean;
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
