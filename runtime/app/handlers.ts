import type { ActivityChanges } from "../capabilities/activities/activity.js";
import type { Logs } from "../capabilities/logs/logger.js";
import type { Choice, Verdict } from "../core/answers.js";
import type { Signal, Source } from "../core/call-options.js";
import type { Lazy } from "../core/lazy.js";
import type { Awaitable } from "../ground/callbacks.js";
import type { Binding, InputOf, Trait } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Invoke, Perform, Request } from "./calls.js";
import type { Session } from "./session.js";

export type CheckedInput<A> = Trait<A, "checked", InputOf<A>>;

export type ContextFor<Types extends ManifestTypes, A> = [Trait<A, "needs", never>] extends [never]
  ? Types["context"]
  : Types["context"] & {
      readonly [Key in Trait<A, "needs", never> & keyof Types["context"]]-?: NonNullable<
        Types["context"][Key]
      >;
    };

/** What a handler's `validate` and `delegate` are told. */
export interface ValidationCall<Types extends ManifestTypes, A> {
  readonly action: Binding;
  /** Absent when the action is only being drawn. */
  readonly input: CheckedInput<A> | undefined;
  readonly context: ContextFor<Types, A>;
  readonly parameters: readonly string[];
  readonly sender: object | undefined;
  readonly source: Source;
  readonly session: Session<Types>;
}

/** What `onUndo` may be told besides how to undo. */
export interface UndoOptions {
  /** Makes the change again, in place of the handler. Give it if the handler would make a new id, or read the clipboard. */
  readonly redo?: (() => unknown) | undefined;
  /** Consecutive steps with the same text are undone and redone as one, as the letters of a word are. */
  readonly merge?: string | undefined;
}

/**
 * What a handler is given. The getters are built on first use; declaring them on a class tells the
 * compiler that a spread does not copy them.
 */
declare class HandlerCall<Types extends ManifestTypes, A> {
  /** The action's id. */
  readonly id: string;
  readonly action: Binding;
  readonly input: CheckedInput<A>;
  readonly context: ContextFor<Types, A>;
  readonly presenter: Trait<A, "presenter", undefined>;
  readonly parameters: readonly string[];
  readonly sender: object | undefined;
  readonly source: Source;
  readonly userInitiated: boolean;
  readonly session: Session<Types>;
  /** Ends the call with one of the action's `errors`, by throwing. */
  readonly fail: (
    declared: Trait<A, "errors", "a name under errors in the manifest, where this action has none">,
  ) => never;
  /**
   * Says how to take the call's change back. It does nothing until the session has a history, or an interceptor
   * replaces it.
   *
   * @example
   * const note = store.add(input.title);
   * onUndo(() => store.remove(note), { redo: () => store.restore(note) });
   */
  onUndo: {
    (undo: () => unknown): void;
    (undo: () => unknown, options?: UndoOptions): void;
  };
  /** The `name` of the URL mapping that opened the action, if a named one did. */
  get route(): Extract<Trait<A, "links", string>, string> | undefined;
  get logs(): Logs;
  get signal(): Signal;
  /** Closes the feature's stack, and withdraws its activity. */
  get endFeature(): () => void;
  /** Amends the activity that this call will publish, or withholds it when given `null`. */
  get setActivity(): (changes: ActivityChanges | null) => void;
  get perform(): Perform<Types>;
  get request(): Request<Types>;
  get invoke(): Invoke<Types>;
}
export type { HandlerCall };

/**
 * A value, or a promise of it. The compiler prints `_Advice` with this name when a handler returns something else. `Promise`
 * is there so that it compares a wrong promise's value, rather than the signatures of `then`.
 */
type Result<Value, _Advice> = Value | Promise<Value> | PromiseLike<Value>;

/** The function that performs the action `A`. */
export type Performer<Types extends ManifestTypes, A> = (
  call: HandlerCall<Types, A>,
) => Result<
  Trait<A, "gives", Trait<A, "output", unknown>>,
  "Return what the action's output declares in the manifest, or a promise of it"
>;

