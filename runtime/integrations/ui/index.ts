export { askWith, beginChoice, choose, type InputRequest } from "./choose.js";
export type { FieldKind, FieldOption, FormField } from "./fields.js";
export { formOf, type ActionForm, type FormOptions, type FormProblem } from "./form.js";
export type { ActionRow } from "./rows.js";
export { searchActions, type SearchOptions } from "./search-actions.js";
export { searchRecords, type RecordSearchOptions } from "./search-records.js";
export { listShortcuts, type ShortcutRow } from "./shortcuts.js";
export type { ValueRow } from "./value-list.js";
export type { Where } from "./where.js";
