// Plugins join the app's one registry, so that the pipeline and all that is built on it treat their actions as any other.

import type { RoutingHost } from "../../capabilities/urls/router.js";
import { urlScopes } from "../../capabilities/urls/scopes.js";
import { refreshSession } from "../../capabilities/watching/watching.js";
import { abort } from "../../core/ending.js";
import type { CoreOptions } from "../../core/options.js";
import { createPlan } from "../../core/plans.js";
import { closeStack } from "../../core/stacks.js";
import type { Host, SessionState } from "../../core/state.js";
import { shielded } from "../../ground/callbacks.js";
import { checkCompiler } from "../../ground/check/compile.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { withOwnNames } from "../../ground/manifest/joining/renaming.js";
import {
  add,
  clear,
  createJoined,
  findClash,
  namesOf,
  type Joined,
} from "../../ground/manifest/joining/tables.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { memberOf, type Members } from "../../ground/shapes/objects.js";
import { createCallers, type Callers } from "./callers.js";
import { pluginKeys } from "./keys.js";
import { pluginTexts, type Translation } from "./texts.js";

interface Mounts {
  /** The host's own registry. */
  readonly own: Tables;
  readonly joined: Joined;
  /** In the order in which they were mounted. */
  readonly plugins: Map<Tables, Translation>;
  /** The plugin that brought each action. */
  readonly owners: Map<Binding, Tables>;
  readonly callers: Callers;
}

interface MountingHost extends RoutingHost {
  mounts?: Mounts;
}

function startMounts(host: MountingHost): Mounts {
  const mounts: Mounts = {
    own: host.registry,
    joined: createJoined(),
    plugins: new Map(),
    owners: new Map(),
    callers: createCallers(),
  };
  add(mounts.joined, mounts.own);
  mounts.callers.add(host.app as SessionState);
  host.plugins = {
    owns: (action) => mounts.owners.has(action),
    textOf: pluginTexts(host, mounts.own, mounts.plugins),
    ...pluginKeys((action) => mounts.owners.get(action)),
  };
  return mounts;
}

/** Makes the joined tables the app's registry. Installing an extension again has it read them afresh. */
function adopt(host: MountingHost, { own, joined }: Mounts, plugins: Iterable<Tables>): void {
  const { tools: _tools, ...tables } = joined;
  host.registry = { ...own, ...tables };
  host.compileCheck = checkCompiler(joined.types, host.slots);
  host.mostParts = undefined;
  const extensions = new Set([...plugins, own].flatMap((each) => each.extensions ?? []));
  for (const extend of extensions as Set<(host: Host) => void>) extend(host);
  // The schemes may be one manifest's and the routes another's, so that neither names this.
  if (host.router && joined.schemes.length + joined.domains.length) urlScopes(host);
}

function announce(host: Host, { callers }: Mounts): void {
  for (const session of callers.all())
    for (const listener of session.registryListeners?.items ?? []) shielded(listener, host.report);
  refreshSession(host.app as SessionState);
}

/**
 * Takes a plugin out of the tables. The slots that it filled stay, since its aborted handlers may still log a secret.
 * The `retired` names become aliases of nothing, so that `acme.notes.delete` is not read as the host's `notes.delete`.
 */
function withdraw(host: MountingHost, mounts: Mounts, plugin: Tables, retired: readonly string[]): void {
  const { own, joined, plugins, owners } = mounts;
  const retiredEarlier = Object.keys(joined.aliases).filter((name) => !joined.aliases[name]);
  plugins.delete(plugin);
  clear(joined);
  for (const name of [...retiredEarlier, ...retired]) joined.aliases[name] = "";
  for (const tables of [own, ...plugins.keys()]) add(joined, tables);
  for (const action of Object.values(plugin.actions)) {
    owners.delete(action);
    host.plans.delete(action);
  }
  // Checks share a cache, so one of the host's would keep the plugin's types alive.
  for (const plan of host.plans.values()) plan.check = undefined;
  adopt(host, mounts, [plugin, ...plugins.keys()]);
  if (!Object.values(joined.actions).some(({ urls }) => urls)) host.router = undefined;
}

function endCalls(session: SessionState, { actions, features }: Tables): void {
  for (const run of session.pending) if (run.plan && actions[run.plan.id] === run.plan.action) abort(run);
  for (const stack of session.stacks.values())
    if (Object.hasOwn(features, stack.feature)) closeStack(session, stack);
}

/** Gives the function that unmounts it. */
export function mountPlugin(
  host: MountingHost,
  given: Tables,
  handlers: Members,
  messages: CoreOptions["messages"],
): () => void {
  const mounts = (host.mounts ??= startMounts(host));
  const clash = findClash(mounts.joined, given);
  if (clash) throw new Error(`The plugin${given.name ? ` ${given.name}` : ""} cannot be mounted: ${clash}`);
  let plugin: Tables | undefined = withOwnNames(given, mounts.joined);
  const wereRetired = namesOf(plugin).filter((name) => mounts.joined.aliases[name] === "");
  try {
    mounts.plugins.set(plugin, { messages, products: given.products });
    add(mounts.joined, plugin);
    for (const action of Object.values(plugin.actions)) mounts.owners.set(action, plugin);
    adopt(host, mounts, [plugin]);
    for (const action of Object.values(plugin.actions)) {
      const plan = createPlan(host, action, memberOf(handlers, action.id));
      plan.onCall = mounts.callers.add;
      host.plans.set(action, plan);
    }
  } catch (cause) {
    withdraw(host, mounts, plugin, wereRetired);
    throw cause;
  }
  announce(host, mounts);

  return () => {
    const leaving = plugin;
    if (!leaving) return;
    // Whoever keeps this function must not keep the plugin.
    plugin = undefined;
    // Aborting comes first, so that observers and logs still have the plugin's types to mask by.
    for (const session of mounts.callers.all()) endCalls(session, leaving);
    withdraw(host, mounts, leaving, namesOf(leaving));
    // Code that heard of an abort may have started another call.
    for (const session of mounts.callers.all()) endCalls(session, leaving);
    announce(host, mounts);
  };
}
