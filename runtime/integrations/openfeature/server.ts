import { registrations } from "../../ground/callbacks.js";
import type { GateSource } from "../../index.js";
import { answerOf, CHANGES, listen, readiness, type OpenFeatureServerClient } from "./client.js";

type Answers = ReadonlyMap<string, boolean | undefined>;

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

/** One user's flags as they are now, for the session of a request. It leaves nothing on the client. */
export async function snapshotFlags<Key extends string, Context>(
  client: OpenFeatureServerClient<Context>,
  keys: readonly Key[],
  context?: NoInfer<Context>,
): Promise<GateSource<boolean, Key>> {
  const answers = await readAll(client, keys, context);
  return { get: (key) => answers.get(key) };
}

export interface ServerFlags<Key extends string = string> extends GateSource<boolean, Key> {
  subscribe(onChange: () => void): () => void;
  readonly ready: Promise<void>;
  /** Reads every flag again, for a provider that announces no changes. */
  refresh(): Promise<void>;
  /** Stops following the provider. The flags are unknown from then on. */
  close(): void;
}

/** Flags for one evaluation context that follow the provider, for an app or a long-lived session. */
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

  async function refresh(): Promise<void> {
    const reading = ++begun;
    if (reading < applied || client.providerStatus === "NOT_READY") return;
    const next = await readAll(client, keys, context);
    // A slow reading must not undo one that began after it.
    if (reading < applied) return;
    applied = reading;
    markAnswered();
    apply(next);
  }

  // An event's list of changed keys is optional, so every flag is read again.
  const stop = listen(client, CHANGES, () => void refresh());
  if (!begun) void refresh();

  return {
    get: (key) => answers.get(key),
    subscribe: listeners.add,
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
