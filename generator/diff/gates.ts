// Whoever could use a feature must still be able to, and what a user saved must still count.

import type { Constraints, PurchaseRule } from "../../runtime/ground/manifest/feature.js";
import { getMember } from "../../runtime/ground/shapes/objects.js";
import type { Expression, Feature, Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Spend } from "./budget.js";
import { compared, implies, pathTo } from "./implication.js";

/** A feature and those above it. All of their constraints apply. */
export interface Gate {
  readonly features: readonly Feature[];
  readonly products: Model["products"];
}

export interface Loss {
  readonly code: string;
  /** A phrase that follows the name of a feature or an action. */
  readonly text: string;
}

/** Makes a new key of a constraint a compile error here. */
type NoKeys = Record<string, never>;

const narrowed = (text: string): Loss => ({ code: "gate-narrowed", text });

export const toggleLost = (id: string): Loss => ({
  code: "toggle-lost",
  text: `no longer follows the toggle that users saved for ${id}`,
});

const constraintsOf = <Kind extends keyof Constraints>({ features }: Gate, kind: Kind) =>
  features.flatMap(({ constraints }): NonNullable<Constraints[Kind]>[] => {
    const constraint = constraints?.[kind];
    return constraint === undefined ? [] : [constraint];
  });

/** Even a minimum of 0 is above `any`, since it refuses a platform that gives no version. */
function isLater(version: string, other: string): boolean {
  if (version === "any" || other === "any") return version !== "any";
  const [parts = [], others = []] = [version, other].map((text) => text.split(".").map(Number));
  return (parts.map((part, index) => part - (others[index] ?? 0)).find(Boolean) ?? 0) > 0;
}

/** The highest minimum that the levels ask of a platform. Nothing, if one of them refuses it. */
function minimumOn(platform: string, gate: Gate): string | undefined {
  const all = constraintsOf(gate, "platforms").map((table) => getMember(table, platform) ?? table["*"]);
  if (!all.every((version) => version !== undefined)) return undefined;
  return all.reduce((most, next) => (isLater(next, most) ? next : most), "any");
}

function purchasesOf(gate: Gate): Expression {
  function expressionOf(rule: PurchaseRule): Expression {
    if ("any" in rule) return { kind: "||", operands: rule.any.map(expressionOf) };
    if ("all" in rule) return { kind: "&&", operands: rule.all.map(expressionOf) };
    const { product, quantity = 1, ...unjudged } = rule;
    unjudged satisfies NoKeys;
    return compared(pathTo(gate.products.get(product)?.id ?? product), ">=", quantity);
  }
  return expressionOf({ all: constraintsOf(gate, "purchase") });
}

/** Toggles are saved under their feature's id. */
function togglesOf({ features }: Gate): Map<string, boolean> {
  const toggles = new Map<string, boolean>();
  for (const { id, constraints } of features) {
    if (!constraints?.toggle) continue;
    const { default: isOn, ...unjudged } = constraints.toggle;
    unjudged satisfies NoKeys;
    toggles.set(id, isOn);
  }
  return toggles;
}

const added = (old: readonly string[], now: readonly string[]): string[] =>
  now.filter((name) => !old.includes(name));

const LOSSES: {
  readonly [Kind in keyof Constraints]-?: (old: Gate, now: Gate, spend: Spend) => Loss[];
} = {
  platforms(old, now) {
    const isLimited = minimumOn("*", now) === undefined;
    if (isLimited && constraintsOf(old, "platforms").length === 0)
      return [narrowed("is now limited to some platforms")];
    const listed = [old, now].flatMap((gate) => constraintsOf(gate, "platforms")).flatMap(Object.keys);
    return [...new Set(listed)].flatMap((platform) => {
      const [was, is] = [minimumOn(platform, old), minimumOn(platform, now)];
      const name = platform === "*" ? "platforms that are not listed" : quote(platform);
      if (was === undefined) return [];
      if (is === undefined) return narrowed(`is no longer available on ${name}`);
      return isLater(is, was) ? narrowed(`now needs version ${is} of ${name}`) : [];
    });
  },
  flag: (old, now) =>
    added(constraintsOf(old, "flag"), constraintsOf(now, "flag")).map((key) =>
      narrowed(`now needs the flag ${quote(key)}`),
    ),
  toggle(old, now) {
    const [were, are] = [togglesOf(old), togglesOf(now)];
    const lost = added([...are.keys()], [...were.keys()]).map(toggleLost);
    const closed = [...are].flatMap(([id, isOn]) => {
      if (!isOn && were.get(id) !== false)
        return narrowed(`is now off until the user turns on the toggle of ${id}`);
      // A user may have a toggle saved under any earlier feature's id, and it would take effect from now on.
      return were.has(id) || lost.length > 0
        ? []
        : narrowed(`is now off for users who saved the toggle of ${id} as off`);
    });
    return [...lost, ...closed];
  },
  purchase(old, now, spend) {
    if (implies(purchasesOf(old), purchasesOf(now), (_, samples) => samples, spend)) return [];
    const wasFree = constraintsOf(old, "purchase").length === 0;
    return [
      narrowed(wasFree ? "now needs a purchase" : "is no longer unlocked by every purchase that unlocked it"),
    ];
  },
  permissions: (old, now) =>
    added(constraintsOf(old, "permissions").flat(), constraintsOf(now, "permissions").flat()).map((name) =>
      narrowed(`now needs the permission ${quote(name)}`),
    ),
};

export function lossesBetween(old: Gate, now: Gate, spend: Spend): Loss[] {
  return Object.values(LOSSES).flatMap((find) => find(old, now, spend));
}

export function gatesOf({ allFeatures, products }: Model): Map<string | undefined, Gate> {
  const gates = new Map<string | undefined, Gate>();
  for (const feature of allFeatures) {
    const above = gates.get(feature.parentId)?.features ?? [];
    gates.set(feature.id, { products, features: feature.constraints ? [...above, feature] : above });
  }
  return gates;
}
