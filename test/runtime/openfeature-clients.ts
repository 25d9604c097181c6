import { randomUUID } from "node:crypto";

const SILENT = { error() {}, warn() {}, info() {}, debug() {} };

/** An in-memory provider's configuration. A function decides by the evaluation context. */
export function flagsOf(flags: Record<string, boolean | ((context: any) => boolean)>) {
  const entries = Object.entries(flags).map(([key, value]) => {
    const contextEvaluator = (context: any) => String(typeof value === "function" ? value(context) : value);
    return [
      key,
      { variants: { true: true, false: false }, defaultVariant: "false", disabled: false, contextEvaluator },
    ];
  });
  return Object.fromEntries(entries);
}

/** A client in a domain of its own, whose provider is not set until `connect` is called. */
export function unconnectedClient(sdk: any, flags: Parameters<typeof flagsOf>[0]) {
  const domain = randomUUID();
  const provider = new sdk.InMemoryProvider(flagsOf(flags));
  const connect = () => sdk.OpenFeature.setProviderAndWait(domain, provider);
  return { domain, provider, connect, client: sdk.OpenFeature.getClient(domain).setLogger(SILENT) };
}

export async function clientOf(sdk: any, flags: Parameters<typeof flagsOf>[0]) {
  const made = unconnectedClient(sdk, flags);
  await made.connect();
  return made;
}
