import type { Feature, Model } from "../schema/model/model.js";
import { bindingData, bindingType, docsOf } from "./binding.js";
import { predicate } from "./condition.js";
import { Code, roomAt, stringLiteral } from "./literal.js";
import {
  createModuleScope,
  HELPERS,
  type ModuleScope,
  type ModuleStructure,
  type Statement,
} from "./module.js";
import { capitalise, moduleNameOf } from "../schema/model/names.js";
import { withDescendants } from "../schema/model/shape-queries.js";
import { createTypeWriter } from "./shape-type.js";
import { constant, objectType, property, type Property } from "./statements.js";

const OWN_NAMES = [
  "Actions",
  "ActionsById",
  "Features",
  "actions",
  "actionsById",
  "features",
  "conditions",
  "context",
];

export function hasConditions(top: Feature): boolean {
  return withDescendants(top).some((feature) => feature.actions.some((action) => action.when));
}

function conditionsOf(top: Feature, scope: ModuleScope): Statement[] {
  const predicates = new Map<string, Code>();
  for (const { when } of withDescendants(top).flatMap((feature) => feature.actions)) {
    if (when && !predicates.has(when.text))
      predicates.set(when.text, new Code(predicate(when.expression, scope, roomAt(1, `"${when.text}": `))));
  }
  if (predicates.size === 0) return [];
  const type = `${scope.importType(HELPERS, "Conditions")}<${scope.importType(scope.sibling("index"), "Context")}>`;
  return [constant("conditions", type, predicates)];
}

function featuresOf(top: Feature, scope: ModuleScope): Statement[] {
  const all = withDescendants(top);
  const properties = all.map((feature) => {
    const type = `${scope.importType(HELPERS, "Feature")}<${stringLiteral(feature.id)}>`;
    return property(feature.id, type, docsOf(feature, scope.model));
  });
  const data = all.map(
    ({ id, parentId: parent, title, description, owner, constraints }) =>
      [id, { id, parent, title, description, owner, constraints }] as const,
  );
  return [objectType("Features", properties), constant("features", "Features", new Map(data))];
}

/** The module of one top-level feature. It names other types, but changes only with its own part of the manifest. */
export function featureModule(top: Feature, model: Model): ModuleStructure {
  const scope = createModuleScope(model, OWN_NAMES);
  const writer = createTypeWriter(scope, (type) => scope.importType(scope.sibling("index"), type.codeName));
  const interfaces = new Map<string, Property[]>();
  const typesById: Property[] = [];
  const valuesById = new Map<string, Code>();

  /** Declares the feature's interface, and gives its branch of the tree of bindings. */
  function branch(feature: Feature, typeName: string, path: string): Map<string, unknown> {
    const properties: Property[] = [];
    const values = new Map<string, unknown>();
    interfaces.set(typeName, properties);
    for (const action of feature.actions) {
      properties.push(property(action.codeName, bindingType(action, scope, writer), docsOf(action, model)));
      values.set(action.codeName, bindingData(action, model));
      typesById.push(property(action.id, `${typeName}["${action.codeName}"]`));
      valuesById.set(action.id, new Code(`${path}.${action.codeName}`));
    }
    for (const inner of feature.features) {
      const innerName = scope.claim(`${capitalise(inner.codeName)}Actions`);
      properties.push(property(inner.codeName, innerName, docsOf(inner, model)));
      values.set(inner.codeName, branch(inner, innerName, `${path}.${inner.codeName}`));
    }
    return values;
  }

  const tree = branch(top, "Actions", "actions");
  const statements: Statement[] = [
    ...[...interfaces].map(([name, properties]) => objectType(name, properties)),
    constant("actions", "Actions", tree),
    objectType("ActionsById", typesById),
    constant("actionsById", "ActionsById", valuesById),
    ...featuresOf(top, scope),
    ...conditionsOf(top, scope),
  ];
  return { fileName: `${moduleNameOf(top.key)}.ts`, statements: [...scope.imports(), ...statements] };
}
