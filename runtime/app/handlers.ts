import type { ActivityChanges } from "../capabilities/activities/activity.js";
import type { Logs } from "../capabilities/logs/logger.js";
import type { Verdict } from "../core/answers.js";
import type { Signal, Source } from "../core/call-options.js";
import type { Lazy } from "../core/lazy.js";
import type { Awaitable } from "../ground/callbacks.js";
import type { Binding, InputOf, Trait } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { Invoke, Perform, Request } from "./calls.js";
import type { Session } from "./session.js";

type CheckedInput<A> = Trait<A, "checked", InputOf<A>>;

type ContextFor<Types extends ManifestTypes, A> = [Trait<A, "needs", never>] extends [never]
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
  /** Says how to take the call back. It does nothing until an interceptor, such as a history's, replaces it. */
  onUndo: (undo: () => unknown) => void;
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

/** The function that performs the action `A`. */
export type Performer<Types extends ManifestTypes, A> = (
  call: HandlerCall<Types, A>,
) => Awaitable<Trait<A, "output", unknown>>;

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
