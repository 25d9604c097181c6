import { tidyProblems } from "./diagnostics/diagnostic.js";
import type { Problem } from "./diagnostics/problem.js";
import { isAdvice, lint } from "./lints/lint.js";
import { loadProject } from "./load.js";
import { disk, findManifest } from "./read/files.js";

export interface CheckReport {
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  readonly actions: number;
}

/** Lints wait until there are no errors, since a part that could not be read makes others look unused. */
export async function checkManifest(
  manifest: string | undefined,
  cwd: string,
  strict: boolean,
): Promise<CheckReport> {
  const { model, problems: found } = await loadProject(findManifest(manifest, cwd), { source: disk, cwd });
  if (!model) return { ok: false, problems: found, actions: 0 };
  const problems = tidyProblems([...found, ...lint(model, "check")]);
  return { ok: !strict || problems.every(isAdvice), problems, actions: model.actions.length };
}
