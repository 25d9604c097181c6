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
import { byCodeUnits, createNamer } from "../schema/model/names.js";
import { stringLiteral } from "./literal.js";

/** Stands for the entry that generated code imports, in whichever package `output.runtime` names. */
export const HELPERS = "\0helpers";

/**
 * ts-morph's structures, tagged with words in place of its `kind` enum. So they are plain data that
 * can be hashed, or sent to another thread, without loading ts-morph.
 */
export type Statement =
  | { readonly import: OptionalKind<ImportDeclarationStructure> }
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
  /** The specifier of another generated module. */
  readonly sibling: (moduleName: string) => string;
  readonly imports: () => Statement[];
}

/** A specifier as ts-morph takes it: escaped, without its quotes. */
export const specifierText = (specifier: string): string => stringLiteral(specifier).slice(1, -1);

export function createModuleScope(model: Model, ownNames: readonly string[]): ModuleScope {
  const claim = createNamer(ownNames);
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

  function declarations(table: Map<string, Map<string, string>>, isTypeOnly: boolean): Statement[] {
    const order = (from: string): string => (from.startsWith(".") ? `1${from}` : `0${from}`);
    const modules = [...table].sort(([a], [b]) => byCodeUnits(order(a), order(b)));
    return modules.map(([from, names]) => ({
      import: {
        moduleSpecifier: specifierText(from),
        isTypeOnly,
        namedImports: [...names]
          .sort(([a], [b]) => byCodeUnits(a, b))
          .map(([name, alias]) => (alias === name ? { name } : { name, alias })),
      },
    }));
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
    imports: () => [...declarations(tables.values, false), ...declarations(tables.types, true)],
  };
}
