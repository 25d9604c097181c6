import type { Problem } from "./diagnostics/problem.js";
import { loadModel } from "./load.js";
import { disk, findManifest } from "./read/files.js";

export interface CheckReport {
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  readonly actions: number;
}

export function checkManifest(manifest: string | undefined, cwd: string, strict: boolean): CheckReport {
  const { model, problems } = loadModel(findManifest(manifest, cwd), { source: disk, cwd });
  return { ok: !!model && !(strict && problems.length > 0), problems, actions: model?.actions.length ?? 0 };
}
