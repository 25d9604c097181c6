// What the core answers with, apart from outcomes.

import type { Binding } from "../ground/manifest/binding.js";
import type { Failure } from "../ground/outcomes/outcome.js";
import type { Reason, StateReason } from "../ground/outcomes/reasons.js";
import type { Source } from "./call-options.js";

/** How to draw an action: `active` can be chosen, `inactive` is shown but disabled, and `hidden` is left out. */
export type ActionState = "active" | "inactive" | "hidden";

/** What `app.validate` gives: all that you need to draw an action at this moment. */
export interface Validation {
  /** What the manifest says of the action. It is absent when the identifier names none. */
  readonly action: Binding | undefined;
  /**
   * It is `hidden` for an unknown identifier or a false `visible`, and behind a closed gate with `hideWhenClosed`.
   * It is `inactive` if the gate, `needs` or `when` says no. An `access` rule or the handler's `validate` can give
   * either.
   */
  readonly state: ActionState;
  /** The text to draw, in the app's language. The handler's `validate` may have changed it. */
  readonly title: string;
  /** The text for tight places, such as a toolbar. */
  readonly shortTitle: string;
  /** The name of the icon, if the manifest or the handler's `validate` gives one. */
  readonly icon: string | undefined;
  /** Why the action is not active. `explain` turns each into a sentence. */
  readonly reasons: readonly Reason[];
  /** What people read for an identifier's arguments, such as "Left edge" for `edit.align(to: left)`. */
  readonly label?: string;
  /** Present while the session has an unfinished call of the action. */
  readonly busy?: true;
  /** Present for an action that is drawn as a switch, a checkbox or a radio button. */
  readonly checked?: boolean;
}

/** One item of `app.list`, which always has its action. */
export interface ListedAction extends Validation {
  /** What the manifest says of the action. */
  readonly action: Binding;
}

/** What a handler's `validate` may give. Whatever it leaves out stays as the manifest has it. */
export interface Verdict {
  /** Give `inactive` to disable the action, or `hidden` to leave it out. Either one refuses a call. */
  readonly state?: ActionState | undefined;
  /** Replaces the title, as when "Pin" becomes "Unpin". */
  readonly title?: string | undefined;
  /** Replaces the title for tight places, such as a toolbar. */
  readonly shortTitle?: string | undefined;
  /** Replaces the name of the icon. */
  readonly icon?: string | undefined;
  /** Tells the user, or an agent, why the action cannot run. */
  readonly reason?: string | undefined;
  /** Draws the action as a switch that is on or off. */
  readonly checked?: boolean | undefined;
}

/** A verdict, which is active if there are no reasons. */
export interface Judgement<Why = StateReason> extends Verdict {
  readonly reasons: readonly Why[];
}

/** One answer of a field's `choices`. */
export interface Choice<Value = unknown> {
  /** What the field gets if the user picks this choice. */
  readonly value: Value;
  /** What the user reads for it. */
  readonly title: string;
}

/** What `app.resolve` gives for an identifier that names an action. */
export interface Resolved {
  /** The identifier names an action, so this is not a `Failure`. */
  readonly ok: true;
  /** The action that the identifier names. */
  readonly action: Binding;
  /** The dotted parts that follow the action's id. */
  readonly parameters: readonly string[];
  /** The arguments in parentheses, each read by its field's type but not yet checked. */
  readonly input: { readonly [field: string]: unknown } | undefined;
}

/** A refusal that already knows its action, whose gate must be asked before the refusal is given. */
export type Refusal = Failure & { readonly action?: Binding };

/** One call that was made while a feature's stack was open. */
export interface StackEntry {
  /** The action's id. */
  readonly action: string;
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
}

/**
 * One stretch of use of a feature. It opens at the feature's first action, and closes when an action with
 * `endsFeature` succeeds or a handler calls `endFeature()`.
 */
export interface Stack {
  /** A number that tells this stack from every other in the app. */
  readonly id: number;
  /** The id of the stack this one opened under, which may have closed since. */
  readonly parent: number | undefined;
  /** The id of the feature that is in use. */
  readonly feature: string;
  /** The id of the action that opened it. */
  readonly activity: string;
  /** When it opened, in milliseconds since the epoch. */
  readonly time: number;
  /** Its newest 100 calls, oldest first. */
  readonly entries: readonly StackEntry[];
}
