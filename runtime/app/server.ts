import type { GateSources } from "../capabilities/gates/sources.js";
import { stateOf } from "../core/session-state.js";
import type { Constraints } from "../ground/manifest/feature.js";
import type { ManifestTypes, Registry } from "../ground/manifest/registry.js";
import type { AppSession } from "./app-session.js";
import type { Session } from "./session.js";
import { assembleApp, type StartOptions } from "./start.js";

/** The constraints that are about the user's device, with their sources. The caller has asked them. */
const DEVICE_SOURCES: { readonly [Kind in keyof Constraints]: keyof GateSources } = {
  platforms: "platform",
  permissions: "permissions",
  toggle: "toggles",
};

/** Makes an app that performs remote actions itself, and asks about a device only if it was given a source that can say. */
export function assembleServerApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: StartOptions<Types>,
): Session<Types> {
  const { remote: _remote, ...own } = options;
  const app = assembleApp(registry, own);
  const { host, gates: appGates } = stateOf<AppSession>(app);
  host.waives = ({ given }, kind) => {
    const source = DEVICE_SOURCES[kind];
    return !!source && !given[source] && !appGates.given[source];
  };
  return app;
}
