/** Windows' separators as they work everywhere. */
export const withForwardSlashes = (path: string): string => path.replaceAll("\\", "/");

/** The folder that a pattern starts in, and the glob from there on, which keeps its escapes. */
export function splitGlob(pattern: string): { base: string; glob: string } {
  // A pattern that only takes files out finds none on the disk.
  const special = /^!(?!\()/.test(pattern) ? -1 : pattern.search(/(?<!\\)[*?[{(|]/);
  const at = special < 0 ? pattern.length : pattern.lastIndexOf("/", special) + 1;
  return { base: pattern.slice(0, at).replace(/\\(.)/g, "$1"), glob: pattern.slice(at) };
}

const escaped = (text: string): string => text.replace(/(?<!\\)[()[\]{}]/g, "\\$&");

/** Each reading takes more of a glob's brackets as literal text, for folders such as a router's `(shop)` and `[id]`. */
const LITERAL_READINGS: readonly ((pattern: string) => string)[] = [
  (pattern) => pattern.replace(/(?<![!?*+@])\([^()|/]*\)|\{[^{},./]*\}/g, escaped),
  (pattern) => pattern.replace(/\[[^/]{0,255}\](?=[^/]{0,255}\/)/g, escaped),
  (pattern) =>
    pattern.replace(/[[\]]/g, (bracket, at: number) => (pattern[at - 1] === "\\" ? "" : "\\") + bracket),
  escaped,
];

/** What an include may mean, as globs. The first that matches a file holds, so one that works as written keeps its meaning. */
export function readingsOf(pattern: string): string[] {
  let reading = withForwardSlashes(pattern);
  const readings = new Set([pattern, reading]);
  for (const read of LITERAL_READINGS) readings.add((reading = read(reading)));
  return [...readings];
}

export function adviseOnInclude(pattern: string): string {
  if (pattern.startsWith("!"))
    return 'An include cannot take files out again. Leave them out of the glob, as in "parts/!(old).yaml".';
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(pattern)) return "Only files on the disk can be included.";
  if (/^([a-z]:[\\/]|[\\/~]|%\w+%|\$\{?\w)/i.test(pattern))
    return "Give the path from this file's folder, with no drive, ~ or variable.";
  const relative = "It is relative to this file's folder.";
  if (/[^\\/.][\\/]?$/.test(pattern) && !/[.*][^\\/]*$|\*$/.test(pattern)) {
    return `${relative} For the files in a folder, write ${JSON.stringify(`${withForwardSlashes(pattern).replace(/\/$/, "")}/*.yaml`)}.`;
  }
  return /,(?![^{]*\})|;/.test(pattern)
    ? `${relative} For several, write a list: [a.yaml, b.yaml].`
    : relative;
}
