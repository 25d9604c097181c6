// The state of an app, of its sessions and of their calls, and the slots that capabilities fill. A capability keeps
// state of its own by extending these interfaces with optional members.

import type { Registrations } from "../ground/callbacks.js";
import type { CheckParts } from "../ground/check/limits.js";
import type { Check } from "../ground/check/walk.js";
import type { Binding, KeyPlatform } from "../ground/manifest/binding.js";
import type { Feature } from "../ground/manifest/feature.js";
import type { Tables } from "../ground/manifest/registry.js";
import type { Failure, Outcome } from "../ground/outcomes/outcome.js";
import type { GateReason, Reason, StateReason } from "../ground/outcomes/reasons.js";
import type { Members } from "../ground/shapes/objects.js";
import type { Shape } from "../ground/shapes/shape.js";
import type { Judgement, Refusal, Resolved, Stack, StackEntry, Verdict } from "./answers.js";
import type { Provider, Source, ValidateOptions } from "./call-options.js";
import type { CoreOptions } from "./options.js";
import type { ReadOptions } from "./read-options.js";
import type { AnySession } from "./session.js";

/** Decides whether one user may use a feature. */
export interface Gate {
  /** The constraints of these features that are not met now. */
  readonly unmet: (gated: readonly Feature[]) => GateReason[];
  readonly subscribe: (listener: () => unknown) => () => void;
  /** Tells subscribers that an answer may have changed. */
  readonly changed: () => void;
}

/** A stage that may end the call, or give a promise for the call to wait for. */
export type Stage = (run: PlannedRun) => unknown;

/** Something to do once a call has its outcome. */
export type FollowUp = (outcome: Outcome) => unknown;

/**
 * What capabilities add to a call, in the order in which pipeline.ts uses it. Filling a slot is an assignment, so it makes
 * no difference how often or in what order that is done.
 */
export interface Slots extends CheckParts {
  access?: AccessSlot;
  history?: HistorySlot;
  from?: FromSlot;
  context?: ContextSlot;
  masking?: MaskingSlot;
  confirm?: Stage;
  schedule?: Stage;
  findPresenter?: Stage;
  /** Gives the plan of the handler that `handle` has supplied to a session, or else the app's own. */
  suppliedPlan?: (session: SessionState, plan: Plan) => Plan;
  checkOutput?: (run: PlannedRun) => FollowUp | undefined;
  publishActivity?: (run: PlannedRun) => FollowUp | undefined;
  reportAnalytics?: (run: PlannedRun) => FollowUp | undefined;
  /** Lets a call that holds a queue know of the calls that start inside it. */
  noteNestedCall?: (run: Run) => void;
  /** Runs the handler inside the interceptors. */
  intercept?: (run: PlannedRun) => void;
  /** Gives the way to send a remote action's calls, unless they are performed here. */
  senderOf?: (plan: Plan) => HandOver | undefined;
  declaredErrors?: DeclaredErrorsSlot;
}

/** Lets an undo history follow calls, and steer those that an undo or a redo makes. */
export interface HistorySlot {
  readonly arrive: (run: Run) => void;
  /** May put back the values that the action needed when its step was made. */
  readonly recallContext: (run: PlannedRun) => void;
}

/** An input with what `from` gave it, and the context keys that it still lacks. */
export interface Filling {
  readonly input: unknown;
  readonly missing: readonly StateReason[];
}

/** Fills a person's input from the context. */
export interface FromSlot {
  /** Says whether the call goes on. */
  readonly fillCall: (run: PlannedRun) => boolean;
  /** What a call would get, or nothing for a source whose calls are not filled. `handedOn` is a delegating action's input. */
  readonly foresee: (
    plan: Plan,
    given: unknown,
    context: Members,
    source: Source,
    handedOn: unknown,
  ) => Filling | undefined;
}

