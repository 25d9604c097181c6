// From what was typed into a field to its value.

import type { Shape, Table } from "../../ground/shapes/shape.js";
import { textField } from "../../ground/shapes/text.js";
import { concrete } from "../../ground/shapes/values.js";
import type { FormField } from "./fields.js";

/** Emptying a field must not bring its default back, unless its type has no empty value. */
function blankOf(field: FormField, shape: Shape, types: Table<Shape>): unknown {
  const { kind, required, initial } = field;
  if (!required && initial === undefined) return undefined;
  if (concrete(shape, types).some(({ type }) => type === "null")) return null;
  if (initial === undefined || kind === "number" || kind === "json") return undefined;
  return field.multiple ? [] : "";
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What does not fit stays text, for the check to refuse. */
export function parseField(field: FormField, shape: Shape, types: Table<Shape>, typed: string): unknown {
  const { kind, format, accepts, multiple } = field;
  const isProse = accepts.includes("string") && !format && !multiple && kind !== "json";
  const text = isProse ? typed : typed.trim();
  if (!text) return blankOf(field, shape, types);
  if (kind === "json") return parseJson(text);
  const lines = text.split("\n").map((line) => line.trim());
  return textField(shape, types).read(multiple ? lines.filter(Boolean) : text);
}
