import { createKeymap } from "../capabilities/keys/keymap.js";
import type { Keymap } from "../capabilities/keys/types.js";
import type { KeyedSession } from "../capabilities/keys/state.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

export type { Keymap };

/** The user's changes to the keys of this session, and of those made from it without `gates`. */
export function keymapOf(app: AnySession): Keymap {
  const session = stateOf<KeyedSession & { keymap?: Keymap }>(app);
  return (session.keymap ??= createKeymap(session));
}
