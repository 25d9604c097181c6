// What is worked out once for a menu, at its first showing. A large one has hundreds of conditions, and few that hold.

import type { Refusal, Resolved } from "../../core/answers.js";
import type { Host } from "../../core/state.js";
import type { MenuEntry } from "../../ground/manifest/menu.js";
import type { Conditions, Tables } from "../../ground/manifest/registry.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";

export interface Line {
  readonly entry: MenuEntry;
  /** What an action's identifier names. */
  readonly target: Resolved | Refusal | undefined;
  /** The place of its `when` among the list's conditions, or -1. */
  readonly condition: number;
}

type Condition = Conditions<object>[string] | undefined;

interface List {
  readonly lines: readonly Line[];
  /** Each once, however many lines have it. */
  readonly conditions: readonly Condition[];
}

/** An identifier may name another action once the registry has been replaced, so lists are kept for each registry. */
const listsByRegistry = new WeakMap<Tables, Map<readonly MenuEntry[], List>>();

export function entriesOf({ registry: { menus } }: Host, name: string): readonly MenuEntry[] {
  const entries = getMember(menus, name);
  if (entries) return entries;
  const names = Object.keys(menus ?? {}).map((known) => JSON.stringify(known));
  const listed = `${names.slice(0, 20).join(", ")}${names.length > 20 ? " and more" : ""}`;
  throw new TypeError(`No menu is called ${JSON.stringify(name)}. The manifest has ${listed || "no menus"}`);
}

function prepare(host: Host, entries: readonly MenuEntry[]): List {
  const compiled = host.registry.conditions as Conditions<object> | undefined;
  const conditions: Condition[] = [];
  const places = new Map<string, number>();

  function placeOf(text: string | undefined): number {
    if (text === undefined) return -1;
    const place = places.get(text) ?? conditions.push(getMember(compiled, text)) - 1;
    places.set(text, place);
    return place;
  }

  const lines = entries.map((entry) => ({
    entry,
    target: entry.type === "action" ? host.resolve(entry.identifier) : undefined,
    condition: placeOf(entry.when),
  }));
  return { lines, conditions };
}

function ask(host: Host, holds: Condition, context: object): unknown {
  try {
    return holds?.(context);
  } catch (cause) {
    host.report(cause, host.app && { session: host.app, context: context as Members });
    return false;
  }
}

/** The entries whose `when` holds. With no context, since a provider threw, none does. */
export function linesShown(host: Host, entries: readonly MenuEntry[], context: object | undefined): Line[] {
  let lists = listsByRegistry.get(host.registry);
  if (!lists) listsByRegistry.set(host.registry, (lists = new Map<readonly MenuEntry[], List>()));
  let list = lists.get(entries);
  if (!list) lists.set(entries, (list = prepare(host, entries)));
  const { lines, conditions } = list;
  const met = context ? conditions.map((holds) => ask(host, holds, context)) : [];
  return lines.filter(({ condition }) => condition < 0 || met[condition]);
}
