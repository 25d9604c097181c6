// The manifest as it is written. `document.ts` states the same for validators and editors.

import type { Format } from "../runtime/ground/shapes/shape.js";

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
  title?: Text;
  description?: Text;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: Text;
  format?: Format;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  labels?: Keyed<Text>;
  sensitive?: boolean;
  from?: Text;
  collect?: boolean;
  id?: Text;
  external?: boolean;
}

export interface RawMapping {
  path: string;
  name?: Text;
  schemes?: OneOrMany<string>;
  domains?: OneOrMany<string>;
  fragment?: boolean;
}

export type RawShortcut =
  | Text
  | {
      key: Text;
      input?: Keyed<unknown>;
      when?: Text;
      priority?: number;
      whileTyping?: boolean;
      repeat?: boolean;
      yieldsTo?: Text;
      verbatim?: boolean;
      vscode?: Keyed<unknown>;
    };

export type RawIcon = Text | { light: Text; dark: Text };

export type RawKeys = {
  [Platform in "default" | "mac" | "windows" | "linux" | "ios" | "android"]?: OneOrMany<RawShortcut>;
};

/** The keys that actions and features have alike. */
export interface RawState {
  when?: Text;
  reason?: Text;
  visible?: Text;
  access?: Text | { when: Text; reason?: Text };
  late?: boolean;
  remote?: boolean;
}

export interface RawAction extends RawState {
  id?: Text;
  aliases?: OneOrMany<Text>;
  title?: Text;
  shortTitle?: Text;
  description?: Text;
  icon?: RawIcon;
  keywords?: OneOrMany<Text>;
  category?: Text;
  deprecated?: Text;
  hidden?: boolean;
  input?: RawShape;
  search?: Text;
  output?: RawShape;
  errors?: Keyed<Text | { message: Text; field?: Text }> | null;
  presenter?: string;
  needs?: OneOrMany<Text>;
  checked?: Text;
  keys?: OneOrMany<RawShortcut> | RawKeys;
  urls?: OneOrMany<string | RawMapping>;
  analytics?: Text | { id?: Text; attributes?: OneOrMany<Text | Keyed<Text>> };
  activity?: Text | { title?: Text; subtitle?: Text; image?: Text; keywords?: OneOrMany<Text> };
  tool?: boolean | { name?: string; readOnly?: boolean; idempotent?: boolean };
  queue?: Text | { name: Text; shared?: boolean };
  whileRunning?: "run" | "skip" | "restart";
  parameters?: boolean;
  destructive?: boolean;
  endsFeature?: boolean;
  timeline?: boolean;
  command?: Text;
  vscode?: Keyed<unknown>;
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

export interface RawFeature extends RawState {
  title?: Text;
  description?: Text;
  owner?: Text;
  expires?: string;
  constraints?: RawConstraints;
  hideWhenClosed?: boolean;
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

export interface RawMenuItem {
  action?: Text;
  alt?: Text;
  items?: RawMenu;
  menu?: Text;
  include?: Text;
  each?: Text;
  keepOpen?: boolean;
  role?: Text;
  title?: Text;
  icon?: Text;
  when?: Text;
  group?: Text;
  vscode?: Keyed<unknown>;
}

export type RawSubmenu = Text | { title: Text; icon?: RawIcon; vscode?: Keyed<unknown> };

export type RawMenu = OneOrMany<Text | RawMenuItem>;

export interface Manifest {
  version?: 1;
  include?: OneOrMany<string>;
  output?: {
    dir?: Text;
    importExtension?: "js" | "ts" | "none";
    format?: "auto" | boolean;
    runtime?: "actions-gen" | "actions-gen-runtime";
    vscode?: Text;
  };
  app?: { name?: Text; schemes?: OneOrMany<string>; domains?: OneOrMany<string> };
  types?: Keyed<RawShape> | null;
  context?: Keyed<RawShape> | null;
  products?: Keyed<RawProduct | null> | null;
  features?: Keyed<RawFeature | null> | null;
  menus?: Keyed<RawMenu> | null;
  submenus?: Keyed<RawSubmenu> | null;
  ignore?: OneOrMany<string>;
}
