// The app's schemes and domains, and the routes that are narrowed to some of them.

import { HASH } from "../../ground/urls/base.js";
import { asciiHost, covers, linkDomain, scopeOf, through } from "../../ground/urls/scope.js";
import { fillUrlSlots, type RoutingHost, type Scopes } from "./router.js";

export function urlScopes(host: RoutingHost): void {
  const { schemes = [], domains = [], asciiLabels } = host.registry;
  const scopes: Scopes = {
    admit(address) {
      const { scheme, domain: written = "" } = scopeOf(address.origin);
      const domain = asciiLabels ? asciiHost(written, asciiLabels) : written;
      const isOurs = scheme ? schemes.includes(scheme) : domains.some((declared) => covers(declared, domain));
      return isOurs ? through({ scheme, domain }, address) : undefined;
    },
    prefixOf(route, kind, base) {
      if (kind === "app") {
        const [scheme] = route.schemes ?? schemes;
        return scheme && `${scheme}://`;
      }
      const domain = linkDomain(route, domains);
      return domain && `https://${domain}${base === HASH ? "/" : ""}${base}/`;
    },
  };
  fillUrlSlots(host, { scopes });
}
