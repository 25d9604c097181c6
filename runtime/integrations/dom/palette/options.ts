import type { Binding, Reason } from "../../../index.js";

/** Everything that the palette says in its own words. */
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
  /** Words the reason that an action cannot run. */
  readonly explain?: (reason: Reason) => string;
  readonly labels?: Partial<PaletteLabels>;
  /** The `localStorage` key of the recent actions. `false` keeps them in memory only. */
  readonly recentsKey?: string | false;
}

export const LABELS: PaletteLabels = {
  name: "Commands",
  placeholder: "Search commands",
  recent: "Recent",
  unavailable: "Unavailable",
  noResults: "No matching commands",
  results: (count) => (count === 1 ? "1 command" : `${count} commands`),
  move: "Move",
  run: "Run",
  options: "Options",
  close: "Close",
  back: "Back",
  failed: "That did not work",
  optional: "optional",
  value: "Value",
  onePerLine: "One on each line",
  json: "Written as JSON",
  notJson: "must be valid JSON",
  yes: "Yes",
  no: "No",
};
