export type { OpenFeatureServerClient, OpenFeatureWebClient } from "./client.js";
export { serverFlags, snapshotFlags, type ServerFlags } from "./server.js";
export { webFlags } from "./web.js";
