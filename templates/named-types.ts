import type { ContextKey, NamedType } from "../schema/model/model.js";
import { findSchema } from "../schema/model/shape-queries.js";
import { docText } from "./doc-comment.js";
import { propertyName } from "./literal.js";
import type { ModuleScope, Statement } from "./module.js";
import { CALLER_VIEW, createTypeWriter, viewsDiffer, type TypeWriter, type View } from "./shape-type.js";
import { property, type Property } from "./statements.js";

const docsFrom = (description: string | undefined): string[] => (description ? [docText(description)] : []);

export interface NamedTypeDeclarations {
  readonly writer: TypeWriter;
  readonly statements: () => Statement[];
}

/** Claims the manifest's type names at once, so that they come before any name of ours. */
export function declareNamedTypes(scope: ModuleScope): NamedTypeDeclarations {
  const { types } = scope.model;
  // Inside a namespace, the member for the caller's view would hide a type of the same name.
  scope.claim(CALLER_VIEW);
  const locals = new Map([...types.values()].map((type) => [type, scope.claim(type.codeName)]));
  const writer = createTypeWriter(scope, (type) => locals.get(type) ?? type.codeName);

  function declare({ shape }: NamedType, name: string, view: View, isExported: boolean): Statement {
    const docs = docsFrom(shape.annotations?.description);
    if (shape.kind !== "object" || shape.fields.length === 0) {
      return {
        type: { name, isExported, docs, type: writer.typeOf(shape, view, 0, `export type ${name} = `) },
      };
    }
    const properties = shape.fields.map((field) => {
      const { name: key, optional, type, description } = writer.fieldOf(field, view);
      return { name: key, type, hasQuestionToken: optional, docs: docsFrom(description) };
    });
    return { interface: { name, isExported, docs, properties } };
  }

  function statementsOf([type, local]: [NamedType, string]): Statement[] {
    const isExported = local === type.codeName;
    const statements = [declare(type, local, "complete", isExported)];
    if (viewsDiffer(type.shape, types)) {
      const how = findSchema(type.shape, types) ? "before its schema is applied" : "with defaults left out";
      const docs = [`\`${CALLER_VIEW}\` is the type as callers pass it, ${how}.`];
      statements.push({
        namespace: { name: local, isExported, hasDeclareKeyword: true, docs },
        statements: [declare(type, CALLER_VIEW, "caller", false)],
      });
    }
    if (!isExported)
      statements.push({
        export: { isTypeOnly: true, namedExports: [{ name: local, alias: type.codeName }] },
      });
    return statements;
  }

  return { writer, statements: () => [...locals].flatMap(statementsOf) };
}

/** The members of the context as handlers see it, or as providers give it. */
export function contextProperties(
  scope: ModuleScope,
  { typeOf }: TypeWriter,
  side: "read" | "provided",
): Property[] {
  const describe = ({ name, shape, collect, external }: ContextKey): Property => {
    const docs = docsFrom(shape.annotations?.description ?? (external ? "Set by the host." : undefined));
    if (side === "read" && collect)
      return property(name, `readonly ${typeOf({ kind: "array", item: shape }, "complete", 1)}`, docs);
    const type = typeOf(shape, "complete", 1, `readonly ${propertyName(name)}?: `);
    return {
      ...property(name, side === "read" ? type : `${type} | null | undefined`, docs),
      hasQuestionToken: true,
    };
  };
  return [...scope.model.context.values()].map(describe);
}
