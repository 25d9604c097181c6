// The manifest once every name is resolved and every short form spelled out. Templates see only this.

import type { Binding, Route } from "../../runtime/ground/manifest/binding.js";
import type { Constraints, Product } from "../../runtime/ground/manifest/feature.js";
import type {
  Format,
  Limits as Bounds,
  Primitive,
  Scalar,
  Table,
} from "../../runtime/ground/shapes/shape.js";
import type { Place } from "./places.js";

/** A type that the app declares in TypeScript, or a schema that it exports. */
export interface OwnType {
  /** A package, or the absolute path of a file. */
  readonly module: string;
  readonly isFile: boolean;
  readonly name: string;
  readonly place: Place;
}

/** The annotations that can refuse a value. */
export interface Limits extends Bounds {
  readonly format?: Format;
  readonly uniqueItems?: true;
}

export interface Annotations extends Limits {
  readonly title?: string;
  readonly labels?: Table<string>;
  readonly description?: string;
  readonly default?: unknown;
  readonly sensitive?: true;
}

export type Shape = { readonly annotations?: Annotations } & (
  | { readonly kind: "primitive"; readonly name: Primitive }
  | { readonly kind: "named"; readonly name: string }
  // `schema` is there for `schema(…)`, and is its key among the runtime's types: its path from the main manifest, and its name.
  | { readonly kind: "own"; readonly type: OwnType; readonly schema?: string }
  | { readonly kind: "enum"; readonly values: readonly Scalar[] }
  | { readonly kind: "array" | "record"; readonly item: Shape }
  | { readonly kind: "union"; readonly members: readonly Shape[] }
  | { readonly kind: "object"; readonly fields: readonly Field[] }
  // Stands for a shape whose mistake has been reported. It passes every check, and is never generated.
  | { readonly kind: "invalid" }
);

export interface Field {
  readonly name: string;
  /** Written with `?`. A field with a default may be left out too. */
  readonly optional: boolean;
  readonly shape: Shape;
  /** As it was written. It is checked for each action whose input has the field. */
  readonly from?: { readonly path: string; readonly place: Place };
  readonly place: Place;
}

/** A field of an action's input that a person's call takes from the context. */
export interface Fill {
  readonly field: Field;
  /** A context key and any fields inside it, with dots. */
  readonly path: string;
  /** The field or the value is of one of the app's own types, so only the compiler can tell whether they fit. */
  readonly hasOwnType: boolean;
  readonly place: Place;
}

export interface NamedType {
  readonly name: string;
  readonly codeName: string;
  readonly shape: Shape;
  readonly place: Place;
}

export type NamedTypes = ReadonlyMap<string, NamedType>;

export interface ContextKey {
  readonly name: string;
  /** What one provider gives. */
  readonly shape: Shape;
  readonly collect: boolean;
  /** Its name in a host such as VS Code, if the manifest gives one. */
  readonly id: string | undefined;
  /** The host judges the conditions on it, and the app never has its value. */
  readonly external: boolean;
  readonly place: Place;
}

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export interface PathStep {
  readonly name: string;
  /** A key of a record, or a field such as `valueOf`: a value without it must not be read as inheriting it. */
  readonly indexed: boolean;
}

export type Expression =
  | { readonly kind: "literal"; readonly value: Scalar }
  | { readonly kind: "path"; readonly steps: readonly PathStep[] }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "&&" | "||"; readonly operands: readonly Expression[] }
  | {
      readonly kind: "compare";
      readonly operator: Comparison;
      readonly left: Expression;
      readonly right: Expression;
    }
  // `in`, before a list of values and before a context list or record. `not in` is a `not` around one.
  | { readonly kind: "oneOf"; readonly operand: Expression; readonly values: readonly Scalar[] }
  | { readonly kind: "in"; readonly operand: Expression; readonly collection: Expression }
  | {
      readonly kind: "matches";
      readonly operand: Expression;
      readonly source: string;
      readonly flags: string;
    };

