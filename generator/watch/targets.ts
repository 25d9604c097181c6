import type { BuildReport } from "../builder.js";
import { disk } from "../read/files.js";
import { sharedConfigOf } from "./shared-config.js";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { displayPath } from "../../schema/model/places.js";
import { ancestry } from "../project/files.js";
import { splitGlob } from "../read/globs.js";

/** What a build depends on. Paths are absolute, and need not exist. */
export interface Targets {
  readonly files: readonly string[];
  readonly globs: readonly { readonly pattern: string; readonly folder: string }[];
}

export function targetsOf({ inputs, problems, styleFiles }: BuildReport): Targets {
  const files = [
    // A link's target may be saved under its own name.
    ...inputs.files.flatMap(({ path }) => [path, disk.identify(path)]),
    ...(inputs.absent ?? []),
    ...inputs.searches.map(({ pattern, folder }) => resolve(folder, pattern)),
    // Such as a hand-written file that stands in the output's way.
    ...problems.map(({ place }) => place.file.path),
    ...styleFiles,
    ...styleFiles.flatMap((path) => sharedConfigOf(path) ?? []),
  ];
  const globs = inputs.searches.map(({ pattern, folder }) => ({ pattern, folder }));
  return { files: [...new Set(files)], globs };
}

export interface TargetFilter {
  /** Folders that hold every target between them. */
  readonly roots: string[];
  isTarget(path: string): boolean;
  /** Whether a target is, or may come to be, somewhere inside the folder. */
  leadsToTarget(folder: string): boolean;
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function compileGlob({ pattern, folder }: Targets["globs"][number]) {
  const { base, glob } = splitGlob(pattern);
  const root = resolve(folder, base);
  const depth = glob.includes("**") ? Infinity : glob.split("/").length - 1;
  const matches = glob ? picomatch(glob) : (path: string) => path === ".";
  // The search for includes passes over these folders too, unless the pattern names them.
  const isSkipped = (name: string): boolean =>
    (name === "node_modules" && !glob.includes(name)) || (name.startsWith(".") && !/(^|[/{,])\./.test(glob));
  return {
    root,
    isTarget: (path: string) => contains(root, path) && matches(displayPath(path, root)),
    mayHoldTarget(path: string) {
      const names = displayPath(path, root).split("/");
      return contains(root, path) && names.length <= depth && !names.some(isSkipped);
    },
  };
}

/** Starts from the folders shared with `home`, so that a folder which is removed and made again is still seen. */
export function filterFor({ files, globs }: Targets, home: string): TargetFilter {
  const searches = globs.map(compileGlob);
  const exact = new Set(files);
  const folders = [...new Set([...files.map((file) => dirname(file)), ...searches.map(({ root }) => root)])];
  const onTheWay = new Set(folders.flatMap(ancestry));
  const shared = new Set(
    folders.flatMap((folder) => {
      const above = ancestry(folder);
      return above.find((candidate) => contains(candidate, home)) ?? above.slice(-1);
    }),
  );
  return {
    roots: [...shared].filter((root) => !ancestry(root).some((above) => above !== root && shared.has(above))),
    isTarget: (path) => exact.has(path) || searches.some((search) => search.isTarget(path)),
    leadsToTarget: (path) => onTheWay.has(path) || searches.some((search) => search.mayHoldTarget(path)),
  };
}
