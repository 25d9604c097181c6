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
  readonly importAll: (from: string, wanted: string) => string;
  /** The specifier of another generated module. */
  readonly sibling: (moduleName: string) => string;
  readonly imports: () => Statement[];
}

/** A specifier as ts-morph takes it: escaped, without its quotes. */
const specifierText = (specifier: string): string => stringLiteral(specifier).slice(1, -1);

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
    importValue: importInto(tables.values),
    importOwn({ module, isFile, name }) {
      if (!isFile) return importType(module, name);
      const path = relative(model.output.dir, module).split(sep).join("/");
      return importType(path === ".." || path.startsWith("../") ? path : `./${path}`, name);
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
