import type { Availability } from "../capabilities/gates/answers.js";
import type { LinkOptions } from "../capabilities/urls/options.js";
import type { InvokeOptions, PerformOptions } from "../core/call-options.js";
import type { Binding, ErrorsOf, InputOf, OutputOf, Trait, TraitsOf } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Outcome } from "../ground/outcomes/outcome.js";

// Where a call is wrong, the parameter's type turns into a sentence, which the compiler prints.

/** Gives `Then` for one of this app's own actions, and otherwise a sentence for the compiler to print. */
export type Known<
  Types extends ManifestTypes,
  A extends Binding,
  Then,
> = A["id"] extends keyof Types["actions"]
  ? Then
  : "Expected one binding from this app's actions: for an identifier, use invoke";

/** Looked up by id, so that it holds for each member of a union and for a hand-made binding. */
type ConditionalIds<Actions, Id> = Id extends keyof Actions & string
  ? TraitsOf<Actions[Id]> extends { conditional: true }
    ? Id
    : never
  : never;

/** Gives `Then` for an action that no gate can close, and otherwise the advice to use `request`. */
type Ungated<Types extends ManifestTypes, A extends Binding, Then> = Known<
  Types,
  A,
  [ConditionalIds<Types["actions"], A["id"]>] extends [never]
    ? Then
    : `${ConditionalIds<Types["actions"], A["id"]>} belongs to a conditional feature: use request(action), then its perform`
>;

/** What the compiler prints when a call lacks its presenter. */
type PresenterAdvice<A extends Binding> =
  TraitsOf<A> extends { input: unknown }
    ? `${A["id"]} needs a presenter: pass { presenter } after the input`
    : `${A["id"]} needs a presenter: pass undefined for the input, and then { presenter }`;

/** Gives `Then` unless the action needs a presenter. */
type UnlessPresented<A extends Binding, Then> =
  TraitsOf<A> extends { presenter: unknown } ? PresenterAdvice<A> : Then;

/** The names that the manifest gives to the action's `urls`. */
type LinkNames<A> = Trait<A, "links", never> & string;

/** Accepts the name of one of the action's `urls`, and has the compiler explain any other. */
type LinkName<A extends Binding, Name extends string> = [Name] extends [LinkNames<A>]
  ? Name | LinkNames<A>
  : [LinkNames<A>] extends [never]
    ? `${A["id"]} has no URL named ${Name}: none of its urls has a name`
    : LinkNames<A> | `${A["id"]} has no URL named ${Name}`;

/** Gives `Then` if the action's input may be left out. */
type UnlessInput<A extends Binding, Then> =
  undefined extends CallerInput<A> ? Then : `${A["id"]} needs its input`;

/** Gives `Then` if the action has `urls`. */
type Linked<A extends Binding, Then> =
  TraitsOf<A> extends { links: unknown } ? Then : `${A["id"]} has no urls in the manifest`;

/** The action's input, which may be `undefined` if none of its fields is required. */
type CallerInput<A> =
  TraitsOf<A> extends { input: infer Input }
    ? Record<string, never> extends Input
      ? Input | undefined
      : Input
    : Record<string, never> | undefined;

type FieldsOf<Input> = Input extends object ? keyof Input : never;

type IsReadonly<Given, Keys extends keyof Given> =
  (<T>() => T extends { [Key in keyof Pick<Given, Keys>]: 1 } ? 1 : 2) extends <T>() => T extends {
    -readonly [Key in keyof Pick<Given, Keys>]: 1;
  }
    ? 1
    : 2
    ? false
    : true;

/** A method, or a member that is read-only beside fields that are not, is mostly inherited or a brand: the check passes over it. */
type MayBeAbsent<Input, Given, Key extends keyof Given> = undefined extends Given[Key]
  ? true
  : Given[Key] extends (...args: never) => unknown
    ? true
    : IsReadonly<Given, FieldsOf<Input> & keyof Given> extends true
      ? false
      : IsReadonly<Given, Key>;

/** The members that are sure to be refused. An index signature promises none. */
type Surplus<
  Input,
  Given,
  Key = Exclude<keyof Given, FieldsOf<Input> | symbol | `__${string}`>,
> = string extends keyof Given
  ? never
  : Key extends keyof Given
    ? MayBeAbsent<Input, Given, Key> extends true
      ? never
      : Key
    : never;

/** Gives `Then` if there are no `Names`, and otherwise a message for the compiler to print. */
type Unless<Names, Message, Then> = [Names] extends [never] ? Then : Message;

/** Input that has the fields of some form of it. Any other gets the compiler's own message. */
type HasFields<Input, Given> = Input extends object
  ? { [Key in keyof Given]: unknown } extends { [Key in keyof Input]: unknown }
    ? true
    : never
  : never;

/**
 * The action's input, unless the value given has more fields: the compiler lets a variable have them, and the input
 * check does not. The first branch is never taken. `Given` is inferred through it, which reads a type parameter by its
 * constraint, so that generic callers still compile.
 */
