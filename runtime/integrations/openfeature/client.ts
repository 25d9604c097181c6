interface Details {
  readonly value: boolean;
  readonly errorCode?: string | undefined;
}

interface Client {
  readonly providerStatus: string;
  addHandler(event: string, handler: () => void): void;
  removeHandler(event: string, handler: () => void): void;
}

/** What is used of a client from `@openfeature/web-sdk`. */
export interface OpenFeatureWebClient extends Client {
  readonly metadata?: { readonly sdk?: string | undefined };
  getBooleanDetails(key: string, fallback: boolean): Details;
}

/** What is used of a client from `@openfeature/server-sdk`. */
export interface OpenFeatureServerClient<Context = object> extends Client {
  getBooleanDetails(key: string, fallback: boolean, context?: Context): PromiseLike<Details>;
}

const READY = "PROVIDER_READY";
const ERROR = "PROVIDER_ERROR";

export const CHANGES: readonly string[] = [READY, ERROR, "PROVIDER_CONFIGURATION_CHANGED"];

/** A failed evaluation gives the fallback, which must not pass for "off". */
export function answerOf({ value, errorCode }: Details): boolean | undefined {
  return errorCode ? undefined : value;
}

export function listen(client: Client, events: readonly string[], onEvent: () => void): () => void {
  // A function of our own, so that undoing twice cannot take away another registration.
  const handler = (): void => onEvent();
  for (const event of events) client.addHandler(event, handler);
  return () => {
    for (const event of events) client.removeHandler(event, handler);
  };
}

/** Resolves once the provider has started, or failed to. */
export async function started(client: Client): Promise<void> {
  if (client.providerStatus !== "NOT_READY") return;
  await new Promise<void>((resolve) => {
    const stop = listen(client, [READY, ERROR], () => {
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
