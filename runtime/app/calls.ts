import type { Availability } from "../capabilities/gates/answers.js";
import type { LinkOptions } from "../capabilities/urls/options.js";
import type { InvokeOptions, PerformOptions } from "../core/call-options.js";
import type { Binding, ErrorsOf, InputOf, OutputOf, Trait, TraitsOf } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Outcome } from "../ground/outcomes/outcome.js";

// Where a call is wrong, the parameter's type turns into a sentence, which the compiler prints.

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

type Ungated<Types extends ManifestTypes, A extends Binding, Then> = Known<
  Types,
  A,
  [ConditionalIds<Types["actions"], A["id"]>] extends [never]
    ? Then
    : `${ConditionalIds<Types["actions"], A["id"]>} belongs to a conditional feature: use request(action), then its perform`
>;

type PresenterAdvice<A extends Binding> =
  TraitsOf<A> extends { input: unknown }
    ? `${A["id"]} needs a presenter: pass { presenter } after the input`
    : `${A["id"]} needs a presenter: pass undefined for the input, and then { presenter }`;

type UnlessPresented<A extends Binding, Then> =
  TraitsOf<A> extends { presenter: unknown } ? PresenterAdvice<A> : Then;

type LinkNames<A> = Trait<A, "links", never> & string;

type LinkName<A extends Binding, Name extends string> = [Name] extends [LinkNames<A>]
  ? Name | LinkNames<A>
  : [LinkNames<A>] extends [never]
    ? `${A["id"]} has no URL named ${Name}: none of its urls has a name`
    : LinkNames<A> | `${A["id"]} has no URL named ${Name}`;

type UnlessInput<A extends Binding, Then> =
  undefined extends CallerInput<A> ? Then : `${A["id"]} needs its input`;

type Linked<A extends Binding, Then> =
  TraitsOf<A> extends { links: unknown } ? Then : `${A["id"]} has no urls in the manifest`;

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

type Result<A> = Promise<Outcome<OutputOf<A>, ErrorsOf<A>>>;

/** One signature for each number of arguments, so that an error is about one of them alone. */
export interface Perform<Types extends ManifestTypes> {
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

/** Leave to perform one action. The gate is checked again when it is used. */
export interface GrantedRequest<Types extends ManifestTypes, A extends Binding> {
  readonly ok: true;
  readonly action: A;
  readonly availability: Availability;
  readonly perform: {
    (this: UnlessPresented<A, UnlessInput<A, unknown>>): Result<A>;
    <Given = unknown>(input: UnlessPresented<A, Exact<A, Given>>): Result<A>;
    <Given = unknown>(input: InputBeforeOptions<A, Given>, options: PerformOptions<Types, A>): Result<A>;
  };
  readonly [granted]: true;
}

export type ActionRequest<Types extends ManifestTypes, A extends Binding> =
  GrantedRequest<Types, A> | { readonly ok: false; readonly action: A; readonly availability: Availability };

export type Request<Types extends ManifestTypes> = <A extends Binding>(
  action: Known<Types, A, A>,
) => ActionRequest<Types, A>;

export type Invoke<Types extends ManifestTypes> = (
  identifier: string,
  options?: InvokeOptions<Types>,
) => Promise<Outcome>;

export interface Link {
  <A extends Binding>(action: Linked<A, UnlessInput<A, A>>): string;
  <A extends Binding, Given = unknown, Name extends string = LinkNames<A>>(
    action: Linked<A, A>,
    input: Exact<A, Given>,
    options?: LinkOptions<LinkName<A, Name>>,
  ): string;
}
