import type { Model, NamedTypes, Shape } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";
import { inputShapes } from "./input-shapes.js";
import { growthOf, SLOW_DEGREE } from "./patterns/growth.js";

const TOLERABLE_STEPS = 1e7;
const SAFE_EXPONENTIAL_LENGTH = 16;

/** The longest text on which a pattern is quick: cutting n characters into d parts takes about n^d / d! steps. */
function safeLength(degree: number): number {
  if (degree === Infinity) return SAFE_EXPONENTIAL_LENGTH;
  let orders = 1;
  for (let factor = 2; factor <= degree; factor++) orders *= factor;
  return Math.floor((TOLERABLE_STEPS * orders) ** (1 / degree));
}

/** Whether longer text is refused before the shape's pattern runs. A limit where a type is used covers only that use. */
function isLimitedTo(length: number, root: Shape, types: NamedTypes): boolean {
  const shapes = new Set([root]);
  for (const shape of shapes) {
    if ((shape.annotations?.maxLength ?? Infinity) <= length) continue;
    if (shape.kind === "primitive" && ["string", "unknown"].includes(shape.name)) return false;
    const named = shape.kind === "named" && types.get(shape.name);
    if (named) shapes.add(named.shape);
    if (shape.kind === "union") for (const member of shape.members) shapes.add(member);
  }
  return true;
}

function explain(pattern: string, degree: number): string {
  const limit = `put maxLength: ${safeLength(degree)} or less beside it`;
  if (degree === Infinity) {
    return `The pattern ${quote(pattern)} can take exponential time, so a short text could stall the app. A repeated part of it can match the same text in more than one way. Leave only one, as ^a+(-a+)*$ does for ^(a+-?)+$, or ${limit}.`;
  }
  const anchor = pattern.startsWith("^") ? "" : "start it with ^, ";
  return `The pattern ${quote(pattern)} can take cubic time or worse, so a long text could stall the app. Several of its repeats can match the same characters. To mend it, ${anchor}have each repeat leave out what follows it, as [^@]+@ does for .+@, or ${limit}.`;
}

/** Only input is ever held to a pattern. */
export function slowPatterns({ actions, types }: Model, code: string): Finding[] {
  // A type that actions share is reported unless all of them silence the lint.
  const heeded = actions.filter(({ ignore }) => !ignore.includes(code));
  const degrees = new Map<string, number>();
  return [...inputShapes(heeded, types)].flatMap(([shape, place]) => {
    const pattern = shape.annotations?.pattern;
    if (pattern === undefined || isLimitedTo(SAFE_EXPONENTIAL_LENGTH, shape, types)) return [];
    const degree = degrees.get(pattern) ?? growthOf(pattern);
    degrees.set(pattern, degree);
    if (degree < SLOW_DEGREE || isLimitedTo(safeLength(degree), shape, types)) return [];
    return { message: explain(pattern, degree), place };
  });
}
