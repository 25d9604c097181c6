import { conditionsOn, partsOf } from "../../schema/model/expression-queries.js";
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

/** `limit` says how to keep the text short. */
function explain(pattern: string, degree: number, limit: string): string {
  if (degree === Infinity) {
    return `The pattern ${quote(pattern)} can take exponential time, so a short text could stall the app. A repeated part of it can match the same text in more than one way. Leave only one, as ^a+(-a+)*$ does for ^(a+-?)+$, or ${limit}.`;
  }
  const anchor = pattern.startsWith("^") ? "" : "start it with ^, ";
  return `The pattern ${quote(pattern)} can take cubic time or worse, so a long text could stall the app. Several of its repeats can match the same characters. To mend it, ${anchor}have each repeat leave out what follows it, as [^@]+@ does for .+@, or ${limit}.`;
}

/** Only input is matched against its patterns at run time, so output and context are left out. */
function slowInputs({ actions, types }: Model, code: string, growth: typeof growthOf): Finding[] {
  // A type that actions share is reported unless all of them silence the lint.
  const heeded = actions.filter(({ ignore }) => !ignore.includes(code));
  return [...inputShapes(heeded, types)].flatMap(([shape, place]) => {
    const pattern = shape.annotations?.pattern;
    if (pattern === undefined || isLimitedTo(SAFE_EXPONENTIAL_LENGTH, shape, types)) return [];
    const degree = growth(pattern);
    if (degree < SLOW_DEGREE || isLimitedTo(safeLength(degree), shape, types)) return [];
    return {
      message: explain(pattern, degree, `put maxLength: ${safeLength(degree)} or less beside it`),
      place,
    };
  });
}

/** Nothing checks what providers give, so a key's own limits are no help. The app never matches an external key. */
function slowConditions({ allFeatures, actions, menus }: Model, growth: typeof growthOf): Finding[] {
  return [...allFeatures, ...actions, ...menus.values()].flatMap((subject) =>
    conditionsOn(subject).flatMap(({ judged, place }) =>
      partsOf(judged).flatMap((part) => {
        const degree = part.kind === "matches" ? growth(part.source) : 1;
        if (part.kind !== "matches" || degree < SLOW_DEGREE) return [];
        const message = explain(part.source, degree, "have the provider make the test and give a boolean");
        return { message, place, ignore: "ignore" in subject ? subject.ignore : [] };
      }),
    ),
  );
}

export function slowPatterns(model: Model, code: string): Finding[] {
  const degrees = new Map<string, number>();
  function growth(pattern: string): number {
    const degree = degrees.get(pattern) ?? growthOf(pattern);
    degrees.set(pattern, degree);
    return degree;
  }
  return [...slowInputs(model, code, growth), ...slowConditions(model, growth)];
}
