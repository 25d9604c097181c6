import { isMembers } from "../../../runtime/ground/shapes/objects.js";
import type { Members } from "../json-file.js";

const TEXTS = ["title", "shortTitle", "category"];

/** An entry from what the manifest's keys give, and what its `vscode` adds. A text given as a map keeps its value. */
export function entryOf(generated: Members, added: Members | undefined): Members {
  const more = Object.entries(added ?? {}).map(([name, value]) => [
    name,
    TEXTS.includes(name) && isMembers(value) ? { value: generated[name], ...value } : value,
  ]);
  const members = [...Object.entries(generated).filter(([, value]) => value !== undefined), ...more];
  return Object.fromEntries(members) as Members;
}
