// The keys that are in force in a session, for whatever binds, shows or stores them.

import { allKeys, applies, keysShown, spellingsOf } from "../capabilities/keys/in-force.js";
import { meaningOf } from "../capabilities/keys/same-call.js";
import {
  listenToKeys,
  scopesOf,
  type BoundKey,
  type KeyedSession,
  type KeyListener,
  type Target,
} from "../capabilities/keys/user-changes.js";
import type { Validation } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { readContext, validator } from "../core/validation.js";
import { registrations } from "../ground/callbacks.js";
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

/** Makes the keymap's `conflicts` name these keys, until the returned function is called. */
export function addKeyClaim(session: AnySession, name: string, keys: readonly string[]): () => void {
  return (stateOf<KeyedSession>(session).keyClaims ??= registrations()).add({ name, keys });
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
  return (target) => spellingsOf(keysShown(state, target, platform, options && context));
}

export type { Target };

/** The same text for all targets that perform the same call, whether or not they spell out its defaults. */
export function callKeyOf(session: AnySession, target: Target): string {
  return meaningOf(stateOf(session).host, target);
}

/** What the user has given other keys, or none, by `callKeyOf`. */
export function reboundTargets(session: AnySession): Map<string, Target> {
  const changes = scopesOf(stateOf(session)).flatMap(({ keyChanges = [] }) => [...keyChanges]);
  return new Map(changes.map(([meaning, { target }]) => [meaning, target]));
}

/** Reads as if the user had changed no keys. */
export function withManifestKeys<Value>(session: AnySession, read: () => Value): Value {
  const scopes = scopesOf(stateOf(session)).map((scope) => [scope, scope.keyChanges] as const);
  for (const [scope, changes] of scopes) if (changes) scope.keyChanges = new Map();
  try {
    return read();
  } finally {
    for (const [scope, changes] of scopes) if (changes) scope.keyChanges = changes;
  }
}
