import type { ErrorsOf, OutputOf, Trait, TraitsOf } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";

/**
 * The way a call came in: from code (`app`), a control or menu (`ui`), a shortcut (`key`), a link (`url`), an agent
 * (`tool`) or a resumed `activity`.
 */
export type Source = "app" | "ui" | "key" | "url" | "tool" | "activity";

/** The part of `AbortSignal` that the runtime uses. */
interface BareSignal {
  /** Whether the work should stop. */
  readonly aborted: boolean;
  /** What was given to `abort`. */
  readonly reason: unknown;
  /** Calls the listener when the signal aborts. */
  addEventListener(type: "abort", listener: () => void): void;
  /** Takes away a listener that `addEventListener` added. */
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `AbortSignal`, or its outline in a project with neither the DOM's types nor Node's. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Native } }
  ? Native
  : BareSignal;

/**
 * A function that gives context values, such as the selection. A key that it sets to `null` or `undefined` hides
 * the values of providers further out.
 */
export type Provider<Provided = object> = () => Provided | null | undefined;

/**
 * An object that can be a call's `sender`, such as a row or a view. It provides context, and so do the responders
 * around it.
 */
export interface Responder<Provided = object> {
  /** Gives this responder's context values, which come before those further out. */
  provide?(): Provided | null | undefined;
  /** The responder around this one, such as a row's list. */
  readonly nextResponder?: Responder<Provided> | null | undefined;
}

/** The options of `validate` and `list`, which say where the action would be used. */
export interface ValidateOptions<Types extends ManifestTypes = ManifestTypes> {
  /** What asked for the action: a responder, or an element of a bound page. */
  readonly sender?: object | null | undefined;
  /** Values that take precedence over every provider's. */
  readonly context?: Types["provided"] | undefined;
  /**
   * The way the call comes in, which is `app` by default. It decides whether `from` fills input and whether
   * `confirm` is asked.
   */
  readonly source?: Source | undefined;
}

/**
 * The options of a call. They are read once, when the call arrives, and if a getter among them throws, the outcome
 * is `failed`.
 */
export interface CallOptions<
  Types extends ManifestTypes = ManifestTypes,
  Value = unknown,
  Declared extends string = string,
> extends ValidateOptions<Types> {
  /**
   * Whether the call is the user's own doing, for logs and analytics. If you leave it out, the parent call or the
   * session decides. Failing those it is `true`, except for tools.
   */
  readonly userInitiated?: boolean | undefined;
  /** Cancels the call. The outcome is then `aborted`, even if the handler carries on. */
  readonly signal?: Signal | undefined;
  /**
   * Skips the conditions and the handler's `validate`. It never skips the gate, access rules, `needs` or the input
   * check.
   */
  readonly skipValidation?: boolean | undefined;
  /**
   * With `false`, the call gives `failed` even for what the app's `rethrow` claims. Use it where nobody could catch
   * a rejection.
   */
  readonly rethrow?: false | undefined;
  /** Told the outcome before the promise resolves. For a synchronous handler, that is before the call returns. */
  readonly onComplete?: ((outcome: Outcome<Value, Declared>) => unknown) | undefined;
}

/** The options of `perform` for the action `A`, which include its presenter if it has one. */
export type PerformOptions<Types extends ManifestTypes, A> =
  TraitsOf<A> extends { presenter: unknown }
    ? CallOptions<Types, OutputOf<A>, ErrorsOf<A>> & {
        /** The object, such as a view, through which the action shows its result. */
        readonly presenter: Trait<A, "presenter", never>;
      }
    : CallOptions<Types, OutputOf<A>, ErrorsOf<A>> | undefined;

/** The options of `invoke`. */
export interface InvokeOptions<Types extends ManifestTypes = ManifestTypes> extends CallOptions<Types> {
  /** Input to add to the identifier's arguments. Where both have a field, this one wins. */
  readonly input?: unknown;
  /**
   * The object through which an action with `presenter` shows its result. Without it, the app's `presenters` are
   * asked.
   */
  readonly presenter?: unknown;
}