type Validate<Types extends ManifestTypes, A> = (
  call: ValidationCall<Types, A>,
) => Verdict | undefined | void;

interface ChoicesCall<Types extends ManifestTypes, A> {
  /** What the user has typed so far. */
  readonly query: string;
  readonly context: ContextFor<Types, A>;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: Signal;
  readonly session: Session<Types>;
}

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value;

type ChoicesFor<Types extends ManifestTypes, A, Input = NonNullable<InputOf<A>>> = {
  readonly [Field in keyof Input]?: (
    call: ChoicesCall<Types, A>,
  ) => Awaitable<readonly Choice<ItemOf<Exclude<Input[Field], undefined>>>[]>;
};

interface InitialCall<Types extends ManifestTypes, A> {
  readonly context: ContextFor<Types, A>;
  readonly session: Session<Types>;
}

type InitialFor<Input> = Input extends readonly unknown[]
  ? Input
  : { readonly [Field in keyof Input]?: Input[Field] | undefined };

/** What a handler may have beside the part that performs. */
interface HandlerParts<Types extends ManifestTypes, A> {
  readonly validate?: Validate<Types, A>;
  /** Suggests values for input fields. It does not check them. */
  readonly choices?: ChoicesFor<Types, A>;
  /**
   * Gives the values that a form starts from, at once. A field that it leaves out starts from its default.
   *
   * @example
   * initial: ({ context }) => ({ title: context.issue.title })
   */
  readonly initial?: (call: InitialCall<Types, A>) => InitialFor<InputOf<A>> | undefined;
}

interface Performing<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  readonly perform: Performer<Types, A> | Lazy<Performer<Types, A>>;
}

interface Delegating<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  /** Gives the identifier to perform instead, or nothing to be inactive. */
  readonly delegate: (call: ValidationCall<Types, A>) => string | undefined;
}

export type Handler<Types extends ManifestTypes, A> =
  Performer<Types, A> | Lazy<Performer<Types, A>> | Performing<Types, A> | Delegating<Types, A>;

/** Its `perform` comes later, from `handle`. */
interface Awaiting<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  readonly perform?: undefined;
}

type IfLate<A, Then, Otherwise> = Trait<A, "late", false> extends true ? Then : Otherwise;

/** `HandlersFor`, for a manifest that has late actions. */
export type LateHandlersFor<Types extends ManifestTypes, Actions = Types["actions"]> = {
  [Id in keyof Actions as IfLate<Actions[Id], never, Id>]: Handler<Types, Actions[Id]>;
} & {
  [Id in keyof Actions as IfLate<Actions[Id], Id, never>]?:
    Handler<Types, Actions[Id]> | Awaiting<Types, Actions[Id]> | undefined;
};

type IfRemote<A, Then, Otherwise> = Trait<A, "remote", false> extends true ? Then : Otherwise;

type Local<Actions> = { [Id in keyof Actions as IfRemote<Actions[Id], never, Id>]: Actions[Id] };

/** A remote action's `perform` is the server's. */
interface Sent<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  readonly perform?: undefined;
  /** Keeps a function, which is an object too, from passing for one of these. */
  readonly call?: "A remote action has no handler here: give it to createServerApp";
}

/** `HandlersFor`, for a manifest that has remote actions. */
export type CallerHandlersFor<Types extends ManifestTypes, Actions = Types["actions"]> = LateHandlersFor<
  Types,
  Local<Actions>
> & {
  [Id in keyof Actions as IfRemote<Actions[Id], Id, never>]?: Sent<Types, Actions[Id]> | undefined;
};

/** A server must perform the remote actions, and may perform any of the others. */
export type ServerHandlersFor<Types extends ManifestTypes, Actions = Types["actions"]> = {
  [Id in keyof Actions as IfRemote<Actions[Id], Id, never>]: Handler<Types, Actions[Id]>;
} & {
  [Id in keyof Actions as IfRemote<Actions[Id], never, Id>]?: Handler<Types, Actions[Id]> | undefined;
};

export type HandlersFor<Types extends ManifestTypes> = {
  [Id in keyof Types["actions"]]: Handler<Types, Types["actions"][Id]>;
};
