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

/** The input as a handler gets it: checked, and with its defaults filled in. */
export type CheckedInput<A> = Trait<A, "checked", InputOf<A>>;

/** The context as the action's handler sees it, in which the keys that it `needs` are sure to have values. */
export type ContextFor<Types extends ManifestTypes, A> = [Trait<A, "needs", never>] extends [never]
  ? Types["context"]
  : Types["context"] & {
      readonly [Key in Trait<A, "needs", never> & keyof Types["context"]]-?: NonNullable<
        Types["context"][Key]
      >;
    };

/** What a handler's `validate` and `delegate` are told. */
export interface ValidationCall<Types extends ManifestTypes, A> {
  /** What the manifest says of the action. */
  readonly action: Binding;
  /** The checked input. It is absent when the action is only being drawn. */
  readonly input: CheckedInput<A> | undefined;
  /** The context values, among which those that the action `needs` are sure to be present. */
  readonly context: ContextFor<Types, A>;
  /** The dotted parts of the identifier that follow the action's id, for an action with `parameters: true`. */
  readonly parameters: readonly string[];
  /** The element or responder that asks, if there is one. */
  readonly sender: object | undefined;
  /** The way the call came in, or would come in. */
  readonly source: Source;
  /** The session that is asking. */
  readonly session: Session<Types>;
}

/** What `onUndo` may be told besides how to undo. */
export interface UndoOptions {
  /** Makes the change again, in place of the handler. Give it if the handler would make a new id, or read the clipboard. */
  readonly redo?: (() => unknown) | undefined;
  /** Consecutive steps with the same text are undone and redone as one, as the letters of a word are. */
  readonly merge?: string | undefined;
}

// Only a class can tell the compiler that a spread leaves out its getters, which are built on first use.
/** What a handler is given. Pass it on whole: a spread does not copy its getters, such as `signal` and `perform`. */
declare class HandlerCall<Types extends ManifestTypes, A> {
  /** The action's id. */
  readonly id: string;
  /** What the manifest says of the action. */
  readonly action: Binding;
  /**
   * A checked copy of the input, with its defaults. Only `unknown` values and the app's own types are shared with
   * the caller.
   */
  readonly input: CheckedInput<A>;
  /** The context values for this call, among which those that the action `needs` are sure to be present. */
  readonly context: ContextFor<Types, A>;
  /** The object, such as a view, through which an action with `presenter` shows its result. */
  readonly presenter: Trait<A, "presenter", undefined>;
  /** The dotted parts of the identifier that follow the action's id, for an action with `parameters: true`. */
  readonly parameters: readonly string[];
  /**
   * The element or responder that asked for the action. Pass it on to a nested call that should act on the same
   * row.
   */
  readonly sender: object | undefined;
  /** The way the call came in, such as `ui`, `url` or `tool`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
  /** The session in which the call was made. */
  readonly session: Session<Types>;
  /**
   * Ends the call with one of the action's `errors`, by throwing. The caller gets
   * `{ code: "failed", declared, message }`, and nothing is logged as an error.
   *
   * @example
   * handle(app, actions.notes.add, ({ input, fail }) => {
   *   return store.has(input.title) ? fail("duplicate") : store.add(input.title).id;
   * });
   */
  readonly fail: (
    declared: Trait<A, "errors", "a name under errors in the manifest, where this action has none">,
  ) => never;
  /**
   * Says how to take the call's change back. It does nothing until the session has a history, or an interceptor
   * replaces it.
   *
   * @example
   * handle(app, actions.notes.add, ({ input, onUndo }) => {
   *   const note = store.add(input.title);
   *   onUndo(() => store.remove(note), { redo: () => store.restore(note) });
   *   return note.id;
   * });
   */
  onUndo: {
    /** Says how to take the call's change back. It does nothing until the session has a history. */
    (undo: () => unknown): void;
    (undo: () => unknown, options?: UndoOptions): void;
  };
  /** The `name` of the URL mapping that opened the action, if a named one did. */
  get route(): Extract<Trait<A, "links", string>, string> | undefined;
  /**
   * Loggers whose events carry the action's topic and session, with the call's secrets masked.
   *
   * @example
   * handle(app, actions.notes.pin, ({ logs }) => logs.production?.warn("Slow", { ms: 900 }));
   */
  get logs(): Logs;
  /**
   * Aborts when the caller's signal does, the parent action is aborted, the session closes or the action restarts.
   * Pass it on to slow work, since an aborted call holds its queue until the handler returns.
   */
  get signal(): Signal;
  /** Closes the feature's stack, and withdraws its activity. */
  get endFeature(): () => void;
  /** Amends the activity that this call will publish, or withholds it when given `null`. */
  get setActivity(): (changes: ActivityChanges | null) => void;
  /**
   * Performs another action inside this one, with the same session and source. The context is read afresh, without
   * this call's `sender` and `context`. A call that is nested more than 256 levels deep without a wait fails.
   */
  get perform(): Perform<Types>;
  /** Asks another action's gate, as `app.request` does, for a call inside this one. */
  get request(): Request<Types>;
  /** Performs the action that a text names, as `app.invoke` does, inside this call. */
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

/** A handler's `validate`. It must answer at once, and giving nothing leaves the action active. */
type Validate<Types extends ManifestTypes, A> = (
  call: ValidationCall<Types, A>,
) => Verdict | undefined | void;

/** What a field's `choices` function is given. */
interface ChoicesCall<Types extends ManifestTypes, A> {
  /** What the user has typed so far. */
  readonly query: string;
  /** The context of the place where the user is choosing. */
  readonly context: ContextFor<Types, A>;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: Signal;
  /** The session that is asking. */
  readonly session: Session<Types>;
}

/** The type of a list's items, or of any other value itself. */
type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : Value;

/** A function for each input field that has values to suggest. */
type ChoicesFor<Types extends ManifestTypes, A, Input = NonNullable<InputOf<A>>> = {
  readonly [Field in keyof Input]?: (
    call: ChoicesCall<Types, A>,
  ) => Awaitable<readonly Choice<ItemOf<Exclude<Input[Field], undefined>>>[]>;
};

/** What a handler's `initial` is given. */
interface InitialCall<Types extends ManifestTypes, A> {
  /** The context of the place where the form was opened. */
  readonly context: ContextFor<Types, A>;
  /** The session that is asking. */
  readonly session: Session<Types>;
}

/** The values that a form may start from, which are any of the input's fields. */
type InitialFor<Input> = Input extends readonly unknown[]
  ? Input
  : { readonly [Field in keyof Input]?: Input[Field] | undefined };

// Each interface that extended an interface would get its own copy of these members, and in a union an editor
// would then show the comment of neither copy.
/** What a handler may have beside the part that performs. */
type HandlerParts<Types extends ManifestTypes, A> = {
  /**
   * Decides whether the action can run, and may change how it is drawn. It is asked only after the gate, `needs`
   * and the conditions have passed, and must answer at once. If it throws or gives anything but a verdict, the
   * action is inactive, and performing it gives `failed`.
   *
   * @example
   * handle(app, actions.notes.pin, {
   *   validate: ({ context }) => ({ title: `Pin "${context.note.title}"` }),
   *   perform: ({ context }) => console.log(context.note.id),
   * });
   */
  readonly validate?: Validate<Types, A>;
  /**
   * A function for each input field, which suggests values for forms, the palette and menus. A call may still pass
   * a value that it did not suggest.
   */
  readonly choices?: ChoicesFor<Types, A>;
  /**
   * Gives the values that a form starts from, at once. A field that it leaves out starts from its default.
   *
   * @example
   * handle(app, actions.notes.rename, {
   *   initial: ({ context }) => ({ title: context.note.title }),
   *   perform: ({ input }) => console.log(input.title),
   * });
   */
  readonly initial?: (call: InitialCall<Types, A>) => InitialFor<InputOf<A>> | undefined;
};

/** A handler written as an object, so that it can have `validate`, `choices` or `initial` too. */
interface Performing<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  /** Does the action's work. What it returns is the outcome's `value`, and what it throws gives `failed`. */
  readonly perform: Performer<Types, A> | Lazy<Performer<Types, A>>;
}

