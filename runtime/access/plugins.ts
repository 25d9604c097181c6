// Adding a second manifest to a running app.

import { mountPlugin } from "../app/plugins/mounting.js";
import type { CoreOptions } from "../core/options.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Registry, Tables } from "../ground/manifest/registry.js";
import type { Members } from "../ground/shapes/objects.js";

export type { HandlersFor, LateHandlersFor } from "../app/handlers.js";

/** Translations, as a table by key or as a function that looks a key up. */
export type Messages = NonNullable<CoreOptions["messages"]>;

/** Gives the function that unmounts the plugin. */
export function mountIn(
  session: AnySession,
  registry: Registry,
  handlers: Members,
  messages: Messages | undefined,
): () => void {
  return mountPlugin(stateOf(session).host, { types: {}, ...registry } as Tables, handlers, messages);
}
