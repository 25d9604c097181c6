import type { RawFeature } from "../../schema/manifest.js";
import type { Feature } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { resolveAction, type Inherited } from "./actions.js";
import { resolveConstraints } from "./constraints.js";
import { resolveGuards } from "./guards.js";
import { resolveIgnores } from "./ignores.js";
import { resolveOnce, type FeatureMemo } from "./memo.js";
import { camelCase, codeNameChecker, createClaims, defaultTitle } from "./names.js";
import type { Scope } from "./scope.js";

type FeatureNode = Located<RawFeature | null>;

function resolveExpiry(node: Located, scope: Scope): Feature["expires"] {
  const date = new Date(`${node.text}T00:00:00Z`);
  // Date rolls 30 February over into March instead of refusing it.
  if (date.toJSON()?.startsWith(node.text)) return { date: node.text, place: node };
  scope.report(
    "invalid-value",
    node,
    `${quote(node.text)} is not a day in the calendar. Write year-month-day.`,
  );
  return undefined;
}

function resolveFeature(node: FeatureNode, parent: Inherited | undefined, scope: Scope): Feature {
  const key = node.name;
  const [constraintsNode, expires] = [node.get("constraints"), node.get("expires")];
  const constraints = constraintsNode && resolveConstraints(constraintsNode, scope);
  const hides = node.get("hideWhenClosed");
  const guards = resolveGuards(node, scope);
  const inherited: Inherited = {
    id: parent ? `${parent.id}.${key}` : key,
    conditional: !!constraints || !!parent?.conditional,
    conditions: [...(parent?.conditions ?? []), ...[guards.when ?? [], guards.visible ?? []].flat()],
    access: [...(parent?.access ?? []), ...(guards.access ? [guards.access.when] : [])],
    remote: node.get("remote")?.value ?? !!parent?.remote,
    late: node.get("late")?.value ?? !!parent?.late,
    ignore: [...(parent?.ignore ?? []), ...resolveIgnores(node.get("ignore"), scope)],
  };
  // Actions and inner features are properties of one object in the tree of bindings.
  const hasOwnName = codeNameChecker(scope.report);
  return {
    id: inherited.id,
    key,
    codeName: camelCase(key),
    parentId: parent?.id,
    title: node.get("title")?.text ?? defaultTitle(key),
    description: node.get("description")?.text,
    owner: node.get("owner")?.text,
    expires: expires && resolveExpiry(expires, scope),
    constraints,
    hideWhenClosed: hides?.value ? hides.label : undefined,
    flagPlace: constraintsNode?.get("flag"),
    conditional: inherited.conditional,
    ...guards,
    actions: (node.get("actions")?.entries() ?? [])
      .map((action) => resolveAction(action, inherited, scope))
      .filter((action) => hasOwnName("action", action)),
    features: (node.get("features")?.entries() ?? [])
      .map((feature) => resolveFeature(feature, inherited, scope))
      .filter((feature) => hasOwnName("feature", feature)),
    ignore: inherited.ignore,
    place: node.label,
  };
}

/** A feature whose name is taken is left out, so that its actions are not each reported as a clash too. */
export function resolveTopFeatures(
  nodes: readonly FeatureNode[],
  scope: Scope,
  memo: FeatureMemo,
): Feature[] {
  const hasOwnName = codeNameChecker(scope.report);
  const claimFile = createClaims();
  return nodes
    .map((node) => resolveOnce(node, memo, scope, (inner) => resolveFeature(node, undefined, inner)))
    .filter((feature) => {
      if (!hasOwnName("feature", feature)) return false;
      const other = claimFile(feature.key.toLowerCase(), feature);
      if (!other) return true;
      const message = `The features ${quote(feature.key)} and ${quote(other.key)} would share a file on a disk that ignores case. Rename one.`;
      scope.report("name-clash", feature.place, message, other.place);
      return false;
    });
}

/** Whether a part that could not be read may declare an action, or give one another name. */
export function hidesActions(node: Located<Pick<RawFeature, "actions" | "features"> | null>): boolean {
  const actions = node.get("actions")?.entries() ?? [];
  return (
    node.broken ||
    node.lost("actions") ||
    node.lost("features") ||
    actions.some((action) => action.broken || action.lost("id") || action.lost("aliases")) ||
    !!node.get("features")?.entries().some(hidesActions)
  );
}
