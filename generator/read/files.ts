import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { byCodeUnits } from "../../schema/model/names.js";
import { cannotRead, quote, UsageError } from "../diagnostics/problem.js";
import { loadPackage } from "../packages.js";
import { readingsOf } from "./globs.js";
import { isFile } from "./is-file.js";

export const MAX_FILE_BYTES = 8 * 1024 * 1024;

/** Where manifests come from: the disk, or a commit. Paths are absolute. */
export interface FileSource {
  /** Throws if the file cannot be read. A file past the limit is not read at all. */
  read(path: string): Uint8Array | "too-large";
  /** The files that a path or a glob names, in one order everywhere. */
  find(pattern: string, folder: string): string[];
  /** The same for every way of naming one file. */
  identify(path: string): string;
}

export const disk: FileSource = {
  read: (path) =>
    statSync(path).size > MAX_FILE_BYTES ? "too-large" : onceReleased(() => readFileSync(path)),
  find(pattern, folder) {
    const path = resolve(folder, pattern);
    if (isFile(path)) return [path];
    // Loaded here, since most runs have no glob and start-up time counts.
    const { globSync } = loadPackage("tinyglobby");
    const ignore = pattern.includes("node_modules") ? [] : ["**/node_modules/**"];
    const found = globSync(pattern, { cwd: folder, expandDirectories: false, ignore });
    return found.sort(byCodeUnits).map((file) => resolve(folder, file));
  },
  identify: (path) => (existsSync(path) ? realpathSync.native(path) : path),
};

export function readIfThere(path: string, cwd: string): ReturnType<FileSource["read"]> | undefined {
  try {
    return isFile(path) ? disk.read(path) : undefined;
  } catch (error) {
    throw cannotRead(path, cwd, error);
  }
}

/** Whether an argument is a glob that the shell has left as it is, as Windows' shells do. */
const isGlob = (given: string, cwd: string): boolean =>
  /[*?[{]/.test(given) && !existsSync(resolve(cwd, given));

/** The absolute paths that an argument stands for. A plain path stands for itself, even if there is no such file. */
export function filesNamed(given: string, cwd: string): string[] {
  if (!isGlob(given, cwd)) return [resolve(cwd, given)];
  for (const reading of readingsOf(given)) {
    const found = disk.find(reading, cwd);
    if (found.length > 0) return found;
  }
  // Brackets alone are more often part of a name, as in a router's [id].
  if (!/[*?]/.test(given)) return [resolve(cwd, given)];
  throw new UsageError(`No file matches ${quote(given)}.`);
}

/** The same for an argument that takes one file. */
export function fileNamed(given: string, cwd: string): string {
  const paths = filesNamed(given, cwd);
  if (paths.length === 1) return paths[0] as string;
  throw new UsageError(
    `${quote(given)} matches ${paths.length} files, and this command takes one. Run it for each.`,
  );
}

export const DEFAULT_MANIFESTS = ["actions.yaml", "actions.yml"] as const;

/** The absolute path of the manifest that was named, or of the default one. */
export function findManifest(given: string | undefined, cwd: string): string {
  if (given !== undefined) return fileNamed(given, cwd);
  const found = DEFAULT_MANIFESTS.map((name) => join(cwd, name)).find(isFile);
  if (found) return found;
  throw new UsageError(
    `There is no actions.yaml or actions.yml here. Name a manifest, or run "actions-gen init".`,
  );
}
