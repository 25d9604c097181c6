// Where an app is served: under a path, or in the fragment of one page.

import type { Failure } from "../outcomes/outcome.js";
import { encodeLiteral, isWebOrigin, parseAddress, type Address } from "./address.js";

export const HASH = "#";

export interface Base {
  /** What stands before a route's path in a link: nothing, an escaped path or `#`. */
  readonly prefix: string;
  /** Those of the path, decoded. */
  readonly segments: readonly string[];
}

/** Slashes at either end do not matter, nor does escaping. */
export function parseBase(given: string | null | undefined): Base {
  const text = given ?? "";
  if (/^\/?#\/?$/.test(text)) return { prefix: HASH, segments: [] };
  const address = parseAddress(text.replace(/^\/*/, "/"));
  if ("error" in address || /[?#]|:\//.test(text))
    throw new TypeError(`base must be a path or #, not ${text}`);
  const segments = address.segments.filter(Boolean);
  return { prefix: ["", ...segments].map(encodeLiteral).join("/"), segments };
}

/** The address that routes see, or nothing for a URL outside the base. */
export function addressUnder({ prefix, segments }: Base, url: unknown): Address | Failure | undefined {
  const hashed = prefix === HASH;
  const page = parseAddress(hashed && typeof url === "string" ? url.replace(/^#/, "/#") : url);
  if (!prefix || "error" in page) return page;
  const origin = page.origin.replace(/^file:.*/i, "");
  // App links have no base.
  if (origin && !isWebOrigin(origin)) return page;
  if (hashed) {
    // Without a `#`, only the root is surely the app's page.
    const path = page.fragment ?? page.raw.join("/");
    return /^$|^\/(?!\/)/.test(path) ? parseAddress(origin.replace(/\/$/, "") + (path || "/")) : undefined;
  }
  if (segments.some((segment, index) => segment !== page.segments[index])) return undefined;
  return { ...page, raw: page.raw.slice(segments.length), segments: page.segments.slice(segments.length) };
}