/** Has something else do a call's work, and takes its outcome, whatever that is. */
export type HandOver = (run: PlannedRun, onComplete: (outcome: Outcome) => void) => void;

export interface AccessJudgement extends Judgement {
  /** The context values that the rules read. */
  readonly values: Members;
}

export interface AccessSlot {
  /** Asks the action's rules. All that are given the same `batch` object share one reading of the providers. */
  readonly judge: (session: SessionState, plan: Plan, batch?: object) => AccessJudgement;
  /** The refusal of a call, if any. Otherwise the values that were read go into the run's context. */
  readonly refusal: (session: SessionState, plan: Plan, run?: Run) => Failure | undefined;
  /** The context with the values that the action's rules read, for a handler's `choices` and `initial`. */
  readonly contextFor: (
    session: SessionState,
    plan: Plan,
    context: Members | undefined,
  ) => Members | undefined;
}

/** Reads the context, and judges actions by it. */
export interface ContextSlot {
  readonly gather: (session: SessionState, options: ValidateOptions) => Members;
  /** All that is provided, nearest first and overridden or not. A provider that throws is passed over. */
  readonly provisions: (session: SessionState, options: ValidateOptions) => unknown[];
  /** Warns in development if a nested call misses a value that an enclosing call was given. */
  readonly warnOfMissedContext: (run: Run) => void;
  /** Says which of the action's `needs` and conditions are not met. */
  readonly unmet: (host: Host, plan: Plan, context: Members, onlyNeeds?: boolean) => StateReason[];
  /** Has the last word on how an action is drawn. */
  readonly draw: (host: Host, plan: Plan, context: Members, judged: Judgement<Reason>) => Judgement<Reason>;
}

/** Keeps the secrets of a call, and of the calls that it is nested with, out of all that leaves the app. */
export interface MaskingSlot {
  /** May refuse an argument of an identifier. */
  readonly refuseArgument: (action: Binding, key: string) => Refusal | undefined;
  /** Whether a field of the input holds anything sensitive. */
  readonly isSensitive: (action: Binding, field: string) => boolean;
  /** Notes the secrets in a call's input and context. */
  readonly learn: (subject: Subject) => void;
  /** Notes those in what its handler gave. */
  readonly learnOutput: (run: Run, value: unknown) => void;
  /** Gives plain data with its secrets masked: the same value, if it holds none. */
  readonly conceal: <Value>(run: Run, value: Value) => Value;
  /** The same for the texts that an error is explained with. A `cause` stays the caller's own, as does a value, whose secrets are noted. */
  readonly concealIn: (run: Run, outcome: Outcome) => Outcome;
  /** The same for the texts that a handler's `validate` gave. */
  readonly concealVerdict: (subject: Subject, verdict: Judgement<Reason>) => Judgement<Reason>;
  /** An outcome as observers may have it. */
  readonly withoutQuotes: (outcome: Outcome) => Outcome;
  /** The call's input with its sensitive fields masked. */
  readonly inputOf: (subject: Subject) => unknown;
  /** Gives the function that says what to record in place of a value found under a key. */
  readonly replacerFor: (subject: Subject) => (value: unknown, key: string) => unknown;
}

export interface DeclaredErrorsSlot {
  /** A handler's `fail`. */
  readonly fail: (run: PlannedRun, declared: unknown) => never;
  /** Gives the outcome for something thrown, if it was this call's `fail` that threw it. */
  readonly outcomeOf: (run: Run, cause: unknown) => Outcome | undefined;
  /** Notes that the run's action declared an error that arose in another process. */
  readonly adopt: (run: PlannedRun, error: object) => void;
}

