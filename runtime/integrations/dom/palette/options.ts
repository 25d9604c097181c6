import type { Binding, Reason } from "../../../index.js";

/** Texts of the palette's own, which come before the app's `messages`. */
export interface PaletteLabels {
  /** What screen readers call the palette. */
  readonly name: string;
  /** The hint in the empty search field. */
  readonly placeholder: string;
  /** The heading over the actions that were chosen last. */
  readonly recent: string;
  /** The heading over the actions that cannot run. */
  readonly unavailable?: string;
  /** Shown when nothing matches the query. */
  readonly noResults: string;
  /** Tells screen readers how many rows were found. */
  readonly results: (count: number) => string;
  /** The hint for the keys that move between rows. */
  readonly move: string;
  /** The word for performing the chosen action. */
  readonly run: string;
  /** The hint for the key that opens an action's optional fields. */
  readonly options: string;
  /** The word for closing the palette. */
  readonly close: string;
  /** The word for returning from a form to the list. */
  readonly back: string;
  /** Shown in place of the error's own sentence when an action does not succeed, unless the error is a declared one. */
  readonly failed: string;
  /** Marks a field that may be left empty. */
  readonly optional: string;
  /** The label of an input that is one value rather than a set of fields. */
  readonly value: string;
  /** The hint for a field that takes a list. */
  readonly onePerLine: string;
  /** The hint for a field that takes JSON. */
  readonly json: string;
  /** Shown when the text in such a field is not JSON. */
  readonly notJson: string;
  /** For a number such as `1.500` in German, given its two meanings. */
  readonly unclearNumber?: (whole: string, fraction: string) => string;
  /** What people read for `true`. */
  readonly yes: string;
  /** What people read for `false`. */
  readonly no: string;
}

/** The options of `createPalette`, and of the element's `options` property. */
export interface PaletteOptions {
  /** The keys that open it: `Mod+K` unless told, and none for an empty list. */
  readonly keys?: string | readonly string[];
  /** Which actions to offer, among those that are listed and not hidden. */
  readonly filter?: (action: Binding) => boolean;
  /** Gives a new node, or a text, for an icon's name. Without it no icons are drawn. */
  readonly icon?: (name: string) => Node | string | null | undefined;
  /** Words the reason that an action cannot run. */
  readonly explain?: (reason: Reason) => string;
  /** Replaces some of the palette's own texts. To translate it, prefer the app's `messages`. */
  readonly labels?: Partial<PaletteLabels>;
  /** The `localStorage` key of the recent actions. `false` keeps them in memory only. */
  readonly recentsKey?: string | false;
}
