import type { RawProduct } from "../../schema/manifest.js";
import type { NamedType, NamedTypes, Shape } from "../../schema/model/model.js";
import { CONTRACT_TYPE_NAMES } from "../../schema/model/names.js";
import { quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { camelCase, codeNameChecker, createClaims, defaultTitle, nameIn } from "./names.js";
import type { Scope } from "./scope.js";
import { isLongForm, resolveFieldShape, resolveShape } from "./shapes.js";
import { INVALID, PRIMITIVES } from "./type-expression.js";

/** The named types that a shape is an alias of, directly or as members of a union. Those in its fields do not count. */
function aliasedNames(shape: Shape): string[] {
  if (shape.kind === "union") return shape.members.flatMap(aliasedNames);
  return shape.kind === "named" ? [shape.name] : [];
}

/** One type from each ring of aliases. It keeps its own stack, since a chain may be thousands long. */
function circularTypes(types: NamedTypes): Set<NamedType> {
  const circular = new Set<NamedType>();
  const states = new Map<NamedType, "open" | "done">();
  const path: { type?: NamedType; next: string[] }[] = [{ next: [...types.keys()].reverse() }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const name = step.next.pop();
    const type = name === undefined ? undefined : types.get(name);
    if (!type) {
      if (step.type) states.set(step.type, "done");
      path.pop();
    } else if (!states.has(type)) {
      states.set(type, "open");
      path.push({ type, next: aliasedNames(type.shape) });
    } else if (states.get(type) === "open") circular.add(type);
  }
  return circular;
}

export function resolveTypes(nodes: readonly Located[], scope: Scope): void {
  const hasOwnName = codeNameChecker(scope.report);
  for (const node of nodes) {
    const { name, label: place } = node;
    const codeName = camelCase(name);
    // Any named type may turn out to be an action's input.
    const shape = resolveShape(node, scope, "input");
    if (PRIMITIVES.has(name)) {
      scope.report("reserved-name", place, `${quote(name)} is a built-in type. Rename this one.`);
    } else if (CONTRACT_TYPE_NAMES.includes(codeName)) {
      scope.report(
        "reserved-name",
        place,
        `The generated code has its own type ${quote(codeName)}. Rename this one.`,
      );
    }
    if (hasOwnName("type", { key: name, place })) scope.types.set(name, { name, codeName, shape, place });
    else if (!scope.types.has(name)) scope.types.set(name, { name, codeName, shape: INVALID, place });
  }
  for (const type of circularTypes(scope.types)) {
    const message = `The type ${quote(type.name)} is defined as itself. It may refer to itself only from a field, a list or a record.`;
    scope.report("circular-type", type.place, message);
    scope.types.set(type.name, { ...type, shape: INVALID });
  }
}

export function resolveContext(nodes: readonly Located[], scope: Scope): void {
  const claimId = createClaims();
  for (const node of nodes) {
    const { name, label: place } = node;
    const shape = resolveFieldShape(node, scope);
    const collect = isLongForm(node) && node.get("collect")?.value === true;
    const idNode = isLongForm(node) ? node.get("id") : undefined;
    const id = idNode && nameIn(idNode, scope);
    const [other, rival] = [scope.context.get(name), claimId(id ?? name, { key: name, place })];
    const external = isLongForm(node) && node.get("external")?.value === true;
    // The host's keys have no types, so one of them may be read in two ways.
    const isShared = external && rival && scope.context.get(rival.key)?.external;
    if (rival && !other && !isShared && shape.kind !== "invalid") {
      const message = `The context keys ${quote(name)} and ${quote(rival.key)} would both be ${quote(id ?? name)} in a host.`;
      scope.report("duplicate", idNode ?? place, message, rival.place);
    }
    if (name in Object.prototype) {
      const message = `Every JavaScript object has a ${quote(name)}, so every provider would seem to give it. Rename this key.`;
      scope.report("reserved-name", place, message);
    }
    if (other)
      scope.report("duplicate", place, `The context key ${quote(name)} is declared twice.`, other.place);
    else scope.context.set(name, { name, shape, collect, id, external, place });
  }
}

export function resolveProducts(nodes: readonly Located<RawProduct | null>[], scope: Scope): void {
  const claimId = createClaims();
  for (const node of nodes) {
    const { name: key, label: place } = node;
    const twin = scope.products.get(key);
    if (twin) {
      scope.report("duplicate", place, `The product ${quote(key)} is declared twice.`, twin.place);
      continue;
    }
    const id = node.get("id")?.text ?? key;
    const other = claimId(id, { key, place });
    if (other) scope.report("duplicate", place, `Two products have the store id ${quote(id)}.`, other.place);
    const description = node.get("description")?.text;
    scope.products.set(key, {
      key,
      id,
      title: node.get("title")?.text ?? defaultTitle(key),
      kind: node.get("kind")?.value ?? "nonConsumable",
      ...(description !== undefined && { description }),
      place,
    });
  }
}
