import type { Binding, InputOf, Trait } from "./binding.js";
import type { Invoke, Perform, Request } from "./calls.js";
import type { Awaitable } from "./gates.js";
import type { Logs } from "./logs.js";
import type { Signal, Source } from "./options.js";
import type { ManifestTypes } from "./registry.js";
import type { ActionState, Session } from "./session.js";

type CheckedInput<A> = Trait<A, "checked", InputOf<A>>;

type ContextFor<Types extends ManifestTypes, A> = [Trait<A, "needs", never>] extends [never]
  ? Types["context"]
  : Types["context"] & {
      readonly [Key in Trait<A, "needs", never> & keyof Types["context"]]-?: NonNullable<
        Types["context"][Key]
      >;
    };

export interface ActivityChanges {
  readonly title?: string;
  readonly keywords?: readonly string[];
}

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

/**
 * What a handler is given. The getters are built on first use; declaring them on a class tells the
 * compiler that a spread does not copy them.
 */
declare class HandlerCall<Types extends ManifestTypes, A> {
  readonly action: Binding;
  readonly input: CheckedInput<A>;
  readonly context: ContextFor<Types, A>;
  readonly presenter: Trait<A, "presenter", undefined>;
  readonly parameters: readonly string[];
  readonly sender: object | undefined;
  readonly source: Source;
  readonly userInitiated: boolean;
  readonly session: Session<Types>;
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

export interface Verdict {
  readonly state?: ActionState | undefined;
  readonly title?: string | undefined;
  readonly shortTitle?: string | undefined;
  readonly icon?: string | undefined;
  readonly reason?: string | undefined;
}

/** The function that performs the action `A`. */
export type Performer<Types extends ManifestTypes, A> = (
  call: HandlerCall<Types, A>,
) => Awaitable<Trait<A, "output", unknown>>;

export interface Lazy<Loaded> {
  readonly load: () => PromiseLike<Loaded | { readonly default: Loaded }>;
  /** The runtime's own part, which travels with the handler so that only apps that use it bundle it. */
  readonly prepare: unknown;
}

type Validate<Types extends ManifestTypes, A> = (
  call: ValidationCall<Types, A>,
) => Verdict | undefined | void;

export type Handler<Types extends ManifestTypes, A> =
  | Performer<Types, A>
  | Lazy<Performer<Types, A>>
  | {
      readonly validate?: Validate<Types, A>;
      readonly perform: Performer<Types, A> | Lazy<Performer<Types, A>>;
    }
  | {
      readonly validate?: Validate<Types, A>;
      /** Gives the identifier to perform instead, or nothing to be inactive. */
      readonly delegate: (call: ValidationCall<Types, A>) => string | undefined;
    };

export type HandlersFor<Types extends ManifestTypes> = {
  [Id in keyof Types["actions"]]: Handler<Types, Types["actions"][Id]>;
};
