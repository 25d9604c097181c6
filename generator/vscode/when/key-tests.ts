// The manifest's tests of one key, as VS Code's.

import type { Scalar } from "../../../runtime/ground/shapes/shape.js";
import { compares } from "../../../schema/model/expression-queries.js";
import type { Comparison } from "../../../schema/model/model.js";
import { quote } from "../../diagnostics/problem.js";
import { allOf, anyOf, constant, equals, not, truthy, type Clause } from "./clause.js";
import { isBlank, Unsayable, type HostKey, type Test } from "./host-key.js";

const isOnly = ({ kinds }: HostKey, ...allowed: string[]): boolean =>
  kinds.every((kind) => allowed.includes(kind));

export function truthTest(key: HostKey): Test {
  const isOnByDefault = !!key.unset && key.falsy.length > 0 && isOnly(key, "boolean", "number", "string");
  return { key, clause: isOnByDefault ? not(isBlank(key)) : truthy(key.id), holds: Boolean };
}

function equalsBoolean(key: HostKey, value: boolean): Clause {
  const { id } = key;
  if (!isOnly(key, "boolean"))
    return allOf(equals(id, Number(value)), { kind: "matches", key: id, source: `^${value}$`, flags: "" });
  if (value) return truthTest(key).clause;
  return key.unset === false ? not(truthy(id)) : equals(id, 0);
}

function equalsText(key: HostKey, value: string | number): Clause {
  if (String(value).includes("'"))
    throw new Unsayable(
      `its text cannot hold a single quote. Match ${quote(String(value))} with =~ instead.`,
    );
  const number = Number(value);
  const alike = Number.isNaN(number)
    ? []
    : [String(value), number, number === 0 || number === 1 ? !!number : number];
  const rival = alike.find((other) => other !== value && key.mayBe(other));
  if (rival === undefined) return equals(key.id, value);
  const both = `${JSON.stringify(value)} from ${JSON.stringify(rival)}`;
  throw new Unsayable(`it cannot tell ${both}, and ${quote(key.name)} may be either. Give the key one type.`);
}

export function equalityTest(key: HostKey, value: NonNullable<Scalar>): Test {
  const clause = typeof value === "boolean" ? equalsBoolean(key, value) : equalsText(key, value);
  return { key, clause, holds: (held) => held === value };
}

export function orderTest(key: HostKey, operator: Exclude<Comparison, "==" | "!=">, value: Scalar): Test {
  if (typeof value !== "number") throw new Unsayable(`its ${operator} orders only numbers.`);
  const clause: Clause = { kind: "order", key: key.id, operator, value };
  return { key, clause, holds: (held) => compares(held, operator, value) };
}

export function matchTest(key: HostKey, source: string, flags: string): Test {
  if (flags.includes("v")) throw new Unsayable("its regular expressions do not have the flag v.");
  if (!isOnly(key, "string", "unknown"))
    throw new Unsayable(
      `it would match ${quote(key.name)} even where that is not text. Give the key one type.`,
    );
  const holds = (held: unknown): boolean => typeof held === "string" && new RegExp(source, flags).test(held);
  return { key, clause: { kind: "matches", key: key.id, source, flags }, holds };
}

/** VS Code cannot count, but it can tell whether a list or a text is empty. */
export function lengthTest(key: HostKey, operator: Comparison, bound: Scalar): Test {
  const passes = (length: unknown): boolean => typeof bound === "number" && compares(length, operator, bound);
  const lengths = [2, Math.ceil(Math.max(Number(bound), 1)), Number.MAX_SAFE_INTEGER];
  if (typeof bound !== "number" || lengths.some((length) => passes(length) !== passes(1)))
    throw new Unsayable(
      `it can tell only whether ${quote(key.name)} is empty. Provide the count as a key of its own.`,
    );
  const isEmpty = equals(key.id, "");
  const isFilled = isOnly(key, "string") ? truthy(key.id) : allOf(truthy(key.id), not(isEmpty));
  return {
    key,
    clause: anyOf(passes(0) ? isEmpty : constant(false), passes(1) ? isFilled : constant(false)),
    holds: (held) => (typeof held === "string" || Array.isArray(held)) && passes(held.length),
  };
}

export const hasLength = (key: HostKey): boolean => isOnly(key, "string", "list");
