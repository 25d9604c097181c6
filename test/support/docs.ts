import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

// Each page is one project. A fence names its file, as in ```ts title="app.ts", and a file that
// would only distract stands in a comment that starts with `<!-- file: name`.

export const fencesOf = (text: string) =>
  [...text.matchAll(/^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$/gms)].map(([, language, name, body]) => ({
    language,
    name,
    body,
  }));

/** The files that a page shows or hides, by name. */
export function filesOf(page: string): Record<string, string> {
  const text = readFileSync(join(ROOT, page), "utf8");
  const shown = fencesOf(text).flatMap(({ name, body }) => (name ? [[name, body]] : []));
  const hidden = [...text.matchAll(/^<!-- file: (\S+)\n(.*?)^-->$/gms)].map(([, name, body]) => [name, body]);
  return Object.fromEntries([...shown, ...hidden]);
}
