import type { Binding, Reason } from "../../../index.js";

/** Texts of the palette's own, which come before the app's `messages`. */
export interface PaletteLabels {
  readonly name: string;
  readonly placeholder: string;
  readonly recent: string;
  /** The heading over the actions that cannot run. */
  readonly unavailable?: string;
  readonly noResults: string;
  readonly results: (count: number) => string;
  readonly move: string;
  readonly run: string;
  readonly options: string;
  readonly close: string;
  readonly back: string;
  readonly failed: string;
  readonly optional: string;
  readonly value: string;
  readonly onePerLine: string;
  readonly json: string;
  readonly notJson: string;
  /** For a number such as `1.500` in German, given its two meanings. */
  readonly unclearNumber?: (whole: string, fraction: string) => string;
  readonly yes: string;
  readonly no: string;
}

export interface PaletteOptions {
  /** The keys that open it: `Mod+K` unless told, and none for an empty list. */
  readonly keys?: string | readonly string[];
  /** Which actions to offer, among those that are listed and not hidden. */
  readonly filter?: (action: Binding) => boolean;
  /** Gives a new node, or a text, for an icon's name. Without it no icons are drawn. */
  readonly icon?: (name: string) => Node | string | null | undefined;
  /** Words the reason that an action cannot run. */
  readonly explain?: (reason: Reason) => string;
  readonly labels?: Partial<PaletteLabels>;
  /** The `localStorage` key of the recent actions. `false` keeps them in memory only. */
  readonly recentsKey?: string | false;
}
