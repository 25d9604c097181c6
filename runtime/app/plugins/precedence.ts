// Where a plugin and its host both have something to say, the host comes first.

import type { CoreOptions } from "../../core/options.js";
import type { DeclaredKey, Host, Plugins } from "../../core/state.js";
import { lookUpText } from "../../core/texts.js";
import { pressedOn } from "../../ground/keys/platforms.js";
import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { getMember } from "../../ground/shapes/objects.js";

/** The key of one of the runtime's own sentences, which a plugin's translation lists too. Those are the host's to word. */
const SENTENCE_KEY = /^(?!(feature|menu|category|context|product|permission):)[a-z]+:/;

export interface Translation {
  readonly messages: CoreOptions["messages"];
  /** The plugin's products under the keys that its manifest gave them, which a clash may have changed in the app. */
  readonly products: Tables["products"];
}

/** What a plugin's translation calls a text. It words no product but its own. */
function keyIn({ products = {} }: Translation, plugin: Tables, key: string): string | undefined {
  const name = /^product:(.+)\.title$/.exec(key)?.[1];
  if (!name) return key;
  const given = Object.keys(products).find((each) => products[each] === getMember(plugin.products, name));
  return given && `product:${given}.title`;
}

export function pluginsSlot(
  host: Host,
  owned: WeakSet<Binding>,
  translations: ReadonlyMap<Tables, Translation>,
): Plugins {
  const owns = (action: Binding): boolean => owned.has(action);

  function textOf(key: string, fallback: string): string | undefined {
    if (!translations.size || SENTENCE_KEY.test(key)) return undefined;
    for (const [plugin, translation] of translations) {
      const own = keyIn(translation, plugin, key);
      const text = own && lookUpText(host, translation.messages, own, fallback);
      if (text) return text;
    }
    return undefined;
  }

  /** A sequence that starts with one of the host's shortcuts is dropped, since it would hold that one back. */
  function orderKeys<Key extends DeclaredKey>(
    keys: readonly Key[],
    platform: KeyPlatform | undefined,
  ): Key[] {
    const hosts = keys.filter(({ action }) => !owns(action));
    const starts = hosts.map(({ key }) => `${pressedOn(platform, key)} `);
    const isFree = ({ key }: Key): boolean =>
      !key.includes(" ") || !starts.some((start) => pressedOn(platform, key).startsWith(start));
    return [...hosts, ...keys.filter((key) => owns(key.action) && isFree(key))];
  }

  return { owns, textOf, orderKeys };
}
