// The manifest as it is written. `document.ts` states the same for validators and editors.

/** Text. YAML reads some as a number or a boolean, so the generator takes it from the source. */
export type Text = string | number | boolean;

export type OneOrMany<Item> = Item | Item[];

export interface Keyed<Value> {
  [key: string]: Value;
}

export type RawShape = string | null | (Text | null)[] | LongForm | Keyed<unknown>;

export interface LongForm {
  type?: RawShape;
  $type?: RawShape;
  description?: Text;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: Text;
  minItems?: number;
  maxItems?: number;
  sensitive?: boolean;
  collect?: boolean;
}

export interface RawMapping {
  path: string;
  name?: Text;
  schemes?: OneOrMany<string>;
  domains?: OneOrMany<string>;
  fragment?: boolean;
}

export type RawKeys = {
  [Platform in "default" | "mac" | "windows" | "linux" | "ios" | "android"]?: OneOrMany<Text>;
};

export interface RawAction {
  id?: Text;
  aliases?: OneOrMany<Text>;
  title?: Text;
  shortTitle?: Text;
  description?: Text;
  icon?: Text;
  deprecated?: Text;
  hidden?: boolean;
  input?: RawShape;
  output?: RawShape;
  presenter?: string;
  needs?: OneOrMany<Text>;
  when?: Text;
  keys?: OneOrMany<Text> | RawKeys;
  urls?: OneOrMany<string | RawMapping>;
  analytics?: Text | { id?: Text; attributes?: OneOrMany<Text> };
  activity?: Text | { title?: Text; keywords?: OneOrMany<Text> };
  tool?: boolean | { name?: string; readOnly?: boolean; idempotent?: boolean };
  queue?: Text | { name: Text; shared?: boolean };
  whileRunning?: "run" | "skip" | "restart";
  parameters?: boolean;
  destructive?: boolean;
  endsFeature?: boolean;
  timeline?: boolean;
  ignore?: OneOrMany<string>;
}

export type RawPurchase =
  Text | { product?: Text; quantity?: number; any?: OneOrMany<RawPurchase>; all?: OneOrMany<RawPurchase> };

export interface RawConstraints {
  platforms?: Keyed<Text>;
  flag?: Text;
  toggle?: { default: boolean };
  purchase?: RawPurchase;
  permissions?: OneOrMany<Text>;
}

export interface RawFeature {
  title?: Text;
  description?: Text;
  owner?: Text;
  expires?: string;
  constraints?: RawConstraints;
  actions?: Keyed<RawAction | null> | null;
  features?: Keyed<RawFeature | null> | null;
  ignore?: OneOrMany<string>;
}

export interface RawProduct {
  kind?: "nonConsumable" | "consumable" | "subscription";
  id?: Text;
  title?: Text;
  description?: Text;
}

export interface Manifest {
  version?: 1;
  include?: OneOrMany<string>;
  output?: {
    dir?: Text;
    importExtension?: "js" | "ts" | "none";
    format?: "auto" | boolean;
    runtime?: "actions-gen" | "actions-gen-runtime";
  };
  app?: { name?: Text; schemes?: OneOrMany<string>; domains?: OneOrMany<string> };
  types?: Keyed<RawShape> | null;
  context?: Keyed<RawShape> | null;
  products?: Keyed<RawProduct | null> | null;
  features?: Keyed<RawFeature | null> | null;
  ignore?: OneOrMany<string>;
}
