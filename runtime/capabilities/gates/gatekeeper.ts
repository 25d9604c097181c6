import { registrations, shielded, synchronous } from "../../ground/callbacks.js";
import { unmetConstraints } from "./availability.js";
import type { GateSource, GateSources, ToggleSource } from "./sources.js";
import type { GatedHost, Gatekeeper } from "./contracts.js";

export function createGatekeeper(host: GatedHost, given: GateSources): Gatekeeper {
  const { report } = host;
  const unreadable = (host.unreadable ??= new Set());
  const toggles = given.toggles ?? (new Map() as ToggleSource);
  const sources = { ...given, toggles };
  const all: (GateSource<unknown> | undefined)[] = [given.flags, toggles, given.purchases, given.permissions];
  const listeners = registrations<() => unknown>();
  let subscriptions: unknown[] | undefined;

  function changed(): void {
    for (const listener of listeners.items) shielded(listener, report);
  }

  function connect(source: GateSource<unknown> | undefined): unknown {
    // A source that is already ready resolves before `listening` is set, so subscribers are not told of it.
    let listening = false;
    const onReady = (): unknown => listening && changed();
    source?.ready?.then(onReady, onReady);
    void Promise.resolve().then(() => (listening = true));
    return source?.subscribe?.(changed);
  }

  const gates: Gatekeeper = {
    host,
    unmet: (gated) => unmetConstraints(gates, gated),
    sources,
    given,
    changed,
    toggles: {
      get: (feature) => toggles.get(feature),
      set(feature, value) {
        const result = toggles.set(feature, value);
        if (!toggles.subscribe) changed();
        return result;
      },
    },
    read(source, key) {
      try {
        return synchronous(sources[source]?.get(key), "A gate source's get");
      } catch (cause) {
        const question = `${source} ${key}`;
        // Gates are read at every redraw, so each failure is logged only once.
        if (!unreadable.has(question)) {
          unreadable.add(question);
          report(cause, undefined, `Could not read ${question}`);
        }
        return null;
      }
    },
    // We subscribe to the sources only while we have subscribers, so that a shared source keeps no session alive.
    subscribe(listener) {
      const remove = listeners.add(listener);
      subscriptions ??= all.map((source) => shielded(() => connect(source), report));
      return () => {
        remove();
        if (listeners.items.length) return;
        for (const undo of subscriptions ?? []) {
          if (typeof undo === "function") shielded(undo as () => void, report);
        }
        subscriptions = undefined;
      };
    },
    ready: (timeoutMs = 3000) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, Math.min(timeoutMs, 2 ** 31 - 1), false);
        void Promise.allSettled(all.map(async (source) => source?.ready)).then((results) => {
          clearTimeout(timer);
          resolve(results.every((result) => result.status === "fulfilled"));
        });
      }),
  };
  return gates;
}
