import { join } from "node:path";
import type { Model } from "../../schema/model/model.js";
import { displayPath } from "../../schema/model/places.js";
import { reportInto, wholeFile, type Problem } from "../diagnostics/problem.js";
import { disk } from "../read/files.js";
import type { Inputs } from "../read/includes.js";
import { isFile } from "../read/is-file.js";
import type { Folder } from "./folder.js";
import { INDEX } from "./header.js";

/** The other manifest that owns the folder, if any. One that no longer exists, or that this build includes, does not count. */
function otherManifest({ owner }: Folder, { files }: Inputs): string | undefined {
  if (owner === undefined || !isFile(owner)) return undefined;
  const identity = disk.identify(owner);
  return files.some(({ path }) => disk.identify(path) === identity) ? undefined : owner;
}

/** Why the files of these names may not be written to the output folder. */
export function conflicts(
  { manifest, output: { dir } }: Model,
  names: Iterable<string>,
  { folder, inputs, cwd }: { readonly folder: Folder; readonly inputs: Inputs; readonly cwd: string },
): Problem[] {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  const other = otherManifest(folder, inputs);
  if (other !== undefined) {
    const [theirs, ours, index] = [other, manifest, join(dir, INDEX)].map((path) => displayPath(path, cwd));
    const message = `This folder holds the output of ${theirs}, which building ${ours} would remove. Give each manifest a folder of its own. If ${ours} has taken its place, delete ${index} and build again.`;
    report("output-conflict", wholeFile(join(dir, INDEX)), message);
  }
  for (const name of names) {
    const theirs = folder.theirs.get(name.toLowerCase());
    if (!theirs) continue;
    const message = `actions-gen needs to write ${name}, but this file lacks its header, so it is left alone. Move it, or choose another output folder.`;
    report("output-conflict", wholeFile(join(dir, theirs)), message);
  }
  return problems;
}
