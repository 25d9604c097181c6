import type { GateSource } from "../../index.js";
import { answerOf, CHANGES, listen, readiness, started, type OpenFeatureWebClient } from "./client.js";

/** Flags from a client of OpenFeature's web SDK, which is asked at every check. */
export function webFlags(client: OpenFeatureWebClient): Required<GateSource<boolean>> {
  if (client.metadata?.sdk === "js-server") {
    throw new TypeError(
      "webFlags takes a client of the web SDK; use serverFlags or snapshotFlags with this one",
    );
  }
  let ready: Promise<void> | undefined;
  return {
    get: (key) => answerOf(client.getBooleanDetails(key, false)),
    subscribe(onChange) {
      // The SDK repeats its latest status event to each new handler, and that is no change.
      let listening = false;
      const stop = listen(client, [...CHANGES, "PROVIDER_CONTEXT_CHANGED"], () => listening && onChange());
      listening = true;
      return stop;
    },
    // Made on demand, so that a source nobody waits for adds no handler to the client.
    get ready() {
      return (ready ??= readiness(client, started(client)));
    },
  };
}
