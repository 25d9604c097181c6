import { decode } from "../../ground/urls/address.js";

/** A text with one layer of escapes undone, and where in the original each of its characters starts. */
export interface Unescaped {
  readonly text: string;
  /** One longer than the text, so that it also gives the end. */
  readonly origins: readonly number[];
}

const ESCAPE =
  /%[0-7][\da-f]|%[cd][\da-f]%[\da-f]{2}|%e[\da-f](?:%[\da-f]{2}){2}|%f[0-4](?:%[\da-f]{2}){3}|\\(?:u[\da-f]{4}|x[\da-f]{2}|[nrtbfv"'`/\\])|&(?:#\d{1,5}|#x[\da-f]{1,4}|amp|lt|gt|quot|apos);/gi;

const NAMED = new Map(
  Object.entries({
    n: "\n",
    r: "\r",
    t: "\t",
    b: "\b",
    f: "\f",
    v: "\v",
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
  }),
);

function decodeEscape(escape: string): string {
  if (escape[0] === "%") return decode(escape) ?? escape;
  const name = escape.slice(1, escape[0] === "&" ? -1 : undefined);
  const [, hexadecimal, decimal] = /^(?:#?[ux]([\da-f]+)|#(\d+))$/i.exec(name) ?? [];
  if (hexadecimal ?? decimal)
    return String.fromCodePoint(hexadecimal ? parseInt(hexadecimal, 16) : Number(decimal));
  return NAMED.get(name) ?? name;
}

/** Undoes the escapes of URLs, of JSON and JavaScript, and of HTML. Gives nothing if there are none. */
export function unescapeOnce(given: string): Unescaped | undefined {
  const origins: number[] = [];
  let done = 0;
  const text = given.replace(ESCAPE, (escape: string, at: number) => {
    const decoded = decodeEscape(escape);
    while (done < at) origins.push(done++);
    for (let count = decoded.length; count--;) origins.push(at);
    done += escape.length;
    return decoded;
  });
  if (text === given) return undefined;
  while (done <= given.length) origins.push(done++);
  return { text, origins };
}
