// The app's schemes and domains, and the routes that are narrowed to some of them.

import type { RoutingHost } from "./router.js";

export function urlScopes(host: RoutingHost): void {
  const { schemes = [], domains = [] } = host.registry;
  host.scopes = {
    has: ({ scheme, domain = "" }) => (scheme ? schemes.includes(scheme) : domains.includes(domain)),
    prefixOf(route, kind) {
      const [name] = kind === "app" ? (route.schemes ?? schemes) : (route.domains ?? domains);
      return name && (kind === "app" ? `${name}://` : `https://${name}/`);
    },
  };
}
