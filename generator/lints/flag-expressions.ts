import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

const NEGATION = /^\s*(!|not[\s(])/i;
const OPERATOR = /&&|\|\||[!=]=|\s[<>]=?\s/;

function cureFor(flag: string): string | undefined {
  if (flag.includes("&&")) return "To need two flags, put the feature inside one that has the other.";
  if (OPERATOR.test(flag)) return "Give the flag source one key that is true when the feature is on.";
  if (NEGATION.test(flag))
    return "A flag cannot be negated, so give the flag source a key that is true when the feature is on.";
  return undefined;
}

/** A flag is looked up by its whole text. One that is written as a condition is never found, and keeps its feature closed. */
export function flagExpressions({ allFeatures }: Model): Finding[] {
  return allFeatures.flatMap(({ constraints, flagPlace, place, ignore }) => {
    const flag = constraints?.flag ?? "";
    const cure = cureFor(flag);
    if (!cure) return [];
    const message = `${quote(flag)} is read as the name of one flag, not as a condition. ${cure}`;
    return { message, place: flagPlace ?? place, ignore };
  });
}
