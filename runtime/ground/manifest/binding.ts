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
  /**
   * The URL schemes that it answers, if the manifest limits it to some. Otherwise both this and `domains` are
   * absent.
   */
  readonly schemes?: readonly string[];
  /** The hosts that it answers, if the manifest limits it to some. */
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

/**
 * What the manifest says of one action, as plain data. Generated code has one for each action, under `actions`, and
 * you pass it to `perform`, `validate` and the like.
 */
export interface Binding {
  /** The name by which handlers and identifiers refer to the action, such as `notes.open`. */
  readonly id: string;
  /** The id of the feature that holds it. */
  readonly feature: string;
  /** What people read for it, untranslated. `app.validate` gives the title to draw. */
  readonly title: string;
  /** The feature's id and the action's key, where that differs from `id`. */
  readonly topic?: string;
  /** Its id in VS Code, where that differs. */
  readonly command?: string;
  /** Other ids that reach it, such as one that it had before it was renamed. */
  readonly aliases?: readonly string[];
  /** The title for tight places, such as a toolbar. */
  readonly shortTitle?: string;
  /** What it does, for people and for agents. */
  readonly description?: string;
  /** The name of its icon, which your own code turns into a picture. */
  readonly icon?: string;
  /** Present if it should not be used in new code. A text says what to use instead. */
  readonly deprecated?: true | string;
  /** The shape that its input is checked against. */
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
  /** The context keys without which it is inactive. */
  readonly needs?: readonly string[];
  /** The condition under which it is active, as the manifest spells it. */
  readonly when?: string;
  /** What people read when `when` is false. */
  readonly reason?: string;
  /** The condition under which it is shown at all. */
  readonly visible?: string;
  /** The condition under which it is drawn as switched on. */
  readonly checked?: string;
  /** The action's own rule. Those of its features apply too. */
  readonly access?: AccessRule;
  /** More words by which the palette finds it. */
  readonly keywords?: readonly string[];
  /** The group under which the palette lists it, in place of its feature's title. */
  readonly category?: string;
  /** The ways in which its handler may `fail`, by name. */
  readonly errors?: Table<DeclaredError>;
  /** The plain shortcuts. A platform whose shortcuts are all in `keyBindings` has an empty list. */
  readonly keys?: { readonly [Platform in "default" | KeyPlatform]?: readonly string[] };
  /** The shortcuts that carry input, or have a condition or rules of their own. */
  readonly keyBindings?: readonly KeyBinding[];
  /** The URL patterns that open it, parsed. */
  readonly urls?: readonly Route[];
  /** Present if its finished calls are reported to `createApp`'s `analytics`. */
  readonly analytics?: {
    /** The name of the event. */
    readonly id: string;
    /** The input fields that the event carries. */
    readonly attributes: readonly string[];
    /** The name under which each renamed field is reported. */
    readonly names?: Table<string>;
  };
  /** Present if it publishes an activity when it succeeds. */
  readonly activity?: {
    /** The title's parts, which alternate between text and field names and start with text. */
    readonly title: readonly string[];
    /** The subtitle's parts, in the same form as the title's. */
    readonly subtitle?: readonly string[];
    /** The parts of the picture's URL or name, in the same form as the title's. */
    readonly image?: readonly string[];
    /** Words by which a search can find the activity. */
    readonly keywords: readonly string[];
  };
  /** Present if agents may call it. */
  readonly tool?: {
    /** The name by which agents call it. */
    readonly name: string;
    /** Tells agents that it changes nothing. */
    readonly readOnly?: boolean;
    /** Tells agents that repeating a call has no further effect. */
    readonly idempotent?: boolean;
  };
  /** Present if its calls wait for others in the same queue. */
  readonly queue?: {
    /** Actions whose queues have the same name run one at a time, in order. */
    readonly name: string;
    /** The queue spans all sessions, rather than each having its own. */
    readonly shared?: true;
  };
  /** What a second call does while one is unfinished: `skip` gives `busy`, and `restart` aborts the earlier call. */
  readonly whileRunning?: "skip" | "restart";
  /** It accepts dotted parts after its id, which its handler gets as `parameters`. */
  readonly parameters?: true;
  /** It must be confirmed when a link, an activity or a tool asks for it. */
  readonly destructive?: true;
  /** It closes its feature's stack when it succeeds. */
  readonly endsFeature?: true;
  /** It is left out of `list` and the palette, but can still be performed. */
  readonly hidden?: true;
  /** Its handler may be supplied later, with `handle`. The action or a feature above it says so. */
  readonly late?: true;
  /** Its handler is in another process. The action or a feature above it says so. */
  readonly remote?: true;
  /** It is left out of the debug timeline. */
  readonly timeline?: false;
}

declare const traits: unique symbol;

/**
 * A binding and what the compiler knows of it. `Traits` may hold `input`, `checked` (the input with
 * its defaults), `output`, `presenter`, `needs`, `from`, `links`, `errors`, `late`, `remote`, `gives` (what a remote handler returns, where that is not `output`), `conditional` and `closed` (the input
 * takes no fields but its own).
 */
export interface Action<Id extends string, Traits = unknown> extends Binding {
  /** The action's id, as a literal type. */
  readonly id: Id;
  /** Exists only for the compiler, which reads the action's input, output and other types from it. */
  readonly [traits]?: Traits;
}

/** What the compiler knows of a binding, such as its input and output types. */
export type TraitsOf<A> = A extends { readonly [traits]?: infer Traits } ? NonNullable<Traits> : unknown;

/** One of the things that the compiler knows of an action, or `Otherwise` if the action lacks it. */
export type Trait<A, Name extends string, Otherwise> =
  TraitsOf<A> extends { [Key in Name]: infer Value } ? Value : Otherwise;

/**
 * The input that a caller passes to an action, in which fields with defaults may be left out.
 *
 * @example
 * const draft: InputOf<typeof actions.notes.add> = { title: "Tea" };
 */
export type InputOf<A> = Trait<A, "input", undefined>;

/** What the action's handler gives back. */
export type OutputOf<A> = Trait<A, "output", void>;

/** The names that its outcome's `declared` may hold. With none of its own, a delegate may still pass on any. */
export type ErrorsOf<A> = Extract<Trait<A, "errors", string>, string>;
