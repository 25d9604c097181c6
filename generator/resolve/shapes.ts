import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { LongForm } from "../../schema/manifest.js";
import type { Field, Shape } from "../../schema/model/model.js";
import { LONG_FORM_KEYS } from "../../schema/shapes.js";
import { quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { adviseOnField } from "../read/schema-check.js";
import { resolveAnnotations } from "./annotations.js";
import { withLabels } from "./labels.js";
import { createClaims } from "./names.js";
import type { Scope } from "./scope.js";
import { INVALID, parseOwnType, PRIMITIVES, resolveTypeExpression } from "./type-expression.js";

const writtenLists = new WeakMap<readonly Scalar[], Located>();

/** The list that a shape's values were read from, for lints that judge how it was written. */
export const writtenList = (shape: Shape): Located | undefined =>
  shape.kind === "enum" ? writtenLists.get(shape.values) : undefined;

function namesType(node: Located, scope: Scope): boolean {
  const name = node.text.replace(/(\[\])+$/, "");
  if (typeof node.value !== "string") return false;
  return scope.typeNames.has(name) || (name.startsWith(".") && !!parseOwnType(name, node));
}

function resolveEnum(node: Located, list: readonly Located[], scope: Scope): Shape {
  if (list.some((item) => item.broken)) return INVALID;
  const [only] = list;
  // `$type` is how an author says that the unlikely reading is meant.
  if (only && list.length === 1 && node.name !== "$type" && namesType(only, scope)) {
    const { text } = only;
    const message = `[${text}] allows only the text ${quote(text)}. For a list, write "${text}[]"; for that one value, { $type: [${text}] }.`;
    scope.report("ambiguous-shape", node, message);
    return INVALID;
  }
  const claim = createClaims<Located>();
  for (const item of list) {
    const other = claim(JSON.stringify(item.value), item);
    if (item.isBlank)
      scope.report("invalid-value", item, "This value is blank. Write null if that is meant.");
    else if (Number.isInteger(item.value) && !Number.isSafeInteger(item.value)) {
      scope.report(
        "invalid-value",
        item,
        `${item.text} is too large to be kept exactly. Quote it to make it text.`,
      );
    } else if (other)
      scope.report("duplicate", item, `The value ${quote(item.text)} is listed twice.`, other);
  }
  const values = list.map((item) => item.value as Scalar);
  writtenLists.set(values, node);
  return { kind: "enum", values };
}

/** Reports a JSON Schema where a map is fields, since its keys would each get advice as a field. */
function refuseJsonSchema({ members }: Located, scope: Scope): boolean {
  const type = members?.get("type");
  if (!type || scope.typeNames.has(type.text)) return false;
  const advice =
    (type.text === "object" &&
      members?.has("properties") &&
      "Write the fields alone, as in { id: string, note?: string }.") ||
    (type.text === "array" &&
      members?.has("items") &&
      'Write the type of its items and [], as in "string[]".');
  if (advice)
    scope.report("invalid-type", type, `This is JSON Schema, which a manifest does not take. ${advice}`);
  return !!advice;
}

/** Adds advice to a field's faults, if the map may have been meant as one type with its annotations. */
function advisingLongForm({ members }: Located, member: Located, scope: Scope): Scope {
  const isLikeLongForm =
    member.name !== "type" &&
    members?.has("type") &&
    [...members.keys()].every((name) => LONG_FORM_KEYS.has(name));
  if (!isLikeLongForm) return scope;
  const advice = adviseOnField(member.name);
  return {
    ...scope,
    report: (code, place, message, ...rest) =>
      scope.report(code, place, message.includes("$type") ? message : message + advice, ...rest),
  };
}

/** Where a shape is written, which decides whether it or its fields may have `from`. */
type Position = "input" | "field of an input" | "elsewhere";

function resolveFields(node: Located, scope: Scope, position: Position): Shape {
  const fields = new Map<string, Field>();
  const inner = position === "input" ? "field of an input" : "elsewhere";
  for (const member of node.members?.values() ?? []) {
    const optional = member.name.endsWith("?");
    const name = optional ? member.name.slice(0, -1) : member.name;
    const shape = resolveFieldShape(member, advisingLongForm(node, member, scope), inner);
    const path =
      inner !== "elsewhere" && shape.kind !== "invalid" && isLongForm(member) && member.get("from");
    const from = path && { from: { path: path.text.trim(), place: path } };
    const other = fields.get(name);
    if (other)
      scope.report("duplicate", member.label, `The field ${quote(name)} is declared twice.`, other.place);
    else fields.set(name, { name, optional, shape, ...from, place: member.label });
  }
  return { kind: "object", fields: [...fields.values()] };
}

const READINGS = {
  description: "described as",
  title: "with the title",
  id: "with the id",
  from: "filled from",
};

/** Reports a text beside `type` that is a type's name, and so was probably meant as a second field. */
function refuseAsTwoFields(node: Located<LongForm>, type: Located, scope: Scope): boolean {
  const key = (["description", "title", "id", "from"] as const).find((name) => {
    const text = node.get(name);
    const isPath = name === "from" && !!text && scope.context.has(text.text);
    return text && namesType(text, scope) && !isPath && !text.key?.broken;
  });
  const text = key && node.get(key);
  if (!text) return false;
  const pair = `${type.text || "…"}, ${key}: ${text.text}`;
  const message = `This reads as one field ${READINGS[key]} ${quote(text.text)}. For two fields, write { type: { type: ${pair} } }; for one, { $type: ${pair} }.`;
  scope.report("ambiguous-shape", text, message);
  return true;
}

function resolveLongForm(node: Located<LongForm>, scope: Scope, position: Position): Shape {
  const plain = node.members?.get("type");
  const explicit = node.members?.get("$type");
  const type = explicit ?? plain;
  if (!type) return INVALID;
  if (plain && explicit) {
    scope.report("invalid-value", plain.label, 'Give "type" or "$type", not both.');
    return INVALID;
  }
  if (plain && refuseAsTwoFields(node, plain, scope)) return INVALID;
  const from = node.get("from");
  if (from && position !== "field of an input")
    scope.report("invalid-from", from.label, '"from" fills only a top-level field of an action\'s input.');
  const shape = resolveShape(type, scope, position === "input" ? position : "elsewhere");
  if (shape.kind === "invalid") return shape;
  const annotations = { ...shape.annotations, ...resolveAnnotations(node, shape, scope) };
  const labels = node.get("labels");
  return labels ? withLabels({ ...shape, annotations }, labels, scope) : { ...shape, annotations };
}

/** Reads a shape where a map is fields, unless it has `$type`. */
export function resolveShape(node: Located, scope: Scope, position: Position = "elsewhere"): Shape {
  if (node.broken) return INVALID;
  if (node.members?.has("$type")) return resolveLongForm(node as Located<LongForm>, scope, position);
  if (node.members) return refuseJsonSchema(node, scope) ? INVALID : resolveFields(node, scope, position);
  if (node.list) return resolveEnum(node, node.list, scope);
  if (node.isBlank) {
    const advice = /[:：]\S/.test(node.name)
      ? "Put a plain colon and a space after the name."
      : "Give it a type such as string, or remove it.";
    scope.report("invalid-value", node.label, `${quote(node.name)} is blank. ${advice}`);
    return INVALID;
  }
  return (node.value === null && PRIMITIVES.get("null")) || resolveTypeExpression(node, scope);
}

export function isLongForm(node: Located): node is Located<LongForm> {
  return !node.broken && !!node.members && (node.members.has("type") || node.members.has("$type"));
}

/** Reads the shape of a field or a context key, where a map with `type` is the long form. */
export function resolveFieldShape(node: Located, scope: Scope, position: Position = "elsewhere"): Shape {
  return isLongForm(node) ? resolveLongForm(node, scope, position) : resolveShape(node, scope);
}
