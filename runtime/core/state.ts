import type { Evaluators } from "../gates/constraints.js";
import type { Gatekeeper } from "../gates/gatekeeper.js";
import type { Logging } from "../logging/channels.js";
import type { Privacy, Recorder } from "../logging/recorder.js";
import type { Check, CheckParts } from "../shapes/check.js";
import type { Members } from "../shapes/objects.js";
import type { Shape, Table } from "../shapes/shape.js";
import type { TextField } from "../shapes/text.js";
import type { Activity, AppHooks } from "../types/app.js";
import type { Binding, Feature } from "../types/binding.js";
import type { Authorization, Availability, Coordinator, GateReason, GateSources } from "../types/gates.js";
import type { ActivityChanges, Lazy, Verdict } from "../types/handlers.js";
import type {
  InvokeOptions,
  LinkOptions,
  Provider,
  Responder,
  Source,
  ValidateOptions,
} from "../types/options.js";
import type { Failure, Outcome, StateReason } from "../types/outcome.js";
import type { Tables } from "../types/registry.js";
import type { AnySession, Matched, Resolved, Session, Stack, StackEntry } from "../types/session.js";
import type { Patterns } from "../urls/patterns.js";
import type { Queries } from "../urls/queries.js";
import type { Scopes } from "../urls/scopes.js";
import type { Registrations } from "./listeners.js";
import type { Refusal } from "./resolver.js";

export interface HostOptions extends AppHooks {
  readonly handlers: object;
  readonly gates?: GateSources;
}

/** What extensions put in place, each for the manifests that use it. */
export interface HostParts {
  readonly checks: CheckParts;
  readonly evaluators: Evaluators;
  textField: (shape: Shape, types: Table<Shape>) => TextField;
  router?: Router;
  patterns?: Patterns;
  queries?: Queries;
  scopes?: Scopes;
  /** The steps for `destructive`, for `queue` and `whileRunning`, `presenter`, `activity` and `analytics`. */
  confirm?: Step;
  schedule?: Step;
  present?: Step;
  draftActivity?: Step;
  measure?: Step;
  gatherContext?: (session: SessionState, options: ValidateOptions) => Members;
  /** Says why the action's `needs` and `when` do not hold. */
  unmetConditions?: (action: Binding, context: Members, onlyNeeds?: boolean) => StateReason[];
  listPurchases?: (constraints: readonly GateReason[]) => Availability["purchases"];
  listPermissions?: (constraints: readonly GateReason[]) => Availability["permissions"];
  authorize?: (session: SessionState, feature: string, coordinator?: Coordinator) => Promise<Authorization>;
  privacyOf?: (subject: Subject) => Privacy;
  /** Refuses an identifier's argument for a field of the app's own type. */
  refuseArgument?: (action: Binding, key: string) => Refusal | undefined;
}

/** What the sessions of one app share. */
export interface Host extends HostParts {
  readonly registry: Tables;
  readonly options: HostOptions;
  readonly plans: Map<unknown, Plan>;
  readonly compileCheck: (shape: Shape) => Check;
  readonly resolve: (identifier: unknown) => Resolved | Refusal;
  readonly logging: Logging;
  /** Told of every session's calls. */
  readonly watchers: Registrations<Watcher>;
  readonly activityListeners: Registrations<(activity: Activity, ended: boolean) => unknown>;
  /** Logs an error in the app's callbacks that belongs to no call. */
  readonly report: (error: unknown) => void;
  lastId: number;
  /** The most dotted parts in any id or alias, once an identifier has needed it. */
  mostParts?: number;
  /** Surrounds each handler's start, so that a tracer can make its span the active one. */
  around?: ((run: Run, start: () => unknown) => unknown) | undefined;
}

export interface Router {
  /** Leaves the input unchecked: the pipeline does that, after the gate. */
  find(url: unknown): Matched | Refusal;
  match(url: unknown): Matched | Failure;
  link(action: Binding, input: unknown, options?: LinkOptions): string;
}

