// The manifest's shapes and constraints, for readers who do not write code.

import type { PurchaseRule } from "../../runtime/ground/manifest/feature.js";
import { getMember } from "../../runtime/ground/shapes/objects.js";
import type { Format, Primitive, Scalar } from "../../runtime/ground/shapes/shape.js";
import type {
  Annotations,
  Condition,
  Feature,
  Guards,
  Model,
  NamedTypes,
  Shape,
} from "../../schema/model/model.js";
import { annotationsOf, mayBeLeftOut } from "../../schema/model/shape-queries.js";
import { typeAnchor } from "./anchors.js";

/** Plain text, text to show as written, a key press, or a link to a place in the catalogue. */
export type Piece =
  | string
  | { readonly code: string }
  | { readonly press: string }
  | { readonly link: string; readonly anchor: string };

export type Phrase = readonly Piece[];

export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Phrase[])[];
}

const PRIMITIVES: Record<Primitive, string> = {
  string: "text",
  number: "number",
  integer: "whole number",
  boolean: "yes or no",
  null: "nothing",
  unknown: "anything",
};

const FORMATS: Record<Format, string> = {
  date: "A date, such as 2030-12-31.",
  "date-time": "A date and a time, such as 2030-12-31T09:30:00Z.",
  email: "An email address.",
  uri: "A full address, such as a link.",
  uuid: "A UUID.",
};

export function joined(phrases: readonly Phrase[], separator = ", "): Phrase {
  return phrases.flatMap((phrase, index) => (index > 0 ? [separator, ...phrase] : phrase));
}

export const codes = (texts: readonly string[]): Phrase => joined(texts.map((code) => [{ code }]));

function describeValue(value: Scalar, labels: Annotations["labels"]): Phrase {
  const label = getMember(labels, String(value));
  return [{ code: String(value) || '""' }, ...(label === undefined ? [] : [` (${label})`])];
}

/** For a shape whose values are listed elsewhere. */
function describeLabels({ annotations: { labels } = {} }: Shape): Phrase {
  const values = Object.keys(labels ?? {}).map((value) => describeValue(value, labels));
  return values.length > 0 ? [", with ", ...joined(values)] : [];
}

export function describeShape(shape: Shape): Phrase {
  switch (shape.kind) {
    case "primitive":
      return [PRIMITIVES[shape.name]];
    case "named":
      return [{ link: shape.name, anchor: typeAnchor(shape.name) }, ...describeLabels(shape)];
    case "own":
      return [shape.schema ? "the app's schema " : "the app's ", { code: shape.type.name }];
    case "enum":
      return [
        shape.values.length > 1 ? "one of " : "",
        ...joined(shape.values.map((value) => describeValue(value, shape.annotations?.labels))),
      ];
    case "array":
    case "record": {
      const item = describeShape(shape.item);
      const lead = shape.kind === "array" ? "list of " : "table of ";
      return shape.item.kind === "union" ? [lead, "(", ...item, ")"] : [lead, ...item];
    }
    case "union":
      return [...joined(shape.members.map(describeShape), " or "), ...describeLabels(shape)];
    default:
      return ["group of fields"];
  }
}

function describeRange(least: number | undefined, most: number | undefined, unit: string): Phrase[] {
  if (least === undefined) return most === undefined ? [] : [[`At most ${most}${unit}.`]];
  return [[most === undefined ? `At least ${least}${unit}.` : `From ${least} to ${most}${unit}.`]];
}

export function describeAnnotations(said: Annotations): Phrase {
  const { title, description, format, pattern, uniqueItems, sensitive } = said;
  return joined(
    [
      ...(title ? [[`Shown as “${title}”.`]] : []),
      ...(description ? [[/[\p{L}\p{N}]$/u.test(description) ? `${description}.` : description]] : []),
      ...("default" in said ? [["Default: ", { code: JSON.stringify(said.default) }, "."]] : []),
      ...describeRange(said.minimum, said.maximum, ""),
      ...describeRange(said.minLength, said.maxLength, " characters"),
      ...describeRange(said.minItems, said.maxItems, " items"),
      ...(uniqueItems ? [["No item twice."]] : []),
      ...(format ? [[FORMATS[format]]] : []),
      ...(pattern === undefined ? [] : [["Must match ", { code: pattern }, "."]]),
      ...(sensitive ? [["Sensitive: kept out of logs."]] : []),
    ],
    " ",
  );
}

function rowsOf(shape: Shape, types: NamedTypes, prefix: string): Phrase[][] {
  if (shape.kind !== "object") return [];
  return shape.fields.flatMap((field) => [
    [
      [{ code: prefix + field.name }],
      describeShape(field.shape),
      [mayBeLeftOut(field, types) ? "optional" : "required"],
      describeAnnotations(annotationsOf(field.shape, types)),
    ],
    ...rowsOf(field.shape, types, `${prefix}${field.name}.`),
  ]);
}

/** Leaves out the columns that are empty, and gives nothing if there are no rows. */
export function tableOf(headings: readonly string[], rows: Table["rows"]): Table[] {
  const isUsed = (_: unknown, column: number): boolean => rows.some((row) => row[column]?.length);
  return rows.length > 0
    ? [{ headings: headings.filter(isUsed), rows: rows.map((row) => row.filter(isUsed)) }]
    : [];
}

export function fieldTable(heading: string, shape: Shape | undefined, types: NamedTypes): Table[] {
  return tableOf([heading, "Holds", "Presence", "Notes"], shape ? rowsOf(shape, types, "") : []);
}

function describePurchase(rule: PurchaseRule, model: Model, nested: boolean): string {
  if ("product" in rule) {
    const title = model.products.get(rule.product)?.title ?? rule.product;
    return (rule.quantity ?? 1) > 1 ? `${rule.quantity} × ${title}` : title;
  }
  const parts = ("any" in rule ? rule.any : rule.all).map((part) => describePurchase(part, model, true));
  const text = parts.join("any" in rule ? " or " : " and ");
  return nested && parts.length > 1 ? `(${text})` : text;
}

/** One phrase for each of the feature's own constraints. */
export function describeConstraints({ constraints = {} }: Feature, model: Model): Phrase[] {
  const { platforms, flag, toggle, purchase, permissions = [] } = constraints;
  const supported = Object.entries(platforms ?? {}).map(([key, version]) => {
    const name = key === "*" ? "any other" : key;
    return version === "any" ? name : `${name} ${version} or later`;
  });
  return [
    platforms && [`the platform is one of: ${supported.join(", ")}`],
    flag !== undefined && ["the flag ", { code: flag }, " is on"],
    toggle && [`the user's switch is on (it starts ${toggle.default ? "on" : "off"})`],
    purchase && [`the user has bought ${describePurchase(purchase, model, false)}`],
    permissions.length > 0 && ["the user has allowed ", ...codes(permissions)],
  ].filter((phrase) => !!phrase);
}

/** A condition, with the reason that people are given while it is false. */
export function describeCondition(condition: Condition | undefined, reason?: Guards["reason"]): Phrase {
  if (!condition) return [];
  return [{ code: condition.text }, ...(reason ? [` (otherwise “${reason.text}”)`] : [])];
}

/** A map of fields gets a table instead. */
export function describeWhole(shape: Shape | undefined): Phrase {
  if (!shape) return [];
  const parts = [
    shape.kind === "object" ? [] : describeShape(shape),
    describeAnnotations(shape.annotations ?? {}),
  ];
  return joined(
    parts.filter((part) => part.length > 0),
    ". ",
  );
}
