import type { FieldOption, FormField } from "../../../ui/index.js";
import type { Notation } from "../../numbers.js";
import type { Asker } from "../suggestions.js";
import type { Wording, Words } from "../words.js";

/** Gives nothing for a field left empty, and tells of text that it cannot read. A problem reads on from the title. */
export type Reader = (onProblem: (problem: Wording) => void) => unknown;

/** What a field's answer is entered with. */
export interface Widget {
  /** What the field's label names. */
  readonly control: HTMLElement;
  /** The control with all that stands around it, if anything does. */
  readonly element?: HTMLElement;
  readonly read: Reader;
  readonly reword?: () => void;
  /** Told that the form is shown, or that what the app suggests may have changed. */
  readonly renew?: () => void;
  /** Told that the form is put away. */
  readonly stop?: () => void;
}

export interface WidgetSetting {
  readonly id: string;
  readonly words: Words;
  readonly notation: Notation;
  /** In the language of now. */
  readonly field: () => FormField;
  /** What a second list had for the field: the line that was selected, or else the text that was typed. */
  readonly preset: { readonly picked: Partial<FieldOption> | undefined; readonly text: string } | undefined;
  readonly parse: (text: string) => unknown;
  readonly ask: Asker<FieldOption>;
  /** To be told of a change that comes with no `input` event. */
  readonly onEdit: () => unknown;
}