export interface SessionState {
  readonly host: Host;
  readonly name: string;
  readonly userInitiated: boolean | undefined;
  readonly gates: Gatekeeper;
  readonly providers: Registrations<Provider>;
  /** The session whose providers come after this one's. */
  readonly outer: SessionState | undefined;
  /** Ways to find the responder of a sender that is not one, such as an element. */
  readonly responderFinders: Registrations<(sender: object) => Responder | undefined>;
  readonly watchers: Registrations<Watcher>;
  /** By feature id, oldest first. */
  readonly stacks: Map<string, OpenStack>;
  /** The calls that outlived the turn they began in. */
  readonly pending: Set<Run>;
  /** What closing the session must undo. */
  readonly cleanups: Set<() => void>;
  /** The tail of the list of running calls. */
  latest: Run | undefined;
  /** How many nested calls are starting inside one another right now. */
  nesting: number;
  closed: boolean;
  api: Session;
}

export interface OpenStack extends Omit<Stack, "entries"> {
  /** A ring, whose next slot is `count` modulo its size. */
  readonly entries: StackEntry[];
  count: number;
  onClose?: () => void;
}

type Callback<Result> = (call: object) => Result;

/** What is worked out once for an action, at its first use. */
export interface Plan {
  readonly action: Binding;
  /** The features with constraints, from the root down to the action's. */
  readonly gated: readonly Feature[];
  readonly validate: Callback<Verdict | undefined> | undefined;
  readonly delegate: Callback<string | undefined> | undefined;
  perform: Callback<unknown> | Lazy<Callback<unknown>> | undefined;
  /** A lazy handler's load, while it lasts. */
  loading?: Promise<void> | undefined;
  /** What leaving the input out stands for: no fields, unless the input as a whole has a default. */
  readonly noInput: object | undefined;
  check: Check | undefined;
  steps: readonly Step[] | undefined;
  /** What its latest call put on the stack. */
  entry: StackEntry | undefined;
}

/** Something that stands between validation and the handler. It may finish the run, or make it wait. */
export type Step = (run: PlannedRun) => unknown;

/** One call, from its arrival to its outcome. */
export interface Run {
  readonly id: number;
  readonly session: SessionState;
  readonly plan: Plan | undefined;
  readonly options: InvokeOptions;
  readonly source: Source;
  readonly userInitiated: boolean;
  readonly parameters: readonly string[];
  readonly parentId: number | undefined;
  /** The nearest enclosing call that had not finished when last looked at. */
  parent: Run | undefined;
  /** The input as the caller gave it. */
  readonly given: unknown;
  /** The checked input, once there is one. */
  input: unknown;
  context: Members | undefined;
  /** Set when the handler starts. */
  stack: OpenStack | undefined;
  previous: Run | undefined;
  next: Run | undefined;
  outcome: Outcome | undefined;
  presenter?: unknown;
  resolve?: (outcome: Outcome) => void;
  controller?: AbortController;
  aborted?: true;
  /** While observers are hearing of the start, an abort must not tell them of the end. */
  announcing?: boolean;
  children?: Set<Run>;
  /** Stops listening for cancellation. */
  unlink?: () => void;
  /** Gives up the run's place in its queue. Called once its handler has settled, or never will run. */
  release?: (() => void) | undefined;
  endedFeature?: true;
  activity?: ActivityChanges | null;
  /** What steps left to be done once the call has an outcome. */
  followUps?: ((outcome: Outcome) => unknown)[];
  recorder?: Recorder;
}

export interface PlannedRun extends Run {
  readonly plan: Plan;
}

/** What a record is about: a call, an action that is only being validated, or just a session. */
export type Subject = Pick<Run, "session"> & Partial<Run>;

export type Watcher = (type: "will" | "did" | "refused", run: Run) => unknown;

/** Registered, so that an integration works with an app made by another copy of the package. */
export const STATE: unique symbol = Symbol.for("actions-gen.session");

/** The way in for this package's integrations. */
export function stateOf(session: AnySession): SessionState {
  const state = (session as { [STATE]?: SessionState } | undefined)?.[STATE];
  if (!state) throw new TypeError("Expected an app made by createApp, or one of its sessions");
  return state;
}
