import { spellTemplate } from "../../runtime/ground/grammar/template.js";
import type { Binding } from "../../runtime/ground/manifest/binding.js";
import type { MenuEntry } from "../../runtime/ground/manifest/menu.js";
import { declaredMessageOf } from "../../runtime/ground/messages/errors.js";
import { fieldTextsOf } from "../../runtime/ground/messages/fields.js";
import type { Language } from "../../runtime/ground/messages/language.js";
import {
  categoryOf,
  descriptionOf,
  featureTitleOf,
  keywordsOf,
  menuTitleOf,
  usesOwnTitle,
} from "../../runtime/ground/messages/manifest.js";
import { productTitleOf, termOf } from "../../runtime/ground/messages/reasons.js";
import { translatedRoleOf } from "../../runtime/ground/messages/roles.js";
import { ALL_SENTENCES } from "../../runtime/ground/messages/sentences.js";
import { valueLabel } from "../../runtime/ground/messages/values.js";
import { alternatives, fieldsOf, type Shape, type Table } from "../../runtime/ground/shapes/shape.js";
import type { Model } from "../../schema/model/model.js";
import { keysNeededBy } from "../../schema/model/expression-queries.js";
import { allTypesData } from "../../schema/model/shape-data.js";
import { annotationsOf } from "../../schema/model/shape-queries.js";
import { bindingData } from "../../templates/binding.js";
import { entriesOf } from "../../templates/menus-module.js";

function sayField(language: Language, action: Binding, name: string | undefined, types: Table<Shape>): void {
  // An issue quotes a value as it is written. Its label has the same key, and is the text to translate.
  for (const value of fieldTextsOf(language, action, name, types).labels.keys())
    valueLabel(language, action, name, value, types);
}

function sayAction(language: Language, action: Binding, types: Table<Shape>): void {
  const { id, activity, input } = action;
  for (const part of ["title", "shortTitle", "reason"] as const)
    language.text(`${id}.${part}`, action[part] ?? "");
  language.text(`${id}.access`, action.access?.reason ?? "");
  descriptionOf(language, action);
  categoryOf(language, action);
  keywordsOf(language, id, action.keywords);
  const names = fieldsOf(input, types).map(({ name }) => name);
  // A form asks for any other input than one map of fields as a whole.
  const forms = alternatives(input, types).filter((node) => !node.ref && !node.union);
  const isAskedWhole = forms.length > 1 || forms.some((node) => !node.fields);
  for (const name of isAskedWhole ? [undefined, ...names] : names) sayField(language, action, name, types);
  for (const name of Object.keys(action.errors ?? {})) declaredMessageOf(language, action, name);
  if (!activity) return;
  if (!usesOwnTitle(action)) language.text(`${id}.activity.title`, spellTemplate(activity.title));
  language.text(`${id}.activity.subtitle`, spellTemplate(activity.subtitle ?? []));
  keywordsOf(language, `${id}.activity`, activity.keywords);
}

function sayMenu(language: Language, name: string, entries: readonly MenuEntry[]): void {
  for (const entry of entries) {
    if ("title" in entry) menuTitleOf(language, name, entry.title ?? "");
    else if (entry.type === "role") translatedRoleOf(language, entry.role);
    if (entry.type === "submenu") sayMenu(language, name, entry.items);
  }
}

/** Keys that an earlier release did not list. A translation made for that release lacks them, and must still pass. */
const LATER_KEYS: readonly RegExp[] = [
  /^(reason:access|error:(unreachable|rejected|signIn)|palette:changed)$/,
  /^(role|menus):/,
];

export const isLaterKey = (key: string): boolean => LATER_KEYS.some((pattern) => pattern.test(key));

/** Every text that the app can ask for, by its key. The runtime's own functions name the keys, so the two agree. */
export function messagesOf(model: Model): Map<string, string> {
  const messages = new Map<string, string>();
  const language: Language = {
    text(key, fallback) {
      if (fallback) messages.set(key, fallback);
      return fallback;
    },
  };
  const types = allTypesData(model.types);
  for (const feature of model.allFeatures) {
    featureTitleOf(language, feature);
    language.text(`feature:${feature.id}.description`, feature.description ?? "");
    language.text(`feature:${feature.id}.reason`, feature.reason?.text ?? "");
    language.text(`feature:${feature.id}.access`, feature.access?.reason?.text ?? "");
    for (const name of feature.constraints?.permissions ?? []) termOf(language, "permission", name);
    for (const action of feature.actions) sayAction(language, bindingData(action, model) as Binding, types);
  }
  const needed = new Set(model.actions.flatMap(keysNeededBy));
  for (const { name, shape } of model.context.values()) {
    if (needed.has(name)) termOf(language, "context", name, annotationsOf(shape, model.types).title);
  }
  for (const { name, items } of model.menus.values()) sayMenu(language, name, entriesOf(items));
  for (const { key, title } of model.products.values()) productTitleOf(language, key, title);
  for (const { subject, english } of ALL_SENTENCES) {
    for (const [name, text] of Object.entries(english)) language.text(`${subject}:${name}`, text);
  }
  return messages;
}
