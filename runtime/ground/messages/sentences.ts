import { ERRORS } from "./errors.js";
import { FIELDS } from "./fields.js";
import { ISSUES } from "./issues.js";
import { KEYMAP, KEYS } from "./keys.js";
import { JOINTS, type Sentences } from "./language.js";
import { MENUS } from "./menus.js";
import { PALETTE } from "./palette.js";
import { REASONS } from "./reasons.js";

/** All that the runtime says in its own words, for `actions-gen messages` to list. No app bundles this file. */
export const ALL_SENTENCES: readonly Sentences[] = [
  REASONS,
  ISSUES,
  ERRORS,
  FIELDS,
  JOINTS,
  PALETTE,
  MENUS,
  KEYS,
  KEYMAP,
];
