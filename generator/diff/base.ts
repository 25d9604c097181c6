import { basename, dirname, join, resolve } from "node:path";
import { loadModel, type Loaded } from "../load.js";
import { DEFAULT_MANIFESTS, disk } from "../read/files.js";
import { gitSource } from "../read/git-source.js";
import { isFile } from "../read/is-file.js";

/** The earlier manifest, from a file or else from a git ref. Gives nothing for a commit that has none yet. */
export function loadBase(base: string, manifest: string, cwd: string): Loaded | undefined {
  const file = resolve(cwd, base);
  if (isFile(file)) return loadModel(file, { source: disk, cwd });

  const folder = disk.identify(dirname(manifest));
  const source = gitSource(base, folder);
  const name = basename(manifest);
  // A change from one default name to the other must not pass for a new manifest.
  const names = DEFAULT_MANIFESTS.some((usual) => usual === name) ? [name, ...DEFAULT_MANIFESTS] : [name];
  const path = names
    .map((candidate) => join(folder, candidate))
    .find((candidate) => source.find(basename(candidate), folder).includes(candidate));
  return path === undefined ? undefined : loadModel(path, { source, cwd });
}
