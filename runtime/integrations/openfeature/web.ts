import type { GateSource } from "../../index.js";
import { answerOf, flagValue, type Answer } from "./answers.js";
import type { OpenFeatureWebClient } from "./client.js";
import { changesOf, readiness, started } from "./events.js";

interface ClientInternals {
  readonly metadata?: { readonly domain?: string };
  apiContextAccessor?(domain: string | undefined): unknown;
}

/**
 * The SDK raises no event for a new context in a domain that uses the default provider, and has no
 * public way from a client to its context. One user's answers must not be kept for the next.
 */
function contextOf(client: object): unknown {
  const internals: ClientInternals = client;
  return internals.apiContextAccessor?.(internals.metadata?.domain);
}

/**
 * Makes a flag source from a client of OpenFeature's web SDK. Each flag is evaluated once, and again after a
 * provider event or a new context.
 */
export function webFlags(client: OpenFeatureWebClient): Required<GateSource<boolean>> {
  if (client.metadata?.sdk === "js-server") {
    throw new TypeError(
      "webFlags takes a client of the web SDK; use serverFlags or snapshotFlags with this one",
    );
  }
  const answers = new Map<string, Answer>();
  let answeredIn: readonly unknown[] = [];
  let ready: Promise<void> | undefined;

  /** Every evaluation runs the app's hooks, which often count it as an exposure. */
  function answerFor(key: string): Answer {
    const state = [changesOf(client).version(), client.providerStatus, contextOf(client)];
    if (state.some((part, index) => part !== answeredIn[index])) answers.clear();
    answeredIn = state;
    if (answers.has(key)) return answers.get(key);
    const details = client.getBooleanDetails(key, false);
    const answer = answerOf(details);
    // A provider that threw may do better next time, and no event would say so.
    if (details.errorCode !== "GENERAL") answers.set(key, answer);
    return answer;
  }

  return {
    get: (key) => flagValue(key, answerFor(key)),
    subscribe: (onChange) => changesOf(client).listen(onChange),
    // Made on demand, so that a source nobody uses adds no handler to the client.
    get ready() {
      return (ready ??= readiness(client, started(client)));
    },
  };
}