export type Exact<A extends Binding, Given> = [Given, true] extends [unknown, false]
  ? { [Key in keyof Given]: Given[Key] }
  : TraitsOf<A> extends { closed: true; input: infer Input }
    ? Unless<
        HasFields<Input, Given>,
        Unless<
          Surplus<Input, Given>,
          `${A["id"]} has no field ${Surplus<Input, Given> & (string | number)}: pass only its own fields`,
          CallerInput<A>
        >,
        CallerInput<A>
      >
    : CallerInput<A>;

/** The same, unless it is `{ presenter }` that stands where the input goes. */
type InputBeforeOptions<A extends Binding, Given> = [Given, true] extends [unknown, false]
  ? { [Key in keyof Given]: Given[Key] }
  : TraitsOf<A> extends { presenter: unknown }
    ? Unless<
        string extends keyof Given ? never : Exclude<keyof Given & "presenter", FieldsOf<InputOf<A>>>,
        PresenterAdvice<A>,
        Exact<A, Given>
      >
    : Exact<A, Given>;

/** What performing the action `A` gives: a promise of its typed outcome. */
type Result<A> = Promise<Outcome<OutputOf<A>, ErrorsOf<A>>>;

/**
 * The type of `perform`. It has a signature for each number of arguments, so that a compiler error is about one of
 * them alone.
 */
export interface Perform<Types extends ManifestTypes> {
  /**
   * Performs an action with typed input, and gives a promise of its outcome. A refusal or a handler that throws gives
   * `{ ok: false, error }` rather than a rejection. An action behind a gate needs `request` instead.
   *
   * @example
   * const outcome = await app.perform(actions.notes.add, { title: "Tea" });
   * if (!outcome.ok) console.log(explain(app, outcome.error));
   */
  <A extends Binding>(action: Ungated<Types, A, UnlessPresented<A, UnlessInput<A, A>>>): Result<A>;
  <A extends Binding, Given = unknown>(
    action: Ungated<Types, A, UnlessPresented<A, A>>,
    input: Exact<A, Given>,
  ): Result<A>;
  <A extends Binding, Given = unknown>(
    action: Ungated<Types, A, A>,
    input: InputBeforeOptions<A, Given>,
    options: PerformOptions<Types, A>,
  ): Result<A>;
}

declare const granted: unique symbol;

/** What `request` gives when the gate is open. The gate is asked again when you call its `perform`. */
export interface GrantedRequest<Types extends ManifestTypes, A extends Binding> {
  /** The gate was open, so there is a `perform`. */
  readonly ok: true;
  /** The binding that was requested. */
  readonly action: A;
  /** The result of each of the feature's constraints at the time of the request. */
  readonly availability: Availability;
  /** Performs the requested action. It takes the input and the options that `app.perform` would. */
  readonly perform: {
    /** Performs the requested action, after asking its gate again, and gives a promise of its outcome. */
    (this: UnlessPresented<A, UnlessInput<A, unknown>>): Result<A>;
    <Given = unknown>(input: UnlessPresented<A, Exact<A, Given>>): Result<A>;
    <Given = unknown>(input: InputBeforeOptions<A, Given>, options: PerformOptions<Types, A>): Result<A>;
  };
  /** Exists only for the compiler, so that nothing but `request` can make one of these. */
  readonly [granted]: true;
}

/** What `request` gives. Check `ok` to reach `perform`. */
export type ActionRequest<Types extends ManifestTypes, A extends Binding> =
  | GrantedRequest<Types, A>
  | {
      /** The gate is closed, so there is no `perform`. */
      readonly ok: false;
      /** The binding that was requested. */
      readonly action: A;
      /** Says which constraints closed the gate, so that you can offer a purchase or ask for a permission. */
      readonly availability: Availability;
    };

/** The type of `request`, which asks an action's gate before it offers `perform`. */
export type Request<Types extends ManifestTypes> = <A extends Binding>(
  action: Known<Types, A, A>,
) => ActionRequest<Types, A>;

/** The type of `invoke`, which performs the action that a text names. */
export type Invoke<Types extends ManifestTypes> = (
  identifier: string,
  options?: InvokeOptions<Types>,
) => Promise<Outcome>;

/** The type of `link`, which builds a URL for an action that has `urls`. */
export interface Link {
  /**
   * Builds a URL that opens the action with this input. It throws if no link would, as when the id `new` meets the
   * route `/notes/new`. A `sensitive` field goes into the link if you give it.
   *
   * @example
   * app.link(actions.notes.open, { id: "7" }); // "/notes/7"
   */
  <A extends Binding>(action: Linked<A, UnlessInput<A, A>>): string;
  <A extends Binding, Given = unknown, Name extends string = LinkNames<A>>(
    action: Linked<A, A>,
    input: Exact<A, Given>,
    options?: LinkOptions<LinkName<A, Name>>,
  ): string;
}
