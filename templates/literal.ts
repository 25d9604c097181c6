import { isIdentifier } from "../schema/model/names.js";

const WIDTH = 100;
const INDENT = "  ";
const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));
const ALLOW_THEN = "// biome-ignore lint/suspicious/noThenProperty: a name from the manifest";

/** Source text to place in a literal as it is. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Also escapes line separators, and the marks that could make the code read backwards. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A property's name in a type. */
export function propertyName(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

export function indent(text: string): string {
  return INDENT + text.replaceAll("\n", `\n${INDENT}`);
}

/** Puts items between brackets: on one line if they fit in `room`, else one to a line. */
export function enclose(
  brackets: "{}" | "[]" | "()",
  separator: "," | ";",
  items: readonly string[],
  room: number,
): string {
  if (items.length === 0) return brackets;
  const pad = brackets === "{}" ? " " : "";
  const length = items.reduce((sum, item) => sum + item.length + 2, 2);
  if (length <= room && !items.some((item) => item.includes("\n"))) {
    return `${brackets[0]}${pad}${items.join(`${separator} `)}${pad}${brackets[1]}`;
  }
  return `${brackets[0]}\n${indent(items.join(`${separator}\n`))}${separator}\n${brackets[1]}`;
}

/** The columns left at a depth of nesting, after `prefix`. */
export function roomAt(depth: number, prefix = ""): number {
  return WIDTH - depth * INDENT.length - prefix.length - 1;
}

function memberName(key: string, isDeclared: boolean): string {
  // Written plainly, this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  // In a table, the compiler would expect `toString` to be the method that every object has.
  return !isDeclared && INHERITED.has(key) ? `[${stringLiteral(key)} as string]` : propertyName(key);
}

/**
 * Writes data as an expression, without the members that are `undefined`. A `Map` stands for an
 * object whose type declares each of its keys.
 */
export function literal(value: unknown, depth = 0, prefix = ""): string {
  if (typeof value === "string") return stringLiteral(value);
  if (value instanceof Code) return value.text;
  if (typeof value !== "object" || value === null) return String(value);
  const room = roomAt(depth, prefix);
  if (Array.isArray(value)) {
    const items = value.map((item: unknown) => literal(item, depth + 1));
    return enclose("[]", ",", items, room);
  }
  const members: string[] = [];
  for (const [key, member] of value instanceof Map
    ? (value as Map<string, unknown>)
    : Object.entries(value)) {
    if (member === undefined) continue;
    const head = `${memberName(key, value instanceof Map)}: `;
    const isShorthand = member instanceof Code && member.text === key && isIdentifier(key);
    const text = isShorthand ? key : head + literal(member, depth + 1, head);
    members.push(key === "then" ? `${ALLOW_THEN}\n${text}` : text);
  }
  return enclose("{}", ",", members, room);
}

/** On one line if it fits in `room`, else a line for each member. */
export function unionOf(members: readonly string[], room = Infinity): string {
  const distinct = [...new Set(members)];
  const line = distinct.join(" | ") || "never";
  if (line.length <= room || distinct.length < 2) return line;
  return distinct.map((member) => `\n${indent(`| ${indent(member).trimStart()}`)}`).join("");
}
