import { resolve } from "node:path";
import { formatWithProgram } from "../output/formatter-program.js";
import { findFormatters } from "../output/style.js";
import { tasks } from "../output/tasks.js";

/** A starter file in the project's style. The build that follows reports a formatter that fails. */
export async function inProjectStyle(name: string, source: string): Promise<string> {
  const path = resolve(name);
  const { prettier, program } = findFormatters(
    { dir: resolve(path, ".."), format: "auto" },
    resolve("actions.yaml"),
  );
  const text = prettier ? await tasks.format(source, path, prettier).catch(() => source) : source;
  return program ? formatWithProgram(text, path, program).catch(() => text) : text;
}
