// Types, context keys and products. What a change to a type breaks is said of the actions and keys that use it.

import { productsOf } from "../../schema/model/feature-queries.js";
import type { ContextKey, Model, NamedProduct, NamedType } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { annotationsOf, findSensitive } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { unmaskedFinder } from "./masks.js";
import { changedDefault } from "./settings.js";
import { areWrittenAlike } from "./unchanged.js";
import { judgeBy, settingJudge, type Judge } from "./verdicts.js";

const NOTE = { code: "declaration-changed" };

function compareTables<Declared extends { readonly place: Place }>(
  { before, after, placeOf, record }: Comparison,
  noun: "type" | "context key" | "product",
  tableOf: (model: Model) => ReadonlyMap<string, Declared>,
  judge: Judge<Declared>,
): void {
  const [earlier, later] = [tableOf(before), tableOf(after)];
  for (const name of new Set([...earlier.keys(), ...later.keys()])) {
    const [old, now] = [earlier.get(name), later.get(name)];
    const subject = `The ${noun} ${quote(name)}`;
    const impact = noun === "product" ? "note" : "code";
    if (!now) record(impact, "declaration-removed", placeOf(), `${subject} was removed.`);
    else if (!old) record("note", "declaration-added", now.place, `${subject} was added.`);
    else judge(old, now);
  }
}

function shapeNote({ record }: Comparison, noun: string): Judge<NamedType | ContextKey> {
  return (old, { name, shape, place }) => {
    if (!areWrittenAlike(old.shape, shape))
      record("note", NOTE.code, place, `The ${noun} ${quote(name)}: its shape changed.`);
  };
}

export function compareTypes(comparison: Comparison): void {
  const judge = judgeBy<NamedType>({
    name: "derived",
    codeName: "derived",
    shape: shapeNote(comparison, "type"),
    place: "unseen",
  });
  compareTables(comparison, "type", (model) => model.types, judge);
}

/** A renamed key looks like one removed and one added, so a sensitive key that goes may have become a plain one that comes. */
function compareLostSecrets({ before, after, record }: Comparison): void {
  const keysOnlyIn = (model: Model, other: Model): ContextKey[] =>
    [...model.context.values()].filter(({ name }) => !other.context.has(name));
  const added = keysOnlyIn(after, before);
  const [plain] = added;
  if (!plain || added.some(({ shape }) => findSensitive(shape, after.types))) return;
  for (const { name } of keysOnlyIn(before, after).filter(({ shape }) =>
    findSensitive(shape, before.types),
  )) {
    const message = `The context key ${quote(name)} was sensitive. If ${quote(plain.name)} takes its place, its value may be recorded.`;
    record("breaking", "protection-lost", plain.place, message);
  }
}

export function compareContext(comparison: Comparison): void {
  const { before, after, record, decide } = comparison;
  const setting = settingJudge<ContextKey>(comparison, NOTE, ({ name, place }) => [
    `The context key ${quote(name)}:`,
    place,
  ]);
  const findUnmasked = unmaskedFinder(comparison, "context");

  const masks: Judge<ContextKey> = (old, { name, shape, place }) => {
    if (comparison.isUnchanged(old.shape, shape)) return;
    decide(`the context key ${quote(name)}`, place, () => {
      for (const { path, text, place: at = place } of findUnmasked(old.shape, shape)) {
        const subject = path ? `The field ${quote(path)} of the context key` : "The context key";
        record("breaking", "protection-lost", at, `${subject} ${quote(name)} ${text}.`);
      }
    });
  };

  const fallback: Judge<ContextKey> = (old, { name, shape, place }) => {
    // A null gives the key no value, just as no default does.
    const [was, is] = [annotationsOf(old.shape, before.types), annotationsOf(shape, after.types)];
    const text = changedDefault(was.default ?? undefined, is.default ?? undefined);
    const message = `The context key ${quote(name)} ${text}, so calls with no provider mean something else.`;
    if (text) record("breaking", "default-changed", place, message);
  };

  const judge = judgeBy<ContextKey>({
    name: "derived",
    shape: [masks, fallback, shapeNote(comparison, "context key")],
    collect: setting(
      "collect",
      ({ collect }) => collect,
      () => ({ code: "context-changed", so: "conditions and handlers see another value" }),
    ),
    id: setting("id", ({ id }) => id),
    external: setting(
      "external",
      ({ external }) => external,
      (_, now) => ({
        code: "context-changed",
        so: now.external
          ? "the app no longer judges conditions on it"
          : "calls may be refused until the app provides it",
      }),
    ),
    place: "unseen",
  });
  compareTables(comparison, "context key", (model) => model.context, judge);
  compareLostSecrets(comparison);
}

export function compareProducts(comparison: Comparison): void {
  const { before, after } = comparison;
  const setting = settingJudge<NamedProduct>(comparison, NOTE, ({ key, place }) => [
    `The product ${quote(key)}:`,
    place,
  ]);
  const sold = new Set(before.allFeatures.flatMap(productsOf));
  const kind = setting(
    "kind",
    (product) => product.kind,
    (old, now) =>
      old.id === now.id &&
      sold.has(old.key) && { code: "product-changed", so: "what was bought means something else" },
  );
  const judge = judgeBy<NamedProduct>({
    key: "derived",
    // Gates are compared by store ids, so each feature that buyers lose has its own message.
    id: setting("id", ({ id }) => id),
    title: setting("title", ({ title }) => title),
    kind,
    description: setting("description", ({ description }) => description),
    place: "unseen",
  });
  compareTables(comparison, "product", (model) => model.products, judge);

  // A purchase follows its store id to another key.
  const byStoreId = new Map([...after.products.values()].map((product) => [product.id, product]));
  for (const old of before.products.values()) {
    const now = byStoreId.get(old.id);
    if (now && now.key !== old.key) kind(old, now);
  }
}