/** A handler that has another action do the work. */
interface Delegating<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  /**
   * Gives the identifier to perform instead, or nothing to be inactive. The target goes through all of its own
   * checks, with the same source, sender and context, and with those input fields that it declares too. `validate`
   * gives the target's state.
   *
   * A cycle of delegates gives `failed`. A warning is logged if the target's result does not fit this action's
   * `output`, or if it fails with an error that this action's `errors` omit.
   */
  readonly delegate: (call: ValidationCall<Types, A>) => string | undefined;
}

/** What performs an action: a function, a `lazy` one, or an object with `perform` or `delegate`. */
export type Handler<Types extends ManifestTypes, A> =
  Performer<Types, A> | Lazy<Performer<Types, A>> | Performing<Types, A> | Delegating<Types, A>;

/** What `createApp` may be given for a late action, whose `perform` comes later from `handle`. */
interface Awaiting<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  /** Leave this out, and supply the function with `handle` once it is ready. */
  readonly perform?: undefined;
}

/** Chooses a type by whether the action is `late`. */
type IfLate<A, Then, Otherwise> = Trait<A, "late", false> extends true ? Then : Otherwise;

/** `HandlersFor`, for a manifest that has late actions. */
export type LateHandlersFor<Types extends ManifestTypes, Actions = Types["actions"]> = {
  [Id in keyof Actions as IfLate<Actions[Id], never, Id>]: Handler<Types, Actions[Id]>;
} & {
  [Id in keyof Actions as IfLate<Actions[Id], Id, never>]?:
    Handler<Types, Actions[Id]> | Awaiting<Types, Actions[Id]> | undefined;
};

/** Chooses a type by whether the action is `remote`. */
type IfRemote<A, Then, Otherwise> = Trait<A, "remote", false> extends true ? Then : Otherwise;

/** The actions that are not remote, by id. */
type Local<Actions> = { [Id in keyof Actions as IfRemote<Actions[Id], never, Id>]: Actions[Id] };

/** A remote action's `perform` is the server's. */
interface Sent<Types extends ManifestTypes, A> extends HandlerParts<Types, A> {
  /** Leave this out, and give the function to `createServerApp`. */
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

/** A handler for every action of a manifest, by the action's id. */
export type HandlersFor<Types extends ManifestTypes> = {
  [Id in keyof Types["actions"]]: Handler<Types, Types["actions"][Id]>;
};