/** What an app knows of its plugins, once one has been mounted. */
export interface Plugins {
  readonly owns: (action: Binding) => boolean;
  /** A plugin's own translation of a text that the app has none for. */
  readonly textOf: (key: string, fallback: string) => string | undefined;
  /** Puts declared shortcuts in the order to try them, so that the host's keep their meaning. */
  readonly orderKeys: <Key extends DeclaredKey>(
    keys: readonly Key[],
    platform: KeyPlatform | undefined,
  ) => Key[];
  /** Whether another manifest's shortcut takes the presses of a plugin's: in this context, or without one, in any. */
  readonly isShadowed: (
    session: SessionState,
    key: DeclaredKey,
    platform: KeyPlatform | undefined,
    context?: () => Members | undefined,
  ) => boolean;
}

export interface DeclaredKey {
  readonly key: string;
  readonly action: Binding;
}

/** What the sessions of one app share. */
export interface Host {
  /** Replaced whenever a plugin comes or goes, so it is the key for anything that is worked out from it. */
  registry: Tables;
  readonly options: CoreOptions & { readonly handlers: object };
  readonly slots: Slots;
  /** The session that `createApp` gave. */
  app?: SessionState;
  readonly plans: Map<unknown, Plan>;
  compileCheck: (shape: Shape) => Check;
  readonly resolve: (identifier: unknown) => Resolved | Refusal;
  /** The failures that `rethrow` claimed. */
  readonly claimed: WeakSet<Outcome>;
  lastId: number;
  /** The most dotted parts in any id or alias, once an identifier has needed it. */
  mostParts?: number | undefined;
  /** Logs an error that no outcome can carry, without the secrets of the call it is about. */
  readonly report: (cause: unknown, subject?: Subject, message?: string) => void;
  /** Makes what a handler is given. */
  readonly callFor: (run: PlannedRun) => object;
  /** Told of every session's calls. */
  readonly watchers: Registrations<Watcher>;
  plugins?: Plugins;
  /** Told when a call first has to wait. */
  waited?: (run: Run) => void;
  /** Told that validation may answer differently: everywhere, or in a session and those made from it. */
  changed?: (session?: SessionState) => void;
}

export interface SessionState {
  readonly host: Host;
  readonly name: string;
  readonly userInitiated: boolean | undefined;
  readonly gates: Gate;
  /** The session that this one was made from, unless it is another user. */
  readonly outer: SessionState | undefined;
  readonly providers: Registrations<Provider>;
  readonly watchers: Registrations<Watcher>;
  /** By feature id, oldest first. */
  readonly stacks: Map<string, OpenStack>;
  /** The end of the list of running calls. */
  latest: Run | undefined;
  /** The calls that closing the session must abort: those that did not end at once, or that read their signal. */
  readonly pending: Set<Run>;
  /** Told when the app's registry has been replaced, if this session is the app or has called a plugin's action. */
  registryListeners?: Registrations<() => unknown>;
  /** What closing the session must undo. */
  readonly cleanups: Set<() => void>;
  /** How many nested calls are starting inside one another right now. */
  nesting: number;
  closed: boolean;
  api: AnySession;
}

export interface OpenStack extends Omit<Stack, "entries"> {
  /** A ring, whose next slot is `count` modulo its size. */
  readonly entries: StackEntry[];
  count: number;
  /** The activities of the stacks that it opened under, outermost first, whether or not they have closed. */
  readonly lineage: readonly string[];
  onClose?: () => void;
}

type Callback<Result> = (call: object) => Result;

/** A handler that has yet to be loaded, with the stage that loads it. */
export interface Loader {
  readonly load: () => PromiseLike<unknown>;
  readonly prepare: Stage;
}

/** What is worked out once for an action, at its first use. */
export interface Plan {
  readonly action: Binding;
  // Every call reads these. V8 reads them quickly here, where all objects have the same keys, and slowly from bindings.
  readonly id: string;
  readonly feature: string;
  readonly shape: Shape | undefined;
  readonly hasSchemas: boolean | undefined;
  readonly endsFeature: true | undefined;
  readonly late: true | undefined;
  /** Not set for a handler from `handle`, which performs a remote action here. */
  readonly remote: true | undefined;
  readonly from: Binding["from"];

