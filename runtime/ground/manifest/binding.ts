import type { Shape, Table } from "../shapes/shape.js";
import type { AccessRule } from "./feature.js";

/**
 * One segment of a parsed URL pattern: literal text, `:name`, `:name+`, `:name*`, `*` or `**`, or
 * a list that alternates text and capture names, starting and ending with text.
 */
export type Segment = string | readonly string[];

/** One of an action's `urls`, parsed. */
export interface Route {
  /** The pattern's segments, from the left. */
  readonly path: readonly Segment[];
  /** What handlers get as `route`. */
  readonly name?: string;
  /** With `domains`, the scope of a narrowed route; both are absent from any other. */
  readonly schemes?: readonly string[];
  /** The hosts of a narrowed route. */
  readonly domains?: readonly string[];
  /**
   * The captures that were written as `:name?`. A mapping with such segments becomes a route for each form that it
   * takes, the fullest first.
   */
  readonly optional?: readonly string[];
  /** Fields are also read from the fragment. */
  readonly fragment?: true;
}

/** A system that may have shortcuts of its own under an action's `keys`. */
export type KeyPlatform = "mac" | "windows" | "linux" | "ios" | "android";

/** A shortcut that carries input, or has a condition or rules of its own. */
export interface KeyBinding {
  /** As a manifest spells it, such as `Mod+Shift+K`. */
  readonly key: string;
  /** Which of the lists under `keys` it was written in. */
  readonly platform: "default" | KeyPlatform;
  /** The input that it performs the action with. */
  readonly input?: Table<unknown>;
  /** The condition under which it runs. */
  readonly when?: string;
  /** Of shortcuts with the same keys, the highest wins. The default is 0. */
  readonly priority?: number;
  /** Whether it runs in a text field. If absent, a field keeps the keys that type. */
  readonly whileTyping?: boolean;
  /** Whether a held key repeats it. If absent, it does unless the action is destructive. */
  readonly repeat?: boolean;
}

/** A way to fail that the manifest foresees. */
export interface DeclaredError {
  /** What people read, unless it is translated. */
  readonly message: string;
  /** The input field that it is about. */
  readonly field?: string;
}

/** What the manifest says of an action, as inert data. */
export interface Binding {
  readonly id: string;
  readonly feature: string;
  readonly title: string;
  /** The feature's id and the action's key, where that differs from `id`. */
  readonly topic?: string;
  /** Its id in VS Code, where that differs. */
  readonly command?: string;
  readonly aliases?: readonly string[];
  readonly shortTitle?: string;
  readonly description?: string;
  readonly icon?: string;
  readonly deprecated?: true | string;
  readonly input?: Shape;
  /** The path in the context, such as `issue.id`, that fills each of these fields in a person's call. */
  readonly from?: Table<string>;
  /** The field whose choices the palette searches. */
  readonly search?: string;
  /** Present for tools only, which publish it. */
  readonly output?: Shape;
  /** The output of an action that is no tool, which a delegate's result is held to. */
  readonly gives?: Shape;
  /** The name of the presenter's type. */
  readonly presenter?: string;
  readonly needs?: readonly string[];
  readonly when?: string;
  /** What people read when `when` is false. */
  readonly reason?: string;
  readonly visible?: string;
  readonly checked?: string;
  /** The action's own rule. Those of its features apply too. */
  readonly access?: AccessRule;
  readonly keywords?: readonly string[];
  readonly category?: string;
  readonly errors?: Table<DeclaredError>;
  /** The plain shortcuts. A platform whose shortcuts are all in `keyBindings` has an empty list. */
  readonly keys?: { readonly [Platform in "default" | KeyPlatform]?: readonly string[] };
  readonly keyBindings?: readonly KeyBinding[];
  readonly urls?: readonly Route[];
  /** `attributes` are fields, and `names` has what those that are renamed are reported as. */
  readonly analytics?: {
    readonly id: string;
    readonly attributes: readonly string[];
    readonly names?: Table<string>;
  };
  /** `title`, `subtitle` and `image` alternate text and field names, starting with text. */
  readonly activity?: {
    readonly title: readonly string[];
    readonly subtitle?: readonly string[];
    readonly image?: readonly string[];
    readonly keywords: readonly string[];
  };
  readonly tool?: { readonly name: string; readonly readOnly?: boolean; readonly idempotent?: boolean };
  readonly queue?: { readonly name: string; readonly shared?: true };
  readonly whileRunning?: "skip" | "restart";
  readonly parameters?: true;
  readonly destructive?: true;
  readonly endsFeature?: true;
  readonly hidden?: true;
  /** Set by the action or by a feature above it. */
  readonly late?: true;
  /** Its handler is in another process. Set by the action or by a feature above it. */
  readonly remote?: true;
  readonly timeline?: false;
}

declare const traits: unique symbol;

/**
 * A binding and what the compiler knows of it. `Traits` may hold `input`, `checked` (the input with
 * its defaults), `output`, `presenter`, `needs`, `from`, `links`, `errors`, `late`, `remote`, `gives` (what a remote handler returns, where that is not `output`), `conditional` and `closed` (the input
 * takes no fields but its own).
 */
export interface Action<Id extends string, Traits = unknown> extends Binding {
  readonly id: Id;
  readonly [traits]?: Traits;
}

export type TraitsOf<A> = A extends { readonly [traits]?: infer Traits } ? NonNullable<Traits> : unknown;

export type Trait<A, Name extends string, Otherwise> =
  TraitsOf<A> extends { [Key in Name]: infer Value } ? Value : Otherwise;

/** What a caller passes to the action. */
export type InputOf<A> = Trait<A, "input", undefined>;

/** What the action's handler gives back. */
export type OutputOf<A> = Trait<A, "output", void>;

/** The names that its outcome's `declared` may hold. With none of its own, a delegate may still pass on any. */
export type ErrorsOf<A> = Extract<Trait<A, "errors", string>, string>;
