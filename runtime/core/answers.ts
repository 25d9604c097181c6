// What the core answers with, apart from outcomes.

import type { Binding } from "../ground/manifest/binding.js";
import type { Failure } from "../ground/outcomes/outcome.js";
import type { Reason, StateReason } from "../ground/outcomes/reasons.js";
import type { Source } from "./call-options.js";

export type ActionState = "active" | "inactive" | "hidden";

/** How to draw an action now. */
export interface Validation {
  /** Absent when the identifier names no action. */
  readonly action: Binding | undefined;
  readonly state: ActionState;
  readonly title: string;
  readonly shortTitle: string;
  readonly icon: string | undefined;
  readonly reasons: readonly Reason[];
  /** What people read for an identifier's arguments, such as "Left edge" for `edit.align(to: left)`. */
  readonly label?: string;
  /** Present while the session has an unfinished call of the action. */
  readonly busy?: true;
  /** Present for an action that is drawn as a switch, a checkbox or a radio button. */
  readonly checked?: boolean;
}

export interface ListedAction extends Validation {
  readonly action: Binding;
}

export interface Verdict {
  readonly state?: ActionState | undefined;
  readonly title?: string | undefined;
  readonly shortTitle?: string | undefined;
  readonly icon?: string | undefined;
  readonly reason?: string | undefined;
  readonly checked?: boolean | undefined;
}

/** A verdict, which is active if there are no reasons. */
export interface Judgement<Why = StateReason> extends Verdict {
  readonly reasons: readonly Why[];
}

/** One answer of a field's `choices`. */
export interface Choice<Value = unknown> {
  readonly value: Value;
  readonly title: string;
}

export interface Resolved {
  readonly ok: true;
  readonly action: Binding;
  readonly parameters: readonly string[];
  readonly input: { readonly [field: string]: unknown } | undefined;
}

/** A refusal that already knows its action, whose gate must be asked before the refusal is given. */
export type Refusal = Failure & { readonly action?: Binding };

export interface StackEntry {
  /** The action's id. */
  readonly action: string;
  readonly source: Source;
  readonly userInitiated: boolean;
}

/** One stretch of use of a feature. */
export interface Stack {
  readonly id: number;
  /** The id of the stack this one opened under, which may have closed since. */
  readonly parent: number | undefined;
  readonly feature: string;
  /** The id of the action that opened it. */
  readonly activity: string;
  /** When it opened, in milliseconds since the epoch. */
  readonly time: number;
  /** The newest 100, oldest first. */
  readonly entries: readonly StackEntry[];
}
