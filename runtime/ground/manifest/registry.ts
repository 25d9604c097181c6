import { getMember } from "../shapes/objects.js";
import type { Shape, Table } from "../shapes/shape.js";
import type { Binding } from "./binding.js";
import type { Feature, Product } from "./feature.js";
import type { MenuEntries } from "./menu.js";

/** The types of one manifest. Generated code fills it in; as it stands it describes any app. */
export interface ManifestTypes {
  /** The type of each binding, by the action's id. */
  actions: object;
  /** The ids of the manifest's features. */
  featureId: string;
  /** The context as handlers see it. */
  context: object;
  /** The context as providers give it. */
  provided: object;
  /** The keys that `gates.flags` is asked for. */
  flagKey: string;
  /** The store ids that `gates.purchases` is asked for. */
  productId: string;
  /** The names that `gates.permissions` is asked for. */
  permissionName: string;
  /** The gate sources that the manifest uses, and so requires. */
  gates: "platform" | "flags" | "purchases" | "permissions";
  /** The events that the manifest's actions report. */
  analytics: {
    /** The name of the event. */
    id: string;
    /** The input fields that the manifest lists for the event, under the names that it gives them. */
    attributes: object;
  };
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

/** What the runtime needs to know of one key under the manifest's `context`. */
export interface ContextKey {
  /** The key lists the values of all providers, nearest first, rather than taking the nearest. */
  readonly collect?: true;
  /** The value when no provider gives one. */
  readonly default?: unknown;
  /** The shape of the key's value, present only if that holds something to mask. */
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
  /** The app's name from the manifest. */
  readonly name?: string;
  /** The URL schemes that open the app, such as `notes`. */
  readonly schemes?: readonly string[];
  /** In ASCII. One that starts with `*.` stands for its subdomains. */
  readonly domains?: readonly string[];
  /** The ASCII spelling of each international label in a domain. */
  readonly asciiLabels?: Table<string>;
  /** Every binding, by the action's id. */
  readonly actions: object;
  /** Every feature, by its id. */
  readonly features: object;
  /** Alias to action id. */
  readonly aliases?: Table<string>;
  /** The shapes of the manifest's named types. */
  readonly types?: Table<Shape>;
  /** The context keys that the runtime needs to know about, by name. */
  readonly context?: Table<ContextKey>;
  /** A compiled function for each condition, by the condition's text. */
  readonly conditions?: Conditions<never>;
  /** What users can buy, by the product's key in the manifest. */
  readonly products?: Table<Product>;
  /** The entries of each menu, by the menu's name. */
  readonly menus?: Table<MenuEntries>;
  /** The parts of the runtime that this manifest uses. A bundler leaves the others out. */
  readonly extensions?: readonly Extension[];
  /** Exists only for the compiler, which reads the app's types from it. */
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
