import { registrations, shielded } from "../../ground/callbacks.js";
import type { Client } from "./client.js";

const READY = "PROVIDER_READY";
const CHANGES = [READY, "PROVIDER_ERROR", "PROVIDER_CONFIGURATION_CHANGED", "PROVIDER_CONTEXT_CHANGED"];

/** A domain's provider events, heard through one set of handlers however many sources follow them. */
export interface Changes {
  /** Differs after each event. It is NaN, which equals nothing, while a provider is being installed. */
  version(): number;
  /** The handlers leave the client with the last listener. */
  listen(listener: () => void): () => void;
}

/** By our handler as the SDK lists it, since the clients of a domain share their handlers; or else by client. */
const attached = new WeakMap<object, Changes>();
let versions = 0;

function attach(client: Client): Changes {
  const listeners = registrations<() => void>();
  let version = ++versions;
  let installing = 0;
  let listening = false;

  function announce(): void {
    version = ++versions;
    for (const listener of listeners.items) shielded(listener, console.error);
  }

  function onEvent(event: string): void {
    // The SDK repeats its latest status event to each new handler, and that is no change.
    if (!listening) return;
    if (event !== READY) return announce();
    // A provider without `initialize` is said to be ready just before it is installed.
    installing++;
    void Promise.resolve().then(() => {
      installing--;
      announce();
    });
  }

  const handlers = CHANGES.map((event) => [event, () => onEvent(event)] as const);
  for (const [event, handler] of handlers) client.addHandler(event, handler);
  listening = true;
  const key = client.getHandlers?.(READY).at(-1) ?? client;

  const changes: Changes = {
    version: () => (installing ? NaN : version),
    listen(listener) {
      const remove = listeners.add(listener);
      return () => {
        remove();
        if (listeners.items.length || !listening) return;
        listening = false;
        attached.delete(key);
        for (const [event, handler] of handlers) client.removeHandler(event, handler);
      };
    },
  };
  attached.set(key, changes);
  return changes;
}

export function changesOf(client: Client): Changes {
  const keys = [client, ...(client.getHandlers?.(READY) ?? [])];
  return keys.map((key) => attached.get(key)).find(Boolean) ?? attach(client);
}

/** Resolves once the provider has started, or failed to. */
export async function started(client: Client): Promise<void> {
  // Asked from a handler of Ready, the provider may be a moment from being installed.
  if (client.providerStatus === "NOT_READY") await Promise.resolve();
  if (client.providerStatus !== "NOT_READY") return;
  await new Promise<void>((resolve) => {
    const stop = changesOf(client).listen(() => {
      if (client.providerStatus === "NOT_READY") return;
      stop();
      resolve();
    });
  });
}

/** A source's `ready`, which rejects if the provider has failed. Nobody need await it. */
export function readiness(client: Client, answered: Promise<unknown>): Promise<void> {
  const ready = answered.then(() => {
    if (["NOT_READY", "ERROR", "FATAL"].includes(client.providerStatus)) {
      throw new Error(`The OpenFeature provider's status is ${client.providerStatus}`);
    }
  });
  ready.catch(() => undefined);
  return ready;
}