export interface Condition {
  readonly text: string;
  readonly expression: Expression;
  /** What the app judges: all of it, or with external keys, what must hold whatever their values. */
  readonly judged: Expression;
  readonly place: Place;
}

/** What an action, or a feature for all inside it, asks of the context. */
export interface Guards {
  readonly when: Condition | undefined;
  /** What people read when `when` is false. */
  readonly reason: { readonly text: string; readonly place: Place } | undefined;
  readonly visible: Condition | undefined;
  readonly access: Access | undefined;
}

/** Who may perform an action. */
export interface Access {
  readonly when: Condition;
  readonly reason: Guards["reason"];
}

/** One that has optional segments is here once for each of its forms, all with the same `place`. */
export interface Mapping extends Route {
  readonly pattern: string;
  readonly place: Place;
}

export interface Shortcut {
  readonly platform: keyof NonNullable<Binding["keys"]>;
  /** In the one spelling that bindings carry. */
  readonly text: string;
  readonly input: Table<unknown> | undefined;
  readonly when: Condition | undefined;
  readonly priority: number;
  /** Both are undefined where the manifest leaves them to the usual rules. */
  readonly whileTyping: boolean | undefined;
  readonly repeat: boolean | undefined;
  readonly vscode: { readonly yieldsTo: string | undefined; readonly members: Table<unknown> | undefined };
  readonly place: Place;
}

export interface ThemedIcon {
  readonly light: string;
  readonly dark: string;
}

/** What only VS Code is told of an action. */
export interface Command {
  readonly command: string;
  readonly icons: ThemedIcon | undefined;
  /** Those whose `text` is in its own spelling. */
  readonly shortcuts: readonly Shortcut[];
  readonly members: Table<unknown> | undefined;
}

export interface Alias {
  readonly id: string;
  readonly place: Place;
}

/** The keys that reach the binding as they are. */
export type Settings = {
  readonly [
    Key in
      | "shortTitle"
      | "description"
      | "icon"
      | "keywords"
      | "category"
      | "deprecated"
      | "errors"
      | "analytics"
      | "activity"
      | "tool"
      | "queue"
      | "whileRunning"
      | "parameters"
      | "destructive"
      | "endsFeature"
      | "hidden"
      | "late"
      | "remote"
      | "timeline"
  ]: Binding[Key] | undefined;
};

export interface Action extends Guards {
  readonly id: string;
  readonly key: string;
  readonly codeName: string;
  readonly featureId: string;
  /** Its feature, or one above it, has constraints. */
  readonly conditional: boolean;
  readonly title: string;
  readonly aliases: readonly Alias[];
  readonly input: Shape | undefined;
  readonly fills: readonly Fill[];
  /** The field whose choices the palette searches. */
  readonly search: { readonly field: string; readonly place: Place } | undefined;
  readonly output: Shape | undefined;
  readonly presenter: OwnType | undefined;
  readonly needs: readonly string[];
  readonly checked: Condition | undefined;
  /** The `when` and `visible` of its feature and those above it. */
  readonly featureConditions: readonly Condition[];
  /** The conditions of their `access`. */
  readonly featureAccess: readonly Condition[];
  readonly shortcuts: readonly Shortcut[];
  /** The platforms that `keys` names; one with no shortcut there has none. */
  readonly keyPlatforms: readonly Shortcut["platform"][];
  readonly urls: readonly Mapping[];
  readonly settings: Settings;
  readonly vscode: Command;
  /** The lints silenced on the action or its features. */
  readonly ignore: readonly string[];
  readonly place: Place;
}

