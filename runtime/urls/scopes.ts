// The app's schemes and domains, and the routes that are narrowed to some of them.

import type { Route } from "../types/binding.js";
import type { LinkOptions } from "../types/options.js";
import type { Tables } from "../types/registry.js";
import type { Address } from "./address.js";

export interface Scopes {
  /** Whether the address has one of the app's schemes or domains. */
  readonly has: (address: Address) => boolean;
  /** What an app link or a web link to the route starts with, if it has one. */
  readonly prefixOf: (route: Route, kind: LinkOptions["kind"]) => string | undefined;
}

export function scopesOf({ schemes = [], domains = [] }: Tables): Scopes {
  return {
    has: ({ scheme, domain = "" }) => (scheme ? schemes.includes(scheme) : domains.includes(domain)),
    prefixOf(route, kind) {
      const [name] = kind === "app" ? (route.schemes ?? schemes) : (route.domains ?? domains);
      return name && (kind === "app" ? `${name}://` : `https://${name}/`);
    },
  };
}
