// The tables of a host and its plugins as one registry. They are changed in place, so that adding a plugin costs only as
// much as the plugin is large.

import { getMember } from "../../shapes/objects.js";
import { nodeOf, type Table } from "../../shapes/shape.js";
import type { ContextKey, Tables } from "../registry.js";
import { findMenuCycle, joinMenu } from "./menus.js";

const TABLES = [
  "actions",
  "features",
  "aliases",
  "types",
  "context",
  "conditions",
  "products",
  "menus",
  "asciiLabels",
] as const;

type TableName = (typeof TABLES)[number];

type Writable<Each> = Each extends Table<infer Value> ? Record<string, Value> : never;

export type Joined = { readonly [Name in TableName]: Writable<Tables[Name]> } & {
  readonly schemes: string[];
  readonly domains: string[];
  /** The id of the action that has each tool's name. */
  readonly tools: Map<string, string>;
};

export function createJoined(): Joined {
  const tables = Object.fromEntries(TABLES.map((name) => [name, Object.create(null) as object]));
  return { ...tables, schemes: [], domains: [], tools: new Map() } as unknown as Joined;
}

export function clear(joined: Joined): void {
  // A form or a schema that outlasts its plugin still reads the types that it was made with.
  Object.assign(joined, { types: Object.create(null) as object });
  for (const name of TABLES) for (const key of Object.keys(joined[name])) delete joined[name][key];
  joined.schemes.length = joined.domains.length = 0;
  joined.tools.clear();
}

/** The earlier declaration wins, but whatever the later one calls sensitive is masked too. */
function joinContextKey(earlier: ContextKey, { shape, collect }: ContextKey): ContextKey {
  if (!shape) return earlier;
  const one = (collect && nodeOf(shape).array) || shape;
  const added = earlier.collect ? { array: one } : one;
  return { ...earlier, shape: earlier.shape ? { union: [earlier.shape, added] } : added };
}

function addTable<Value>(
  into: Record<string, Value>,
  added: Table<Value> = {},
  join: (earlier: Value, later: Value) => Value = (earlier) => earlier,
): void {
  for (const [key, value] of Object.entries(added))
    into[key] = key in into ? join(into[key] as Value, value) : value;
}

export function add(joined: Joined, added: Tables): void {
  for (const name of namesOf(added)) delete joined.aliases[name];
  for (const name of TABLES) {
    if (name === "context") addTable(joined.context, added.context, joinContextKey);
    else if (name === "menus") addTable(joined.menus, added.menus, joinMenu);
    else addTable<unknown>(joined[name], added[name]);
  }
  for (const name of ["schemes", "domains"] as const)
    joined[name].push(...(added[name] ?? []).filter((each) => !joined[name].includes(each)));
  for (const { id, tool } of Object.values(added.actions)) if (tool) joined.tools.set(tool.name, id);
}

/** Its ids and aliases. */
export const namesOf = ({ actions, aliases }: Tables): string[] => Object.keys({ ...actions, ...aliases });

/** Says why a plugin cannot be added, if it cannot. */
export function findClash(joined: Joined, plugin: Tables): string | undefined {
  const actions = Object.values(plugin.actions);
  const name = namesOf(plugin).find((each) => each in joined.actions || joined.aliases[each]);
  if (name) return `the ${getMember(plugin.actions, name) ? "id" : "alias"} ${name} is taken`;
  const feature = Object.keys(plugin.features).find((id) => id in joined.features);
  if (feature) return `the feature ${feature} is taken`;
  const tool = actions.map((action) => action.tool?.name).find((each) => each && joined.tools.has(each));
  if (tool) return `the tool name ${tool} is taken by ${joined.tools.get(tool)}`;
  const remote = actions.find((action) => action.remote);
  if (remote) return `${remote.id} is remote, which a plugin's action cannot be`;
  const menu = findMenuCycle(joined.menus, plugin.menus ?? {});
  return menu && `the menu ${menu} would be inside itself`;
}