  /** The features from the root down to the action's. */
  readonly features: readonly Feature[];
  /** Those of them with constraints, if there are any. */
  readonly gated: readonly Feature[] | undefined;
  /** Whether it, or one of those features, has an `access` rule. */
  readonly restricted: boolean;
  /** As the app gave it. */
  readonly handler: unknown;
  readonly validate: Callback<Verdict | undefined> | undefined;
  readonly delegate: Callback<string | undefined> | undefined;
  perform: Callback<unknown> | Loader | undefined;
  /** A lazy handler's load, while it lasts. */
  loading?: Promise<void> | undefined;
  /** The fields whose `choices` gave a promise, or is being asked right now. */
  unreadyChoices?: Set<string>;
  /** The fields whose `choices` threw when it was last asked. */
  failingChoices?: Set<string>;
  /** What leaving the input out stands for: no fields, unless the input as a whole has a default. */
  readonly noInput: object | undefined;
  check: Check | undefined;
  waitingStages: readonly Stage[] | undefined;
  /** Lets a plugin know which sessions have called its actions, since nothing else keeps a list of sessions. */
  onCall: ((session: SessionState) => void) | undefined;
  /** What its latest call put on the stack. */
  entry: StackEntry | undefined;
}

/** One call, from its arrival to its outcome. */
export interface Run {
  readonly id: number;
  readonly session: SessionState;
  readonly plan: Plan | undefined;
  readonly options: ReadOptions;
  readonly source: Source;
  /** The source of whoever asked for the undo or redo that it is part of. That decides whether it is confirmed. */
  askedBy: Source | undefined;
  readonly userInitiated: boolean;
  readonly parameters: readonly string[];
  /** The name of the URL mapping that the call came through. */
  readonly route: string | undefined;
  readonly parentId: number | undefined;
  /** The nearest enclosing call that was unfinished, or aborted, when last looked at. */
  parent: Run | undefined;
  /** The secrets that masking has noted, shared with every call that this one is nested with. */
  secrets: object | undefined;
  /** The input as the caller gave it, with what `from` has filled in. */
  given: unknown;
  /** The checked input for a delegate's target or a server. They apply schemas themselves, so here none is applied. */
  passedOn?: unknown;
  /** The arguments of its identifier, if the `input` option was laid over them. */
  carried?: unknown;
  /** What `from` found for this action and for those that it delegated to. */
  filled?: Map<Binding, Members>;
  /** The checked input, once there is one. */
  input: unknown;
  context: Members | undefined;
  /** The context values that its access rules last read. */
  granted?: Members;
  /** The output shape by which a server sent its result, or that of the action it delegated to. */
  published?: Shape;
  followUps: readonly (FollowUp | undefined)[] | undefined;
  /** Set when the handler starts. */
  stack: OpenStack | undefined;
  /** Its neighbours in the list of running calls. */
  previous: Run | undefined;
  next: Run | undefined;
  outcome: Outcome | undefined;
  /** Whether its handler is on the JavaScript stack. */
  executing: boolean;
  presenter?: unknown;
  resolve?: (outcome: Outcome) => void;
  controller?: AbortController;
  hasWaited?: true;
  aborted?: true;
  /** While observers are hearing of the start, an abort must not tell them of the end. */
  announcing?: boolean;
  children?: Set<Run>;
  /** Stops listening for cancellation. */
  unlink?: () => void;
  /** Gives up the run's place in its queue. Called once its handler has settled, or never will run. */
  release?: (() => void) | undefined;
  endedFeature?: true;
}

export interface PlannedRun extends Run {
  plan: Plan;
}

/** What a record is about: a call, an action that is only being validated, or just a session. */
export type Subject = Pick<Run, "session"> & Partial<Run>;

export type Watcher = (type: "will" | "did" | "refused", run: Run) => unknown;
