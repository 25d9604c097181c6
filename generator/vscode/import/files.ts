import { posix } from "node:path";
import { moduleNameOf } from "../../../schema/model/names.js";
import type { Layout } from "../../init/layout.js";
import { outputFolder } from "../../init/starter.js";
import { fileOfFeature, type Imported } from "./manifest.js";
import { createNames, nameFrom } from "./names.js";
import { printYaml } from "./yaml.js";

/** Menus whose names start alike share a file, if they have this many items between them. */
const LEAST_ITEMS = 20;

export interface FileOptions {
  readonly layout: Layout;
  /** The package.json, and the folder for the files of a large manifest. Both are relative to `layout.cwd`. */
  readonly source: string;
  readonly folder: string;
  readonly width: number;
}

const unlessEmpty = <Table extends { readonly size: number }>(table: Table): Table | undefined =>
  table.size > 0 ? table : undefined;

function menuFiles({ menus, submenus }: Imported): Map<string, object> {
  const familyOf = (name: string): string => nameFrom(name.split(/[/.]/, 1).join(""), "menus");
  const names = [...new Set([...menus.keys(), ...submenus.keys()])];
  const sizes = new Map<string, number>();
  for (const name of names)
    sizes.set(familyOf(name), (sizes.get(familyOf(name)) ?? 0) + (menus.get(name)?.length ?? 0));
  const claim = createNames((name) => name.toLowerCase(), ["other"]);
  const files = new Map(
    [...sizes].map(([family, size]) => [family, size < LEAST_ITEMS ? "other" : claim(family)]),
  );
  const within = <Value>(table: ReadonlyMap<string, Value>, file: string): Map<string, Value> | undefined =>
    unlessEmpty(new Map([...table].filter(([name]) => files.get(familyOf(name)) === file)));
  return new Map(
    [...new Set(files.values())].map((file) => [
      `${moduleNameOf(file)}.yaml`,
      { submenus: within(submenus, file), menus: within(menus, file) },
    ]),
  );
}

/** The text of each file, by its path. The main manifest is the last. */
export function filesOf(
  imported: Imported,
  { layout, source, folder, width }: FileOptions,
): Map<string, string> {
  const { name, isLarge, features } = imported;
  const { importExtension, runtime, schema } = layout;
  const context = unlessEmpty(imported.context);
  const head = {
    version: 1,
    app: name && { name },
    output: {
      dir: outputFolder(layout),
      importExtension,
      runtime: runtime === "actions-gen" ? undefined : runtime,
      vscode: source,
    },
  };
  const parts: (readonly [string, object])[] = [
    ...(context ? [[`${folder}/context.yaml`, { context }] as const] : []),
    ...[...features].map(
      (entry) => [`${folder}/features/${fileOfFeature(entry[0])}`, { features: new Map([entry]) }] as const,
    ),
    ...[...menuFiles(imported)].map(([file, content]) => [`${folder}/menus/${file}`, content] as const),
  ];
  const whole = {
    ...head,
    context,
    features,
    submenus: unlessEmpty(imported.submenus),
    menus: unlessEmpty(imported.menus),
  };
  const contents = isLarge
    ? [
        ...parts,
        [
          "actions.yaml",
          { ...head, include: `${folder}/**/*.yaml`, features: features.size > 0 ? undefined : features },
        ] as const,
      ]
    : [["actions.yaml", whole] as const];
  return new Map(
    contents.map(([path, content]) => {
      const way = path.includes("/") ? posix.join("../".repeat(path.split("/").length - 1), schema) : schema;
      return [path, printYaml(content, `# yaml-language-server: $schema=${way}`, width)];
    }),
  );
}
