// The keys that a user's change stands for. Only an app with a keymap bundles this.

import type { Host } from "../../core/state.js";
import { declaredKeys, pressedOn } from "../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import { manifestKeys } from "./in-force.js";
import { meaningOf } from "./same-call.js";
import { identifierOf, type BoundKey, type KeyChange } from "./user-changes.js";

/** A shortcut whose first press would type or delete text. */
const WRITES = /^(\w+\+)*(.|Space|Backspace|Delete|Numpad(?!Enter)\w+)( |$)/u;

type Rules = Pick<BoundKey, "whileTyping" | "repeat">;

/** What a user's new key takes over from the manifest's. Where those disagree, `false` wins. */
function inheritedRules(key: string, old: readonly Rules[]): Rules {
  const agreed = (rule: keyof Rules): boolean | undefined =>
    old.some((each) => each[rule] === false) ? false : old.find((each) => each[rule])?.[rule];
  const whileTyping = agreed("whileTyping");
  // Moving such a shortcut from Escape to Q must not stop the user from typing a q.
  return { whileTyping: whileTyping && WRITES.test(key) ? undefined : whileTyping, repeat: agreed("repeat") };
}

/** A key that the manifest has too keeps its own condition. A new one holds wherever any of the old ones did. */
export function changedKeys(
  host: Host,
  { target, keys }: KeyChange,
  platform: KeyPlatform | undefined,
): BoundKey[] {
  const { action } = target;
  const identifier = identifierOf(target);
  const meaning = meaningOf(host, target);
  const here = manifestKeys(host, action, declaredKeys(action, platform)).filter(
    (bound) => bound.meaning === meaning,
  );
  const old: readonly (Rules & { readonly when?: string | undefined })[] = here.length
    ? here
    : (action.keyBindings ?? []).filter(({ input }) => meaningOf(host, { action, input }) === meaning);
  const conditions = old.length ? [...new Set(old.map(({ when }) => when))] : [undefined];
  return keys.flatMap((key) => {
    const kept = here.filter((bound) => pressedOn(platform, bound.key) === pressedOn(platform, key));
    return kept.length
      ? kept.map((bound) => ({ ...bound, key }))
      : conditions.map((when): BoundKey => {
          const rules = inheritedRules(
            key,
            old.filter((each) => each.when === when),
          );
          return { key, action, identifier, meaning, when, ...rules, added: true };
        });
  });
}
