import { getMember } from "../shapes/objects.js";
import type { Shape, Table } from "../shapes/shape.js";
import type { Binding } from "./binding.js";
import type { Feature, Product } from "./feature.js";
import type { MenuEntries } from "./menu.js";

/** The types of one manifest. Generated code fills it in; as it stands it describes any app. */
export interface ManifestTypes {
  actions: object;
  featureId: string;
  /** The context as handlers see it. */
  context: object;
  /** The context as providers give it. */
  provided: object;
  flagKey: string;
  productId: string;
  permissionName: string;
  /** The gate sources that the manifest uses, and so requires. */
  gates: "platform" | "flags" | "purchases" | "permissions";
  analytics: { id: string; attributes: object };
  /** Absent if the manifest has no menus. */
  menuName?: string;
  /** Present if any action is late. */
  late?: true;
  /** Present if any action is remote. */
  remote?: true;
}

/** Compiled `when` expressions, by their text. */
export type Conditions<Context> = Table<(context: Context) => unknown>;

/** A part of the runtime that is bundled only with manifests that use it. */
export type Extension = (host: never) => void;

export interface ContextKey {
  readonly collect?: true;
  readonly default?: unknown;
  /** There for keys that hold something to mask. */
  readonly shape?: Shape;
  /** What a sentence calls it. */
  readonly title?: string;
  /** Its name in a host such as VS Code, where that differs. */
  readonly id?: string;
  /** The host sets it and judges actions by it. In the app, only the conditions of menu items read it. */
  readonly external?: true;
}

declare const types: unique symbol;

/** Everything that the runtime knows of a manifest. */
export interface Registry<Types extends ManifestTypes = ManifestTypes> {
  readonly name?: string;
  readonly schemes?: readonly string[];
  /** In ASCII. One that starts with `*.` stands for its subdomains. */
  readonly domains?: readonly string[];
  /** The ASCII spelling of each international label in a domain. */
  readonly asciiLabels?: Table<string>;
  readonly actions: object;
  readonly features: object;
  /** Alias to action id. */
  readonly aliases?: Table<string>;
  readonly types?: Table<Shape>;
  readonly context?: Table<ContextKey>;
  readonly conditions?: Conditions<never>;
  readonly products?: Table<Product>;
  readonly menus?: Table<MenuEntries>;
  readonly extensions?: readonly Extension[];
  readonly [types]?: Types;
}

/** A registry as the runtime reads it: generated tables are interfaces, which have no index. */
export interface Tables extends Registry {
  readonly actions: Table<Binding>;
  readonly features: Table<Feature>;
  readonly types: Table<Shape>;
}

/** The feature and its ancestors, outermost first. */
export function featuresDownTo(registry: Tables, id = ""): Feature[] {
  const feature = getMember(registry.features, id);
  return feature ? [...featuresDownTo(registry, feature.parent), feature] : [];
}

/** Those of them that have constraints. */
export function gatedFeatures(registry: Tables, id?: string): Feature[] {
  return featuresDownTo(registry, id).filter((feature) => feature.constraints);
}

/** Evaluates one of the manifest's conditions, which is known by its text. */
export function holds({ conditions }: Tables, condition: string, context: object): boolean {
  return !!getMember(conditions as Conditions<object> | undefined, condition)?.(context);
}
