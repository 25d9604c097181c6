import type { Binding } from "../manifest/binding.js";
import type { Members } from "../shapes/objects.js";
import { alternatives, memberShapes, type Shape, type Table } from "../shapes/shape.js";
import { textField } from "../shapes/text.js";
import { spellIdentifier } from "./identifier.js";

/** What an identifier names. */
export interface Named {
  readonly action: Binding;
  readonly parameters?: readonly string[];
  readonly input?: Members | undefined;
}

const BARE = /^[\p{L}\p{N}_.-]+$/u;

/**
 * An identifier with one more argument, spelt as a person would: `edit.align(to: left)`. A value is written as JSON if it
 * would not read back the same without, and one for a list becomes its only item.
 */
export function identifierWith(
  { action, parameters, input }: Named,
  field: string,
  value: unknown,
  types: Table<Shape>,
): string {
  const nodes = alternatives(action.input, types);
  const readerOf = (key: string) => textField({ union: memberShapes(nodes, key) }, types);
  const all = { ...input, [field]: readerOf(field).isList ? [value] : value };
  const list = Object.entries(all).map(([key, each]) => {
    const text = typeof each === "string" ? each : JSON.stringify(each);
    const isBare = BARE.test(key) && BARE.test(text) && readerOf(key).read(text) === each;
    return isBare ? `${key}: ${text}` : `${JSON.stringify(key)}: ${JSON.stringify(each)}`;
  });
  return `${spellIdentifier(action.id, {}, parameters)}(${list.join(", ")})`;
}
