import { MAX_TEXT_LENGTH } from "../grammar/identifier.js";
import type { Route } from "../manifest/binding.js";
import { failure, type Failure } from "../outcomes/outcome.js";

/** A URL taken apart by hand: `URL` is slow, misreads custom schemes, and is partial in React Native. */
export interface Address {
  /** What stands before the path, such as `notes://` or `https://notes.example/`. Empty for a bare path. */
  readonly origin: string;
  /** The path's segments as written. */
  readonly raw: readonly string[];
  /** The same, decoded. */
  readonly segments: readonly string[];
  readonly query: string;
  /** What follows the `#`, if there is one. */
  readonly fragment?: string | undefined;
  /** Picks among routes of one shape, for an app link or a web link. */
  readonly choose?: <Entry extends { readonly route: Route }>(entries: readonly Entry[]) => Entry | undefined;
}

// No message quotes the URL, which may carry a secret.
export const invalidUrl = (problem: string): Failure => failure("invalid-url", `The URL ${problem}`);

export const BAD_ESCAPE = "has a malformed % escape";

export function decode(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

/** Leaves `@` and `:` readable, as a path allows. */
export const encodeLiteral = (text: string): string => encodeURI(text).replace(/[?#/]/g, encodeURIComponent);

const ORIGIN = /^(?:https?:)?\/\/[^/]*\/?|^[a-z][a-z\d+.-]*:\/{0,3}/i;

export const isWebOrigin = (origin: string): boolean => /^(?:https?:)?\/\//i.test(origin);

export function parseAddress(url: unknown): Address | Failure {
  if (typeof url !== "string") return invalidUrl("is not a string");
  if (url.length > MAX_TEXT_LENGTH) return invalidUrl("is longer than 64 KiB");
  const hash = url.indexOf("#");
  let path = hash < 0 ? url : url.slice(0, hash);
  const mark = path.indexOf("?");
  const query = mark < 0 ? "" : path.slice(mark + 1);
  if (mark >= 0) path = path.slice(0, mark);

  const origin = path[0] === "/" && path[1] !== "/" ? "" : ORIGIN.exec(path)?.[0];
  if (origin === undefined) return invalidUrl("must start with / or a scheme");

  const raw: string[] = [];
  let start = origin.length || 1;
  while (start < path.length) {
    const slash = path.indexOf("/", start);
    const end = slash < 0 ? path.length : slash;
    raw.push(path.slice(start, end));
    start = end + 1;
  }
  const segments = path.includes("%") ? raw.map(decode) : raw;
  for (const segment of segments) {
    if (segment === undefined) return invalidUrl(BAD_ESCAPE);
    if (segment.length < 3 && (segment === "." || segment === ".."))
      return invalidUrl("has a . or .. segment");
  }
  const fragment = hash < 0 ? undefined : url.slice(hash + 1);
  return { origin, raw, segments: segments as string[], query, fragment };
}
