import type { Resolved } from "../../core/answers.js";
import type { SessionState } from "../../core/state.js";
import { registrations, type Registrations } from "../../ground/callbacks.js";
import { spellIdentifier } from "../../ground/grammar/identifier.js";
import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";

/** What a key performs: an action, with any parameters and arguments. */
export type Target = Pick<Resolved, "action"> & Partial<Pick<Resolved, "parameters" | "input">>;

export const identifierOf = ({ action, input, parameters }: Target): string =>
  spellIdentifier(action.id, input, parameters);

export interface BoundKey {
  readonly key: string;
  readonly action: Binding;
  /** What it performs. */
  readonly identifier: string;
  /** What it shares with the other keys that perform the same. */
  readonly meaning: string;
  readonly when: string | undefined;
  readonly priority?: number | undefined;
  readonly whileTyping?: boolean | undefined;
  readonly repeat?: boolean | undefined;
  /** Whether the user chose it, and the manifest does not have it for this identifier. */
  readonly added?: true;
}

/** The user's keys for one target, in place of the manifest's. */
export interface KeyChange {
  readonly target: Target;
  readonly keys: readonly string[];
}

interface ChangeInForce extends KeyChange {
  readonly boundOn: (platform: KeyPlatform | undefined) => BoundKey[];
}

/** `repeat` makes the same edit again. It is absent when the edit was to the keymap of an outer session. */
export type KeyListener = (repeat?: () => void) => unknown;

export interface KeyedSession extends SessionState {
  /** By the meaning of their targets, oldest first. */
  keyChanges?: ReadonlyMap<string, ChangeInForce>;
  keyListeners?: Registrations<KeyListener>;
  /** Reads its keymap's entries again if plugins have come or gone, since their names may mean something else then. */
  updateKeys?: () => void;
  /** Shortcuts that something other than an action answers, such as a palette. */
  keyClaims?: Registrations<{ readonly name: string; readonly keys: readonly string[] }>;
  /** As its keymap's `load`, but the entries that are never saved stay. */
  reloadKeys?: (data: unknown) => void;
}

/** The session and those whose keymaps it follows, nearest first. */
export function scopesOf(session: KeyedSession | undefined): KeyedSession[] {
  session?.updateKeys?.();
  return session ? [session, ...scopesOf(session.outer)] : [];
}

export function listenToKeys(session: SessionState, listener: KeyListener): () => void {
  const undos = scopesOf(session).map((scope) =>
    (scope.keyListeners ??= registrations()).add(scope === session ? listener : () => listener()),
  );
  return () => undos.forEach((undo) => undo());
}
