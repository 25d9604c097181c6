import type { ErrorsOf, OutputOf, Trait, TraitsOf } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";

/** The way a call came in. */
export type Source = "app" | "ui" | "key" | "url" | "tool" | "activity";

interface BareSignal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `AbortSignal`, or its outline in a project with neither the DOM's types nor Node's. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Native } }
  ? Native
  : BareSignal;

export type Provider<Provided = object> = () => Provided | null | undefined;

/** A link in the chain that leads from a sender outwards. */
export interface Responder<Provided = object> {
  provide?(): Provided | null | undefined;
  readonly nextResponder?: Responder<Provided> | null | undefined;
}

export interface ValidateOptions<Types extends ManifestTypes = ManifestTypes> {
  /** What asked for the action: a responder, or an element of a bound page. */
  readonly sender?: object | null | undefined;
  /** Values that take precedence over every provider's. */
  readonly context?: Types["provided"] | undefined;
  readonly source?: Source | undefined;
}

export interface CallOptions<
  Types extends ManifestTypes = ManifestTypes,
  Value = unknown,
  Declared extends string = string,
> extends ValidateOptions<Types> {
  readonly userInitiated?: boolean | undefined;
  readonly signal?: Signal | undefined;
  /** Skips `when` and the handler's `validate`; never the gate, `needs` or the input check. */
  readonly skipValidation?: boolean | undefined;
  /** `false` gives `failed` even for what the app's `rethrow` claims, where nobody could catch a rejection. */
  readonly rethrow?: false | undefined;
  /** Called before the promise resolves, and for a synchronous handler before the call returns. */
  readonly onComplete?: ((outcome: Outcome<Value, Declared>) => unknown) | undefined;
}

export type PerformOptions<Types extends ManifestTypes, A> =
  TraitsOf<A> extends { presenter: unknown }
    ? CallOptions<Types, OutputOf<A>, ErrorsOf<A>> & { readonly presenter: Trait<A, "presenter", never> }
    : CallOptions<Types, OutputOf<A>, ErrorsOf<A>> | undefined;

export interface InvokeOptions<Types extends ManifestTypes = ManifestTypes> extends CallOptions<Types> {
  /** Laid over the identifier's arguments. */
  readonly input?: unknown;
  readonly presenter?: unknown;
}
