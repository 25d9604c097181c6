import { reporterOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { Session } from "../../index.js";
import type { VSCodeApi } from "./api.js";
import { keyReader } from "./context-values.js";

export interface Mirror {
  /** Sends the keys whose values differ from what was last sent. */
  readonly update: () => void;
  readonly clear: () => void;
}

/** It touches only keys that it has given a value, so the extension's own `setContext` calls stand until then. */
export function mirrorOf(session: Session, { commands }: VSCodeApi): Mirror {
  const read = keyReader(session);
  const report = reporterOf(session);
  /** As JSON, since a provider may give the same object again with other contents. */
  const sent = new Map<string, string>();

  function send(values: ReadonlyMap<string, unknown>, onError: (cause: unknown) => void): void {
    for (const key of new Set([...sent.keys(), ...values.keys()])) {
      const value = values.get(key);
      const text = JSON.stringify(value) as string | undefined;
      if (text === sent.get(key)) continue;
      if (text === undefined) sent.delete(key);
      else sent.set(key, text);
      shielded(() => commands.executeCommand("setContext", key, value), onError);
    }
  }

  return {
    update: () => send(read(), report),
    // VS Code cancels what an extension asks of it while the window closes.
    clear: () => send(new Map(), () => {}),
  };
}
