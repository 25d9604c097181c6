import { basename, dirname, join, resolve, sep } from "node:path";
import { displayPath } from "../../schema/model/places.js";
import { quote, wholeFile } from "../diagnostics/problem.js";
import { loadModel, type Loaded } from "../load.js";
import { DEFAULT_MANIFESTS, disk, fileNamed } from "../read/files.js";
import { gitSource, type Absence, type DiskUse } from "../read/git-source.js";
import type { Inputs } from "../read/includes.js";
import { isFile } from "../read/is-file.js";
import type { Change } from "./change.js";

export interface Base extends Loaded {
  /** One for each include that git could not give as it was. */
  readonly uncompared: readonly Change[];
}

const REASONS: Record<Absence, string> = {
  installed: "git does not hold installed packages, so both versions were read from the disk.",
  ignored: "git ignores it. Commit it, or give a manifest in a copy of the earlier version as the base.",
  outside: "it is outside the repository. Give a manifest in a copy of the earlier version as the base.",
  submodule:
    "the submodule's commit in the base is not here. Check the submodule out, and fetch its history.",
};

/** Leaves out a searched folder if a file or folder that is named already covers it. */
function worthNaming(uses: readonly DiskUse[]): DiskUse[] {
  const holds = (outer: DiskUse, inner: DiskUse): boolean => inner.path.startsWith(outer.path + sep);
  const files = uses.filter(({ wasRead }) => wasRead);
  const tops: DiskUse[] = [];
  for (const use of uses) if (!use.wasRead && !tops.some((top) => holds(top, use))) tops.push(use);
  return [...files, ...tops.filter((top) => !files.some((file) => holds(top, file)))];
}

/** An installed package is never breaking: git does not hold it, so it would fail every run. */
function asChange({ absence, path, wasRead }: DiskUse, manifest: string, cwd: string): Change {
  const isBreaking = absence === "submodule" || (absence !== "installed" && wasRead);
  return {
    impact: isBreaking ? "breaking" : "note",
    code: "not-compared",
    message: `${quote(displayPath(path, disk.identify(cwd)))} could not be compared: ${REASONS[absence]}`,
    place: wholeFile(manifest),
  };
}

/** The earlier manifest, from a file or else from a git ref. Gives nothing for a commit that has none yet. */
export function loadBase(base: string, manifest: string, { files }: Inputs, cwd: string): Base | undefined {
  // A ref may hold any character of a glob, but only after a colon or in braces, as `HEAD^{/fix.*}` does.
  const file = /^:|[@^]\{/.test(base) ? resolve(cwd, base) : fileNamed(base, cwd);
  if (isFile(file)) return { ...loadModel(file, { source: disk, cwd }), uncompared: [] };

  const folder = disk.identify(dirname(manifest));
  const source = gitSource(
    base,
    folder,
    files.map(({ path }) => path),
  );
  const name = basename(manifest);
  // Renaming actions.yml to actions.yaml must not look like adding a manifest.
  const names = DEFAULT_MANIFESTS.some((usual) => usual === name) ? [name, ...DEFAULT_MANIFESTS] : [name];
  const path = names
    .map((candidate) => join(folder, candidate))
    .find((candidate) => source.find(basename(candidate), folder).includes(candidate));
  if (path === undefined) return undefined;
  const loaded = loadModel(path, { source, cwd });
  return { ...loaded, uncompared: worthNaming(source.diskUses()).map((use) => asChange(use, manifest, cwd)) };
}
