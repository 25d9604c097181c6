import type { Provider, Responder, ValidateOptions } from "../../core/call-options.js";
import type { Host, SessionState } from "../../core/state.js";
import { quietly, registrations, synchronous, type Registrations } from "../../ground/callbacks.js";
import type { Tables } from "../../ground/manifest/registry.js";
import type { Members } from "../../ground/shapes/objects.js";
import { drawState, unmetConditions } from "./conditions.js";
import { warnOfMissedContext } from "./missed.js";

export type ResponderFinder = (sender: object) => Responder | undefined;

interface ProvidingSession extends SessionState {
  responderFinders?: Registrations<ResponderFinder>;
}

interface DeclaredKey {
  readonly key: string;
  readonly collect: boolean | undefined;
  readonly fallback: unknown;
}

/** Ways to find the responder of a sender that is not one, such as an element. */
export function responderFindersOf(session: ProvidingSession): Registrations<ResponderFinder> {
  return (session.responderFinders ??= registrations());
}

/** Where a sender's chain starts. The latest finder that knows the sender wins. */
function firstResponderOf(session: SessionState, sender: object): Responder {
  return responderFindersOf(session).items.reduce((found, find) => find(sender) ?? found, sender);
}

/** The sender's responder and those around it. They are a set, so that a chain that loops comes to an end. */
export function respondersFrom(session: SessionState, sender: object): Set<Responder> {
  const chain = new Set([firstResponderOf(session, sender)]);
  for (const { nextResponder } of chain) if (nextResponder) chain.add(nextResponder);
  return chain;
}

type Ask = (provider: Provider | undefined) => unknown;

const ask: Ask = (provider) => synchronous(provider?.(), "A provider");

const askQuietly: Ask = (provider) => quietly(() => ask(provider));

/** Everything provided for a call, nearest first. */
function provisions(session: SessionState, { context, sender }: ValidateOptions, asking: Ask): unknown[] {
  const found: unknown[] = [context];
  if (sender) for (const link of respondersFrom(session, sender)) found.push(asking(() => link.provide?.()));
  for (let scope: SessionState | undefined = session; scope; scope = scope.outer) {
    const providers = scope.providers.items;
    for (let index = providers.length; index--;) found.push(asking(providers[index]));
  }
  return found;
}

function isGiven(key: string, layers: readonly Members[]): boolean {
  for (const layer of layers) if (key in layer) return true;
  return false;
}

function gather(keys: readonly DeclaredKey[], session: SessionState, options: ValidateOptions): Members {
  const context: Members = {};
  const layers = provisions(session, options, ask).filter(Boolean) as Members[];
  for (const { key, collect, fallback } of keys) {
    // An app may declare hundreds of keys, of which few have a value at any time.
    if (!collect && fallback === undefined && !isGiven(key, layers)) continue;
    const values: unknown[] = [];
    for (const layer of layers) if (key in layer && (collect || !values.length)) values.push(layer[key]);
    // Copied, so that no handler can change the default.
    if (fallback !== undefined) values.push(JSON.parse(JSON.stringify(fallback)));
    const hidden = values.findIndex((value) => value === undefined || value === null);
    if (hidden >= 0) values.length = hidden;
    if (collect) context[key] = [...new Set(values)];
    else if (values.length) context[key] = values[0];
  }
  return context;
}

const keysWithoutDefaults = new WeakMap<Tables, DeclaredKey[]>();

/** What the session's providers give, without defaults. A `collect` key that nobody provides is absent. */
export function gatherProvided(session: SessionState): Members {
  const { host } = session;
  let keys = keysWithoutDefaults.get(host.registry);
  if (!keys) {
    keys = keysOf(host).map((key) => ({ ...key, fallback: undefined }));
    keysWithoutDefaults.set(host.registry, keys);
  }
  const context = gather(keys, session, {});
  for (const { key, collect } of keys)
    if (collect && !(context[key] as unknown[]).length) delete context[key];
  return context;
}

function keysOf({ registry }: Host): DeclaredKey[] {
  return Object.entries(registry.context ?? {}).map(([key, { collect, default: fallback }]) => ({
    key,
    collect,
    fallback,
  }));
}

/** Gives behaviour to `context`, `needs` and the conditions. */
export function providers(host: Host): void {
  const keys = keysOf(host);
  host.slots.context = {
    gather: (session, options) => gather(keys, session, options),
    provisions: (session, options) => provisions(session, options, askQuietly),
    warnOfMissedContext: (run) => warnOfMissedContext(run, (sender) => respondersFrom(run.session, sender)),
    unmet: unmetConditions,
    draw: drawState,
  };
}
