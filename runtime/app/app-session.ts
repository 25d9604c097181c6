import type { GatedHost, GatedSession } from "../capabilities/gates/contracts.js";
import type { RoutingHost } from "../capabilities/urls/router.js";
import type { Session } from "./session.js";

/** A session as `createSession` puts it together. */
export interface AppSession extends GatedSession {
  readonly host: GatedHost & RoutingHost;
  api: Session;
}
