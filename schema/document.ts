import { action } from "./action.js";
import {
  anyType,
  choose,
  described,
  fixedMap,
  namedMap,
  oneOrMany,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";
import { feature, product, purchase } from "./feature.js";
import { shortcutList } from "./keys.js";
import { menu } from "./menus.js";
import { shapeDefinitions } from "./shapes.js";
import { submenu } from "./vscode.js";

const FEATURES_HELP = "The app's features, by key.";

const output = fixedMap({
  dir: text("The folder for generated code, relative to this file. The default is generated."),
  importExtension: described("The extension of imports between generated files. The default is js.", {
    enum: ["js", "ts", "none"],
  }),
  format: described(
    "Whether to format the output. auto, the default, runs the project's Prettier, Biome or Deno; true falls back on Prettier.",
    {
      enum: ["auto", true, false],
    },
  ),
  runtime: described(
    "The package that generated code imports. The default is actions-gen; with actions-gen-runtime, actions-gen can be a dev dependency.",
    { enum: ["actions-gen", "actions-gen-runtime"] },
  ),
  vscode: text(
    "A VS Code extension's package.json, relative to this file. Builds keep its commands, keybindings, menus and submenus.",
  ),
});

const app = fixedMap({
  name: text("The app's name."),
  schemes: described(
    "The app's own URL schemes. Links use the first.",
    oneOrMany({
      title: "a scheme such as notes, without ://",
      type: "string",
      pattern: "^[A-Za-z][A-Za-z0-9+.-]*$",
    }),
  ),
  domains: described(
    "The web domains that the app serves. *.notes.example stands for its subdomains. Links use the first without a star.",
    oneOrMany({
      title: "a host such as notes.example or *.notes.example, without scheme, port or path",
      type: "string",
      pattern: "^(\\*\\.)?[^\\s/:@?#*\\\\]+$",
    }),
  ),
});

/** The source of `actions.schema.json`. */
export const manifestSchema: Schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "an actions-gen manifest",
  description: "An app's features, actions, URL mappings and constraints.",
  ...fixedMap({
    $schema: described("Where editors find this schema, in a JSON manifest.", { type: "string" }),
    version: described("The version of the manifest's format.", { enum: [1] }),
    include: described(
      "Files or globs, relative to this file, that hold more types, context, products, features, menus and submenus.",
      oneOrMany({ type: "string" }),
    ),
    output: described("Where and how code is generated.", output),
    app: described("The app's name and the URLs that belong to it.", app),
    types: described("Named types, for inputs, outputs and context.", namedMap(ref("shape"), ref("name"))),
    context: described(
      "What providers tell actions about the app's state, by key.",
      namedMap(ref("contextKey"), {
        title: "a letter or _ followed by letters, digits, _ or -",
        type: "string",
        pattern: "^[A-Za-z_][A-Za-z0-9_-]*$",
      }),
    ),
    products: described("What can be bought, by key.", namedMap(product)),
    features: described(FEATURES_HELP, ref("features")),
    menus: described("Lists of actions to draw as menus, by name.", namedMap(ref("menu"))),
    submenus: described(
      "The titles and icons of menus that stand inside others, by name.",
      namedMap(submenu),
    ),
    ignore: described("Codes of lints to silence in this file.", ref("codes")),
  }),
  // A file that holds one of these may be included by another, or leave its features to includes.
  ...choose(
    { propertyNames: { not: { enum: ["include", "types", "context", "products", "menus", "submenus"] } } },
    { properties: { features: { description: FEATURES_HELP } }, required: ["features"] },
    {},
  ),
  definitions: {
    text: anyType("text", "string", "number", "boolean"),
    texts: oneOrMany(ref("text")),
    codes: oneOrMany({ title: "a lint's code", type: "string" }),
    name: {
      title: "a letter followed by letters, digits, _ or -",
      type: "string",
      pattern: "^[A-Za-z][A-Za-z0-9_-]*$",
    },
    features: namedMap(ref("feature"), ref("name")),
    feature,
    action,
    shortcuts: shortcutList,
    menu,
    purchase,
    ...shapeDefinitions,
  },
};
