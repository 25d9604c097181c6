import { decode } from "./address.js";

/** Cuts at the rightmost separators. One pass with no retries, so it takes linear time. */
function cut(text: string, texts: readonly string[]): string[] | undefined {
  const [prefix = "", ...separators] = texts;
  const suffix = separators.pop() ?? "";
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return undefined;
  let rest = text.slice(prefix.length, text.length - suffix.length);
  const values: string[] = [];
  for (const separator of separators.reverse()) {
    const at = rest.lastIndexOf(separator, rest.length - separator.length - 1);
    if (at < 1) return undefined;
    values.unshift(rest.slice(at + separator.length));
    rest = rest.slice(0, at);
  }
  return rest ? [rest, ...values] : undefined;
}

/** The captures of a mixed segment. Cutting before decoding lets an escaped separator stay in a value. */
export function splitMixed(raw: string, decoded: string, texts: readonly string[]): string[] | undefined {
  const values = cut(raw, texts)?.map(decode);
  const rejoined = values?.map((value, index) => `${value}${texts[index + 1]}`).join("");
  // A separator found inside a % escape does not put the segment back together.
  return `${texts[0]}${rejoined}` === decoded && values ? (values as string[]) : cut(decoded, texts);
}
