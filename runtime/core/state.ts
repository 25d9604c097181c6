// The core's state, and the contracts that capabilities fill. A capability keeps state of its own by
// extending these interfaces with optional members, so nothing here names one.

import type { Registrations } from "../ground/callbacks.js";
import type { Argument } from "../ground/grammar/identifier.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Feature } from "../ground/manifest/feature.js";
import type { Tables } from "../ground/manifest/registry.js";
import type { Outcome } from "../ground/outcomes/outcome.js";
import type { GateReason, Reason, StateReason } from "../ground/outcomes/reasons.js";
import type { Check, CheckParts, KindParts } from "../ground/shapes/check.js";
import type { Members } from "../ground/shapes/objects.js";
import type { Shape, Table } from "../ground/shapes/shape.js";
import type { TextField } from "../ground/shapes/text.js";
import type { Judgement, Refusal, Resolved, Stack, StackEntry, Verdict } from "./answers.js";
import type { InvokeOptions, Provider, Source, ValidateOptions } from "./call-options.js";
import type { CoreOptions } from "./options.js";
import type { AnySession } from "./session.js";

/** Decides whether one user may use a feature. */
export interface Gate {
  /** The constraints of these features that are not met now. */
  readonly unmet: (gated: readonly Feature[]) => GateReason[];
  readonly subscribe: (listener: () => unknown) => () => void;
  /** Tells subscribers that an answer may have changed. */
  readonly changed: () => void;
}

/** Keeps the secrets of a tree of calls out of all that leaves the app. */
export interface Censor {
  /** Notes a call's secrets, before any of the app's code can move them. */
  readonly learn: (run: Run) => void;
  /** Gives plain data with its secrets masked: the same value, if it holds none. */
  readonly conceal: <Value>(run: Run, value: Value) => Value;
  /** The same for the texts that an error is explained with. A `cause` stays the caller's own. */
  readonly concealIn: (run: Run, outcome: Outcome) => Outcome;
}

/** How values are read and checked. Extensions add the kinds of shape that a manifest uses. */
export interface ShapeReaders extends CheckParts, KindParts {
  textField?: (shape: Shape, types: Table<Shape>) => TextField;
  parseJson?: (text: string) => unknown;
}

/** What the sessions of one app share. */
export interface Host {
  readonly registry: Tables;
  readonly options: CoreOptions & { readonly handlers: object };
  /** The session that `createApp` gave. */
  app?: SessionState;
  readonly plans: Map<unknown, Plan>;
  readonly shapes: ShapeReaders;
  readonly compileCheck: (shape: Shape) => Check;
  readonly resolve: (identifier: unknown) => Resolved | Refusal;
  /** The failures that `rethrow` claimed. */
  readonly claimed: WeakSet<Outcome>;
  lastId: number;
  /** The most dotted parts in any id or alias, once an identifier has needed it. */
  mostParts?: number;

  /** Logs an error that no outcome can carry, without the secrets of the call it is about. */
  readonly report: (cause: unknown, subject?: Subject, message?: string) => void;
  /** Makes what a handler is given. */
  callFor: (run: PlannedRun) => object;
  /** Told of every session's calls. */
  readonly watchers: Registrations<Watcher>;
  /** Told when a step first makes a call wait. */
  waited?: (run: Run) => void;
  /** Takes a validated call to its start, where something may make it wait. */
  proceed?: (run: PlannedRun) => void;
  /** Gives a call its context. */
  gather?: (session: SessionState, options: ValidateOptions) => Members;
  /** Says why an action is not active, apart from its gate and its handler's `validate`. */
  unmet?: (plan: Plan, context: Members, onlyNeeds?: boolean) => StateReason[];
  /** Has the last word on how an action is drawn, even behind a closed gate. */
  draw?: (action: Binding, context: Members, judgement: Judgement<Reason>) => Judgement<Reason>;
  /** Gives the plan that a session follows in place of the app's own. */
  replan?: (session: SessionState, plan: Plan) => Plan;
  /** Gives the outcome for something that a handler threw on purpose. */
  foreseen?: (run: Run, cause: unknown) => Outcome | undefined;
  censor?: Censor;
  /** May refuse an argument of an identifier. */
  refuseArgument?: (action: Binding, key: string) => Refusal | undefined;
  /** Reads an argument by its field's type, where fields hold more than text. */
  readArgument?: (action: Binding, key: string, argument: Argument) => unknown;
  /** Runs a started call in place of `runHandler`. */
  around?: (run: PlannedRun) => void;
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
  /** The open stack that the last call went on, which the next one mostly does too. */
  recent: OpenStack | undefined;
  /** The calls that outlived the turn they began in. */
  readonly pending: Set<Run>;
  /** What closing the session must undo. */
  readonly cleanups: Set<() => void>;
  /** The tail of the list of running calls. */
  latest: Run | undefined;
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

/** A handler that has yet to be loaded, with the step that loads it and the function that waits for that. */
export interface Loader {
  readonly load: () => PromiseLike<unknown>;
  readonly prepare: Step;
  readonly proceed: (run: PlannedRun) => void;
}

/** What is worked out once for an action, at its first use. */
export interface Plan {
  readonly action: Binding;
  /** These four are the binding's. Bindings come in many layouts, which makes reading one slow. */
  readonly id: string;
  readonly feature: string;
  readonly shape: Shape | undefined;
  readonly endsFeature: true | undefined;
  /** The features with constraints, from the root down to the action's, if there are any. */
  readonly gated: readonly Feature[] | undefined;
  /** As the app gave it. */
  readonly handler: unknown;
  readonly validate: Callback<Verdict | undefined> | undefined;
  readonly delegate: Callback<string | undefined> | undefined;
  perform: Callback<unknown> | Loader | undefined;
  /** A lazy handler's load, while it lasts. */
  loading?: Promise<void> | undefined;
  /** What leaving the input out stands for: no fields, unless the input as a whole has a default. */
  readonly noInput: object | undefined;
  check: Check | undefined;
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
  /** The name of the URL mapping that the call came through. */
  readonly route: string | undefined;
  readonly parentId: number | undefined;
  /** The nearest enclosing call that was unfinished, or aborted, when last looked at. */
  parent: Run | undefined;
  /** What the censor knows of the tree of calls that this one is in. It outlives finished ancestors. */
  secrets: object | undefined;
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
  /** Whether its handler is on the JavaScript stack. */
  executing: boolean;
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
  /** What steps left to be done once the call has an outcome. */
  followUps?: ((outcome: Outcome) => unknown)[];
}

export interface PlannedRun extends Run {
  plan: Plan;
}

/** What a record is about: a call, an action that is only being validated, or just a session. */
export type Subject = Pick<Run, "session"> & Partial<Run>;

export type Watcher = (type: "will" | "did" | "refused", run: Run) => unknown;
