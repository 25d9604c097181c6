// A plugin translates what it brought. A text that the host has too, or that the runtime says, is the host's to word.

import type { CoreOptions } from "../../core/options.js";
import type { Host, Plugins } from "../../core/state.js";
import { lookUpText } from "../../core/texts.js";
import { contextKeysOf } from "../../ground/manifest/from.js";
import type { MenuEntries } from "../../ground/manifest/menu.js";
import type { Tables } from "../../ground/manifest/registry.js";

export interface Translation {
  readonly messages: CoreOptions["messages"];
  /** The plugin's products under the keys that its manifest gave them, which a clash may have changed in the app. */
  readonly products: Tables["products"];
}

/** Who words the texts of a subject, and what their translation calls it. */
type Wording = readonly [messages: CoreOptions["messages"], subject: string];

const titlesIn = (entries: MenuEntries): string[] =>
  entries.flatMap((entry) => [
    ...("title" in entry && entry.title ? [entry.title] : []),
    ...("items" in entry ? titlesIn(entry.items) : []),
  ]);

/** What the keys of a manifest's texts start with, as `notes.add` for `notes.add.title`. */
function subjectsOf({ actions, features, menus = {}, products = {} }: Tables): string[] {
  return [
    ...Object.values(actions).flatMap((action) => [
      action.id,
      ...(action.category ? [`category:${action.category}`] : []),
      ...contextKeysOf(action).map((key) => `context:${key}`),
    ]),
    ...Object.values(features).flatMap(({ id, constraints }) => [
      `feature:${id}`,
      ...(constraints?.permissions ?? []).map((name) => `permission:${name}`),
    ]),
    ...Object.entries(menus).flatMap(([name, entries]) =>
      titlesIn(entries).map((title) => `menu:${name}.${title}`),
    ),
    ...Object.keys(products).map((key) => `product:${key}`),
  ];
}

/** Of several manifests with the same subject, such as a category, the first has it. */
function wordingsOf(own: Tables, plugins: ReadonlyMap<Tables, Translation>): Map<string, Wording> {
  const wordings = new Map(
    subjectsOf(own).map((subject): [string, Wording] => [subject, [undefined, subject]]),
  );
  for (const [plugin, { messages, products = {} }] of plugins) {
    const keys = new Map(Object.entries(products).map(([key, product]) => [product, key]));
    const given = new Map(
      Object.entries(plugin.products ?? {}).map(([key, product]) => [
        `product:${key}`,
        `product:${keys.get(product)}`,
      ]),
    );
    for (const subject of subjectsOf(plugin))
      if (!wordings.has(subject)) wordings.set(subject, [messages, given.get(subject) ?? subject]);
  }
  return wordings;
}

export function pluginTexts(
  host: Host,
  own: Tables,
  plugins: ReadonlyMap<Tables, Translation>,
): Plugins["textOf"] {
  const byRegistry = new WeakMap<Tables, Map<string, Wording>>();
  return (key, fallback) => {
    const wordings = byRegistry.get(host.registry) ?? wordingsOf(own, plugins);
    byRegistry.set(host.registry, wordings);
    // Ids hold dots, so the longest subject that the key starts with is the one.
    for (let end = key.length; end > 0; end = key.lastIndexOf(".", end - 1)) {
      const [messages, subject] = wordings.get(key.slice(0, end)) ?? [];
      if (subject) return lookUpText(host, messages, subject + key.slice(end), fallback);
    }
    return undefined;
  };
}
