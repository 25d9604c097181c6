import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

/** By UTC, so that a laptop and a CI runner agree. */
export function expiredFeatures({ allFeatures }: Model): Finding[] {
  const today = new Date().toISOString().slice(0, 10);
  return allFeatures.flatMap(({ id, expires, owner, ignore }) => {
    if (!expires || expires.date >= today) return [];
    const ask = owner ? ` Its owner is ${quote(owner)}.` : "";
    const message = `The feature ${id} expired on ${expires.date}. Remove it, or move or remove the date.${ask}`;
    return { message, place: expires.place, ignore };
  });
}
