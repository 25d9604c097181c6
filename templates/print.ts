import { createRequire } from "node:module";
import type { StatementStructures } from "ts-morph";
import { enclose, roomAt } from "./literal.js";
import type { ModuleStructure, Statement } from "./module.js";

// ts-morph is required, since an import would have Node scan its megabytes for exports, which takes a third longer.
const { printStructure, StructureKind, VariableDeclarationKind } = createRequire(import.meta.url)(
  "ts-morph",
) as typeof import("ts-morph");

// ts-morph indents the later lines of a type one level too far, with no way to stop it.
// Each is marked with a form feed, which nothing else in our output holds, and moved back afterwards.
const markLines = (text: unknown): string => String(text).replaceAll("\n", "\n\f");
const unmarkLines = (text: string): string => text.replaceAll("  \f", "");

/** A placeholder for a constant's value. That is laid out already, and ts-morph would be slow to indent it again. */
const VALUE = "value";

/** It names no rule, since ESLint fails on the name of one whose plugin the project lacks. */
const ALLOW_NAMESPACE = "// eslint-disable-next-line -- only a namespace can add a member to a type's name";

function structureOf(statement: Statement): StatementStructures {
  if ("import" in statement) return { ...statement.import, kind: StructureKind.ImportDeclaration };
  if ("export" in statement) return { ...statement.export, kind: StructureKind.ExportDeclaration };
  if ("function" in statement) return { ...statement.function, kind: StructureKind.Function };
  if ("type" in statement)
    return { ...statement.type, type: markLines(statement.type.type), kind: StructureKind.TypeAlias };
  if ("interface" in statement) {
    const properties = statement.interface.properties?.map((member) => ({
      ...member,
      type: markLines(member.type),
    }));
    return { ...statement.interface, properties: properties ?? [], kind: StructureKind.Interface };
  }
  if ("namespace" in statement) {
    return {
      ...statement.namespace,
      kind: StructureKind.Module,
      statements: statement.statements.map(structureOf),
    };
  }
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    isExported: true,
    docs: statement.docs ?? [],
    declarations: [{ ...statement.constant, initializer: VALUE }],
  };
}

/** ts-morph puts any number of names on one line. */
function wrapImport(text: string): string {
  return text.replace(/(?<=^import (?:type )?)\{ (.*?) \}/, (braces, names: string) =>
    enclose("{}", ",", names.split(", "), roomAt(0) - text.length + braces.length),
  );
}

/** Prints the structures directly. Making a source file of them would also parse the text, at twice the cost. */
export function printModule({ statements }: ModuleStructure): string {
  const printed = statements.map((statement) => {
    const text = printStructure(structureOf(statement), { indentNumberOfSpaces: 2 });
    if ("constant" in statement)
      return `\n${text.slice(0, -`${VALUE};`.length)}${String(statement.constant.initializer)};\n`;
    if ("namespace" in statement)
      return `\n${text.replace(/^(export )?declare /m, `${ALLOW_NAMESPACE}\n$&`)}\n`;
    return "import" in statement ? `${wrapImport(text)}\n` : `\n${text}\n`;
  });
  return unmarkLines(printed.join("")).replaceAll(" \n", "\n").replaceAll("{\n}", "{}");
}
