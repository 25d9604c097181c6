// Where a plugin and its host have the same shortcut, the host's comes first.

import { allKeys, applies } from "../../capabilities/keys/in-force.js";
import { scopesOf, type BoundKey } from "../../capabilities/keys/user-changes.js";
import { gateRefusal } from "../../core/pipeline.js";
import { planIn } from "../../core/plans.js";
import type { DeclaredKey, Plugins, SessionState } from "../../core/state.js";
import { validator } from "../../core/validation.js";
import { pressedOn } from "../../ground/keys/platforms.js";
import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";
import type { Tables } from "../../ground/manifest/registry.js";
import type { Members } from "../../ground/shapes/objects.js";

/** Whether the key runs its action for this user, whatever the context. */
function alwaysAnswers(session: SessionState, { action, when }: BoundKey): boolean {
  const plan = planIn(session, action);
  if (!plan || when || action.needs || plan.from || plan.late || plan.validate || plan.delegate) return false;
  return ![action, ...plan.features].some((each) => each.when ?? each.visible) && !gateRefusal(session, plan);
}

function answersIn(session: SessionState, bound: BoundKey, context: () => Members | undefined): boolean {
  if (!applies(session, bound, context)) return false;
  return validator(session, { source: "key" }, context())(bound.identifier).state === "active";
}

interface KeyIndex {
  /** What it was worked out from. Each of these is replaced, and never changed in place. */
  readonly from: readonly unknown[];
  readonly byPresses: ReadonlyMap<string, BoundKey[]>;
}

/** Kept, since a menu or a list of shortcuts asks about each of its lines. */
const indexes = new WeakMap<Tables, KeyIndex>();

/** The keys in force that take these presses, in the order in which they are tried. */
function keysOn(session: SessionState, presses: string, platform: KeyPlatform | undefined): BoundKey[] {
  const { registry } = session.host;
  const from = [platform, ...scopesOf(session).flatMap(({ keyChanges }) => keyChanges ?? [])];
  let index = indexes.get(registry);
  if (index?.from.length !== from.length || index.from.some((each, place) => each !== from[place])) {
    const byPresses = new Map<string, BoundKey[]>();
    for (const bound of allKeys(session, platform)) {
      const pressed = pressedOn(platform, bound.key);
      byPresses.set(pressed, [...(byPresses.get(pressed) ?? []), bound]);
    }
    indexes.set(registry, (index = { from, byPresses }));
  }
  return index.byPresses.get(presses) ?? [];
}

/** `pluginOf` gives nothing for the host's actions. */
export function pluginKeys(
  pluginOf: (action: Binding) => Tables | undefined,
): Pick<Plugins, "orderKeys" | "isShadowed"> {
  /** A sequence that starts with one of the host's shortcuts is dropped, since it would hold that one back. */
  function orderKeys<Key extends DeclaredKey>(
    keys: readonly Key[],
    platform: KeyPlatform | undefined,
  ): Key[] {
    const hosts = keys.filter(({ action }) => !pluginOf(action));
    const starts = hosts.map(({ key }) => `${pressedOn(platform, key)} `);
    const isFree = ({ key }: Key): boolean =>
      !key.includes(" ") || !starts.some((start) => pressedOn(platform, key).startsWith(start));
    return [...hosts, ...keys.filter((key) => pluginOf(key.action) && isFree(key))];
  }

  const isShadowed: Plugins["isShadowed"] = (session, { action, key }, platform, context) => {
    const plugin = pluginOf(action);
    if (!plugin) return false;
    const alike = keysOn(session, pressedOn(platform, key), platform);
    const place = alike.findIndex((bound) => bound.action === action);
    // It is one of the sequences that were dropped.
    if (place < 0) return true;
    return alike
      .slice(0, place)
      .filter((bound) => !bound.added && pluginOf(bound.action) !== plugin)
      .some((bound) => (context ? answersIn(session, bound, context) : alwaysAnswers(session, bound)));
  };

  return { orderKeys, isShadowed };
}
