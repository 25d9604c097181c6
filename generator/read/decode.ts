import type { SourceFile } from "../../schema/model/places.js";
import type { Report } from "../diagnostics/problem.js";

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** By the byte-order mark, or by the zero byte beside a first ASCII character, as YAML specifies. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0 && second === 0) return "utf-32";
  if (third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) return "utf-32";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf-16le" : "utf-8";
}

/** The text before the first bytes that are not valid. */
function validPrefix(bytes: Uint8Array, encoding: string): string {
  const decode = (length: number): string =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, length), { stream: true });
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    try {
      decode(middle);
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return decode(good);
}

export function decodeFile(path: string, bytes: Uint8Array, report: Report): SourceFile | undefined {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-32") {
    const file = { path, text: "" };
    report(
      "encoding",
      { file, start: 0, end: 0 },
      "This file is UTF-32 or not text at all. Save it as UTF-8.",
    );
    return undefined;
  }
  try {
    return { path, text: withLineFeeds(new TextDecoder(encoding, { fatal: true }).decode(bytes)) };
  } catch {
    const file = { path, text: withLineFeeds(new TextDecoder(encoding).decode(bytes)) };
    const start = withLineFeeds(validPrefix(bytes, encoding)).length;
    const cause =
      encoding === "utf-8"
        ? "This is not valid UTF-8; the file is probably in an older encoding such as Windows-1252."
        : "This is not valid UTF-16; the file may have been cut short.";
    report("encoding", { file, start, end: start + 1 }, `${cause} Save it as UTF-8.`);
    return undefined;
  }
}
