import type { FieldTexts } from "../../../../ground/messages/fields.js";
import type { Shape, Table } from "../../../../ground/shapes/shape.js";
import type { Notation } from "../../numbers.js";
import type { Wording, Words } from "../words.js";
import type { ChoicesAsker } from "./suggestions.js";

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
  readonly types: Table<Shape>;
  readonly words: Words;
  readonly texts: () => FieldTexts;
  readonly notation: Notation;
  readonly ask: ChoicesAsker;
}
