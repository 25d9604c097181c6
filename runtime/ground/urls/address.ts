import { MAX_TEXT_LENGTH } from "../grammar/identifier.js";
import { failure, type Failure } from "../outcomes/outcome.js";

/** A URL taken apart by hand: `URL` is slow, misreads custom schemes, and is partial in React Native. */
export interface Address {
  /** Lower case, for an app link. */
  readonly scheme: string | undefined;
  /** Lower case, for a web link. */
  readonly domain: string | undefined;
  /** The path's segments as written. */
  readonly raw: readonly string[];
  /** The same, decoded. */
  readonly segments: readonly string[];
  readonly query: string;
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

export function parseAddress(url: unknown): Address | Failure {
  if (typeof url !== "string") return invalidUrl("is not a string");
  if (url.length > MAX_TEXT_LENGTH) return invalidUrl("is longer than 64 KiB");
  const hash = url.indexOf("#");
  let path = hash < 0 ? url : url.slice(0, hash);
  const mark = path.indexOf("?");
  const query = mark < 0 ? "" : path.slice(mark + 1);
  if (mark >= 0) path = path.slice(0, mark);

  let scheme: string | undefined;
  let domain: string | undefined;
  let start = 1;
  if (path[0] !== "/" || path[1] === "/") {
    const head = /^(?:https?:)?\/\/([^/]*)\/?|^([a-z][a-z\d+.-]*):\/{0,3}/i.exec(path);
    if (!head) return invalidUrl("must start with / or a scheme");
    domain = head[1]?.toLowerCase().replace(/:\d*$/, "");
    scheme = head[2]?.toLowerCase();
    start = head[0].length;
  }

  const raw: string[] = [];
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
  return { scheme, domain, raw, segments: segments as string[], query };
}
