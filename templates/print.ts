import {
  IndentationText,
  NewLineKind,
  Project,
  StructureKind,
  VariableDeclarationKind,
  type StatementStructures,
} from "ts-morph";
import type { ModuleStructure, Statement } from "./module.js";

const project = new Project({
  useInMemoryFileSystem: true,
  skipLoadingLibFiles: true,
  manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
});

// ts-morph indents the later lines of a type or a value one level too far, with no way to stop it.
// Each is marked with a form feed, which nothing else in our output holds, and moved back afterwards.
const markLines = (text: unknown): string => String(text).replaceAll("\n", "\n\f");
const unmarkLines = (text: string): string => text.replaceAll("  \f", "");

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
    declarations: [{ ...statement.constant, initializer: markLines(statement.constant.initializer) }],
  };
}

function spaced(statement: Statement): StatementStructures {
  if ("import" in statement) return structureOf(statement);
  return { ...structureOf(statement), leadingTrivia: (writer) => writer.blankLineIfLastNot() };
}

/** Prints a module in one go: adding statements one by one would parse the file again for each. */
export function printModule({ fileName, statements }: ModuleStructure): string {
  const file = project.createSourceFile(
    fileName,
    { statements: statements.map(spaced) },
    { overwrite: true },
  );
  const text = file.getFullText();
  project.removeSourceFile(file);
  return unmarkLines(text).replaceAll(" \n", "\n").replaceAll("{\n}", "{}");
}
