import { registrations } from "../../ground/callbacks.js";
import type { GateSource } from "../../index.js";
import { answerOf, flagValue, type Answer } from "./answers.js";
import { inThisContext } from "./async-context.js";
import type { OpenFeatureServerClient } from "./client.js";
import { changesOf, readiness } from "./events.js";

type Answers = ReadonlyMap<string, Answer>;

async function readAll<Context>(
  client: OpenFeatureServerClient<Context>,
  keys: readonly string[],
  context: Context | undefined,
): Promise<Answers> {
  const results = await Promise.allSettled(
    keys.map(async (key) => client.getBooleanDetails(key, false, context)),
  );
  return new Map(
    keys.map((key, index) => {
      const result = results[index];
      return [key, result?.status === "fulfilled" ? answerOf(result.value) : undefined];
    }),
  );
}

/** For each client and flag, the one snapshot that complains of it: an app would log it for every request. */
const complainers = new WeakMap<object, Map<string, Answers>>();

function isFirstToComplain(client: object, key: string, snapshot: Answers): boolean {
  const byKey = complainers.get(client) ?? new Map<string, Answers>();
  if (!byKey.has(key)) complainers.set(client, byKey.set(key, snapshot));
  return byKey.get(key) === snapshot;
}

/**
 * Reads one user's flags once, for the session of a request. It does not wait for the provider, so start the server
 * after `OpenFeature.setProviderAndWait`.
 *
 * @example
 * const flags = await snapshotFlags(OpenFeature.getClient(), flagKeys, { targetingKey: "ada" });
 * const session = app.session("ada", { gates: { flags } });
 */
export async function snapshotFlags<Key extends string, Context>(
  client: OpenFeatureServerClient<Context>,
  keys: readonly Key[],
  context?: NoInfer<Context>,
): Promise<GateSource<boolean, Key>> {
  const answers = await readAll(client, keys, context);
  return {
    get(key) {
      const answer = answers.get(key);
      if (answer === "not-boolean" && !isFirstToComplain(client, key, answers)) return undefined;
      return flagValue(key, answer);
    },
  };
}

/** A flag source that follows an OpenFeature provider, as `serverFlags` makes. */
export interface ServerFlags<Key extends string = string> extends GateSource<boolean, Key> {
  /** Calls `onChange` when a flag may have changed, until the returned function is called. */
  subscribe(onChange: () => void): () => void;
  /** Settles once the flags have been read for the first time. `app.ready()` waits for it. */
  readonly ready: Promise<void>;
  /** Reads every flag again, for a provider that announces no changes. */
  refresh(): Promise<void>;
  /** Stops following the provider. The flags are unknown from then on. */
  close(): void;
}

/**
 * Makes a flag source for an app or a long-lived session, which reads the flags again on each of the provider's
 * events. It always reads in the transaction context that it was made in, so make a shared source at start-up,
 * outside any request.
 */
export function serverFlags<Key extends string, Context>(
  client: OpenFeatureServerClient<Context>,
  keys: readonly Key[],
  context?: NoInfer<Context>,
): ServerFlags<Key> {
  const listeners = registrations<() => void>();
  let answers: Answers = new Map();
  let begun = 0;
  let applied = 0;
  let markAnswered: () => void;
  const answered = new Promise<void>((resolve) => (markAnswered = resolve));

  function apply(next: Answers): void {
    const changed = keys.some((key) => next.get(key) !== answers.get(key));
    answers = next;
    if (changed) for (const listener of listeners.items) listener();
  }

  async function read(): Promise<void> {
    const reading = ++begun;
    if (reading < applied || client.providerStatus === "NOT_READY") return;
    const next = await readAll(client, keys, context);
    // A slow reading must not undo one that began after it.
    if (reading < applied) return;
    applied = reading;
    markAnswered();
    apply(next);
  }

  // The SDK merges in the current transaction context, and an event may come from another user's.
  const refresh = inThisContext(read);
  // An event's list of changed keys is optional, so every flag is read again.
  const stop = changesOf(client).listen(() => void refresh());
  void refresh();

  return {
    get: (key) => flagValue(key, answers.get(key)),
    subscribe: (listener) => listeners.add(listener),
    ready: readiness(client, answered),
    refresh,
    close() {
      stop();
      applied = Infinity;
      markAnswered();
      apply(new Map());
    },
  };
}
