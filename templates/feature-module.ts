import { conditionsOn } from "../schema/model/expression-queries.js";
import { withDescendants } from "../schema/model/feature-queries.js";
import type { Condition, Feature, Model } from "../schema/model/model.js";
import { capitalise } from "../schema/model/names.js";
import { accessData, bindingData, bindingType, docsOf, summaryOf } from "./binding.js";
import { conditionsTable } from "./condition.js";
import { fileNameOf, INDEX_MODULE, moduleOf } from "./file-names.js";
import { Code, stringLiteral } from "./literal.js";
import {
  createModuleScope,
  HELPERS,
  type ModuleScope,
  type ModuleStructure,
  type Statement,
} from "./module.js";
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

export function conditionsWithin(top: Feature): Condition[] {
  return withDescendants(top)
    .flatMap((feature) => [feature, ...feature.actions])
    .flatMap(conditionsOn);
}

function featuresOf(top: Feature, scope: ModuleScope): Statement[] {
  const all = withDescendants(top);
  const properties = all.map((feature) => {
    const type = `${scope.importType(HELPERS, "Feature")}<${stringLiteral(feature.id)}>`;
    return property(feature.id, type, docsOf(feature, scope.model));
  });
  const data = all.map((feature) => {
    const { id, parentId: parent, title, description, owner, constraints, when, reason, visible } = feature;
    const hideWhenClosed = feature.hideWhenClosed && true;
    const guards = {
      when: when?.text,
      reason: reason?.text,
      visible: visible?.text,
      access: accessData(feature),
    };
    return [id, { id, parent, title, description, owner, constraints, hideWhenClosed, ...guards }] as const;
  });
  return [objectType("Features", properties), constant("features", "Features", new Map(data))];
}

/** The module of one top-level feature. It names other types, but changes only with its own part of the manifest. */
export function featureModule(top: Feature, model: Model): ModuleStructure {
  const scope = createModuleScope(model, OWN_NAMES);
  const writer = createTypeWriter(scope, (type) =>
    scope.importType(scope.sibling(INDEX_MODULE), type.codeName),
  );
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
      // The type of `handlers` is mapped from this one, so an editor shows this comment on a handler's key.
      typesById.push(property(action.id, `${typeName}["${action.codeName}"]`, [summaryOf(action)]));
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
    ...conditionsTable(conditionsWithin(top), scope),
  ];
  return { fileName: fileNameOf(moduleOf(top)), statements: [...scope.imports(), ...statements] };
}
