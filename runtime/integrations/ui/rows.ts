import type { Reading } from "../../access/drawing.js";
import { showShortcut } from "../../ground/keys/format.js";
import type { Tables } from "../../ground/manifest/registry.js";
import type { Language } from "../../ground/messages/language.js";
import { categoryOf, featureTitleOf } from "../../ground/messages/manifest.js";
import { wordReasons } from "../../ground/messages/reasons.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Binding, Validation } from "../../index.js";
import type { Offer } from "./offers.js";

/** One result of a search: plain data, in the app's language. */
export interface ActionRow {
  /** What to give `choose`. No two rows of one search share it. */
  readonly identifier: string;
  /** The action's title. */
  readonly title: string;
  /** The action's category, or else the title of its feature. */
  readonly group: string;
  /** Whether it can run now. */
  readonly enabled: boolean;
  /** The indexes of the characters that the query matched, in the title followed by a space and the label. */
  readonly matches: readonly number[];
  /** The value or the record that the row is for, such as "Left edge". Draw it after the title. */
  readonly label?: string;
  /** Why it is not enabled. */
  readonly reason?: string;
  /** Present for an action that is on or off. */
  readonly checked?: boolean;
  /** The icon's name. */
  readonly icon?: string;
  /** Its first shortcut as a manifest spells it, such as `Mod+Shift+K`. */
  readonly shortcut?: string;
  /** That shortcut as the platform writes it, such as `⇧⌘K`. */
  readonly shortcutText?: string;
  /** Present if the manifest calls the action destructive. */
  readonly destructive?: true;
  /** Present if choosing it asks for input. */
  readonly needsInput?: true;
  /** Present if it has input, but none that it must ask for. `formOf` gives the form for those options. */
  readonly optionalInput?: true;
}

export interface Headings {
  readonly featureOf: (action: Binding) => string;
  readonly groupOf: (action: Binding) => string;
}

/** For one list. Many actions share a feature or a category, whose title is looked up once. */
export function headingsIn(language: Language, { features }: Tables): Headings {
  const titles = new Map<string, string>();
  const categories = new Map<string, string>();

  function featureOf({ feature: id }: Binding): string {
    if (!titles.has(id))
      titles.set(id, featureTitleOf(language, getMember(features, id) ?? { id, title: "" }));
    return titles.get(id) ?? "";
  }

  function groupOf(action: Binding): string {
    const { category } = action;
    if (category === undefined) return featureOf(action);
    if (!categories.has(category)) categories.set(category, categoryOf(language, action) ?? "");
    return categories.get(category) ?? "";
  }

  return { featureOf, groupOf };
}

export interface Found {
  readonly offer: Offer;
  readonly validation: Validation;
  readonly group: string;
  readonly label: string | undefined;
  readonly matches: readonly number[];
}

export function rowOf(language: Language, reading: Reading, found: Found): ActionRow {
  const { offer, validation, group, label, matches } = found;
  const { title, state, reasons, checked, icon } = validation;
  const row: { -readonly [Key in keyof ActionRow]: ActionRow[Key] } = {
    identifier: offer.identifier,
    title,
    group,
    enabled: state === "active",
    matches,
  };
  const shortcut = reading.shortcutOf(offer);
  if (label) row.label = label;
  if (!row.enabled) row.reason = wordReasons(language, reasons);
  // One that asks has no state to show yet: that of a radio group depends on the answer.
  if (checked !== undefined && !offer.needsInput) row.checked = checked;
  if (icon) row.icon = icon;
  if (shortcut) {
    row.shortcut = shortcut;
    row.shortcutText = showShortcut(language, shortcut, reading.platform ?? "linux");
  }
  if (offer.action.destructive) row.destructive = true;
  if (offer.needsInput) row.needsInput = true;
  else if (offer.takesInput) row.optionalInput = true;
  return row;
}
