import { relative, sep } from "node:path";
import type {
  ExportDeclarationStructure,
  FunctionDeclarationStructure,
  ImportDeclarationStructure,
  InterfaceDeclarationStructure,
  ModuleDeclarationStructure,
  OptionalKind,
  TypeAliasDeclarationStructure,
  VariableDeclarationStructure,
} from "ts-morph";
import type { Model, OwnType } from "../schema/model/model.js";
import { createNamer } from "../schema/model/names.js";
import { byName, bySpecifier } from "./import-order.js";
import { stringLiteral } from "./literal.js";

/** Stands for the entry that generated code imports, in whichever package `output.runtime` names. */
export const HELPERS = "\0helpers";

type Import = OptionalKind<ImportDeclarationStructure>;

/**
 * ts-morph's structures, tagged with words in place of its `kind` enum. So they are plain data that
 * can be hashed, or sent to another thread, without loading ts-morph.
 */
export type Statement =
  | { readonly import: Import }
  | { readonly export: OptionalKind<ExportDeclarationStructure> }
  | { readonly interface: OptionalKind<InterfaceDeclarationStructure> }
  | { readonly type: OptionalKind<TypeAliasDeclarationStructure> }
  | { readonly function: OptionalKind<FunctionDeclarationStructure> }
  | {
      readonly namespace: OptionalKind<ModuleDeclarationStructure>;
      readonly statements: readonly Statement[];
    }
  | { readonly constant: OptionalKind<VariableDeclarationStructure>; readonly docs?: string[] };

export interface ModuleStructure {
  readonly fileName: string;
  readonly statements: readonly Statement[];
}

/** The names and imports of one module being written. */
export interface ModuleScope {
  readonly model: Model;
  readonly claim: (wanted: string) => string;
  /** Each of these gives the local name of what it imports. */
  readonly importType: (from: string, name: string) => string;
  readonly importValue: (from: string, name: string) => string;
  readonly importOwn: (type: OwnType) => string;
  /** A module that needs a schema's value must import that before it asks for the type. */
  readonly importSchema: (schema: OwnType, as: "type" | "value") => string;
  readonly importAll: (from: string, wanted: string) => string;
  /** The specifier of another generated module. */
  readonly sibling: (moduleName: string) => string;
  readonly imports: () => Statement[];
}

/** A specifier as ts-morph takes it: escaped, without its quotes. */
const specifierText = (specifier: string): string => stringLiteral(specifier).slice(1, -1);

function specifierOf({ module, isFile }: OwnType, { output }: Model): string {
  if (!isFile) return module;
  const path = relative(output.dir, module).split(sep).join("/");
  return path === ".." || path.startsWith("../") ? path : `./${path}`;
}

/** Unlike a type, a schema is loaded at run time, so its path must end as the project's other imports do. */
function loadableSpecifierOf(schema: OwnType, model: Model): string {
  const specifier = specifierOf(schema, model);
  if (!schema.isFile || model.output.importExtension === "ts") return specifier;
  return specifier.replace(/\.[jt]sx?$/, model.output.importExtension === "js" ? ".js" : "");
}

/** Generated code uses these, so nothing of the manifest may hide them. */
const GLOBAL_TYPES = ["Record"];

export function createModuleScope(model: Model, ownNames: readonly string[]): ModuleScope {
  const claim = createNamer([...ownNames, ...GLOBAL_TYPES]);
  const tables = {
    values: new Map<string, Map<string, string>>(),
    types: new Map<string, Map<string, string>>(),
  };

  const importInto =
    (table: Map<string, Map<string, string>>) =>
    (module: string, name: string): string => {
      const from = module === HELPERS ? `${model.output.runtime}/codegen/v1` : module;
      const names = table.get(from) ?? new Map<string, string>();
      const local = names.get(name) ?? claim(name);
      table.set(from, names.set(name, local));
      return local;
    };
  const importType = importInto(tables.types);
  const importValue = importInto(tables.values);

  const namespaces = new Map<string, string>();

  function named(table: Map<string, Map<string, string>>, isTypeOnly: boolean): Import[] {
    return [...table].map(([moduleSpecifier, names]) => ({
      moduleSpecifier,
      isTypeOnly,
      namedImports: [...names]
        .sort(([a], [b]) => byName(a, b))
        .map(([name, alias]) => (alias === name ? { name } : { name, alias })),
    }));
  }

  function imports(): Statement[] {
    const whole = [...namespaces].map(([moduleSpecifier, namespaceImport]) => ({
      moduleSpecifier,
      namespaceImport,
    }));
    return [...named(tables.types, true), ...whole, ...named(tables.values, false)]
      .sort((a, b) => bySpecifier(a.moduleSpecifier, b.moduleSpecifier))
      .map((entry) => ({ import: { ...entry, moduleSpecifier: specifierText(entry.moduleSpecifier) } }));
  }

  return {
    model,
    claim,
    importType,
    importValue,
    importOwn: (type) => importType(specifierOf(type, model), type.name),
    importSchema(schema, as) {
      const from = loadableSpecifierOf(schema, model);
      const isValue = as === "value" || tables.values.get(from)?.has(schema.name);
      return (isValue ? importValue : importType)(from, schema.name);
    },
    sibling(moduleName) {
      const extension = model.output.importExtension;
      return extension === "none" ? `./${moduleName}` : `./${moduleName}.${extension}`;
    },
    importAll(from, wanted) {
      const local = namespaces.get(from) ?? claim(wanted);
      namespaces.set(from, local);
      return local;
    },
    imports,
  };
}