export interface Feature extends Guards {
  readonly id: string;
  readonly key: string;
  readonly codeName: string;
  readonly parentId: string | undefined;
  readonly title: string;
  readonly description: string | undefined;
  readonly owner: string | undefined;
  readonly expires: { readonly date: string; readonly place: Place } | undefined;
  readonly constraints: Constraints | undefined;
  /** Where it says so, if it hides its actions while its gate is closed. */
  readonly hideWhenClosed: Place | undefined;
  readonly flagPlace: Place | undefined;
  readonly conditional: boolean;
  readonly actions: readonly Action[];
  readonly features: readonly Feature[];
  /** The lints silenced on the feature or above it. */
  readonly ignore: readonly string[];
  readonly place: Place;
}

export interface MenuGroup {
  readonly name: string;
  /** The number after the `@`. */
  readonly order: number | undefined;
}

export type MenuTarget =
  | {
      readonly kind: "action";
      /** As it was written. */
      readonly identifier: string;
      readonly actionId: string;
      /** What the identifier's arguments say, if it has any. */
      readonly input: Table<unknown> | undefined;
      readonly hasParameters: boolean;
      readonly title: string | undefined;
      readonly icon: string | undefined;
      /** The id of the action that takes its place while Alt is held. */
      readonly alt: string | undefined;
      /** The field for each of whose values there is an item. */
      readonly each: string | undefined;
      readonly keepOpen: boolean;
    }
  | { readonly kind: "include"; readonly menu: string }
  | {
      readonly kind: "submenu";
      readonly title: string;
      readonly items: readonly MenuItem[];
      readonly role?: string;
    }
  | { readonly kind: "menu"; readonly title: string; readonly menu: string; readonly role?: string }
  | { readonly kind: "role"; readonly role: string; readonly title?: string }
  | { readonly kind: "separator" };

export type MenuItem = MenuTarget & {
  readonly when: Condition | undefined;
  readonly group: MenuGroup | undefined;
  /** For its entry in an extension's package.json. */
  readonly members?: Table<unknown> | undefined;
  readonly place: Place;
};

export interface Menu {
  readonly name: string;
  /** In written order. */
  readonly items: readonly MenuItem[];
  readonly place: Place;
}

export interface Submenu {
  readonly name: string;
  readonly title: string;
  readonly icon: string | ThemedIcon | undefined;
  readonly members: Table<unknown> | undefined;
  readonly place: Place;
}

export interface NamedProduct extends Product {
  readonly key: string;
  readonly place: Place;
}

export interface OutputSettings {
  /** Absolute. */
  readonly dir: string;
  readonly importExtension: "js" | "ts" | "none";
  readonly format: "auto" | boolean;
  /** The package that generated code imports. */
  readonly runtime: "actions-gen" | "actions-gen-runtime";
}

export interface VSCodeOutput {
  /** The absolute path of an extension's package.json. */
  readonly path: string;
  readonly place: Place;
}

export interface AppSettings {
  readonly name: string | undefined;
  readonly schemes: readonly string[];
  readonly domains: readonly string[];
  /** The ASCII spelling of each international label in a domain. */
  readonly asciiLabels: ReadonlyMap<string, string>;
}

export interface Model {
  /** The absolute path of the main manifest. */
  readonly manifest: string;
  /** Where the main manifest starts, if it could be read. */
  readonly start: Place | undefined;
  readonly output: OutputSettings;
  readonly vscode: VSCodeOutput | undefined;
  /** Where `output.importExtension` would go, if the manifest leaves it to the default. */
  readonly unsetExtension: Place | undefined;
  readonly app: AppSettings;
  readonly types: NamedTypes;
  readonly context: ReadonlyMap<string, ContextKey>;
  readonly products: ReadonlyMap<string, NamedProduct>;
  /** The top-level features. */
  readonly features: readonly Feature[];
  /** Every feature, each before those inside it. */
  readonly allFeatures: readonly Feature[];
  readonly actions: readonly Action[];
  readonly menus: ReadonlyMap<string, Menu>;
  readonly submenus: ReadonlyMap<string, Submenu>;
  /** Every code under an `ignore`; those at the top of a file hold for that file. */
  readonly ignores: readonly { readonly code: string; readonly place: Place; readonly wholeFile: boolean }[];
}
