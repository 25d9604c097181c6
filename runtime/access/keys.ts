// The keys that are in force in a session, for whatever binds, shows or stores them.

import { allKeys, applies, keysOf, spellingsOf, type BoundKey } from "../capabilities/keys/in-force.js";
import {
  listenToKeys,
  type KeyedSession,
  type KeyListener,
  type Target,
} from "../capabilities/keys/user-changes.js";
import type { Validation } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { readContext, validator } from "../core/validation.js";
import type { KeyPlatform } from "../ground/manifest/binding.js";
import type { Members } from "../ground/shapes/objects.js";

export { NO_CHANGES } from "../capabilities/keys/saved-format.js";
export type { BoundKey };

/** In the order in which they are tried for a press. */
export function boundKeys(session: AnySession, platform: KeyPlatform): BoundKey[] {
  return allKeys(stateOf(session), platform);
}

/** Hears an edit of the session's keymap, or of one that it follows, before the edit returns. */
export function onKeysChanged(session: AnySession, listener: KeyListener): () => void {
  return listenToKeys(stateOf(session), listener);
}

/** Loads what was stored into the keymap that `keymapOf` gave. Its entries that are never saved stay. */
export function reloadKeymap(session: AnySession, data: unknown): void {
  stateOf<KeyedSession>(session).reloadKeys?.(data);
}

export interface KeyJudge {
  /** Whether the key's own condition holds. */
  readonly applies: (key: BoundKey) => boolean;
  readonly validate: (key: BoundKey) => Validation;
}

/** Judges any number of keys against one reading of the context, and each identifier once. */
export function judgeKeys(session: AnySession, options: ValidateOptions): KeyJudge {
  const state = stateOf(session);
  const context = readContext(state, options);
  const validate = validator(state, options, context);
  const known = new Map<string, Validation>();
  return {
    applies: (key) => applies(state, key, () => context),
    validate({ identifier }) {
      const validation = known.get(identifier) ?? validate(identifier);
      known.set(identifier, validation);
      return validation;
    },
  };
}

/** Gives the shortcuts to show for a sender, whose context is read once if at all. Without one it gives all. */
export function shortcutsFor(
  session: AnySession,
  platform: KeyPlatform,
  options?: ValidateOptions,
): (target: Target) => string[] {
  const state = stateOf(session);
  let reading: [Members | undefined] | undefined;
  const context = (): Members | undefined => (reading ??= [readContext(state, options ?? {})])[0];
  return (target) =>
    spellingsOf(keysOf(state, target, platform).filter((key) => !options || applies(state, key, context)));
}
