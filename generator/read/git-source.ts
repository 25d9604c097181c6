import { readdirSync, readlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, join, parse, resolve } from "node:path";
import { displayPath } from "../../schema/model/places.js";
import { disk, type FileSource } from "./files.js";
import {
  isIgnored,
  isStillPinned,
  LINK,
  listCommit,
  listSubmodule,
  readObject,
  SUBMODULE,
  type Entry,
} from "./git-commit.js";
import { matchGlob, type Tree } from "./git-glob.js";
import { splitGlob } from "./globs.js";
import { isFile } from "./is-file.js";

const MAX_LINKS = 40;

/** Why the commit cannot say what a path held. */
export type Absence = "installed" | "outside" | "submodule" | "ignored";

export interface DiskUse {
  readonly absence: Absence;
  /** A file that was read, or a folder that was searched. For a submodule, its own folder. */
  readonly path: string;
  readonly wasRead: boolean;
}

export interface GitSource extends FileSource {
  /** What had to be taken as it is now, so far. */
  readonly diskUses: () => DiskUse[];
}

/** For a path that may not exist, or not be of the kind that the call needs. */
function orNothing<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/**
 * The files of a commit and of the submodules that it pins. `folder` is a real path in the repository. Of the `current`
 * files, those that git ignores are taken to have been there too, rather than to be new.
 */
export function gitSource(ref: string, folder: string, current: readonly string[]): GitSource {
  const { root, entries: listed } = listCommit(ref, folder);
  const entries = new Map<string, Entry>();
  const children = new Map<string, string[]>();
  /** Whether each submodule that has been entered could be listed. */
  const submodules = new Map<string, boolean>();
  const ignored = new Set<string>();
  const uses = new Map<string, DiskUse>();

  function addName(path: string): void {
    if (!children.get(dirname(path))?.push(basename(path))) children.set(dirname(path), [basename(path)]);
  }

  function add(more: readonly Entry[]): void {
    for (const entry of more) {
      entries.set(entry.path, entry);
      addName(entry.path);
    }
  }

  function enter(real: string): void {
    const entry = entries.get(real);
    if (entry?.mode !== SUBMODULE || submodules.has(real)) return;
    const inside = listSubmodule(entry);
    // A submodule that is not checked out, and is still pinned to the same commit, counts as empty in both versions.
    submodules.set(real, !!inside || (!orNothing(() => readdirSync(real))?.length && isStillPinned(entry)));
    add(inside ?? []);
  }

  function absenceOf(real: string): Omit<DiskUse, "wasRead"> | undefined {
    for (const [path, isListed] of submodules)
      if (!isListed && !displayPath(real, path).startsWith("..")) return { absence: "submodule", path };
    if (entries.has(real)) return undefined;
    if (ignored.has(real)) return { absence: "ignored", path: real };
    const way = displayPath(real, root);
    if (/(^|\/)node_modules(\/|$)/.test(way)) return { absence: "installed", path: real };
    return isAbsolute(way) || /^\.\.(\/|$)/.test(way) ? { absence: "outside", path: real } : undefined;
  }

  /**
   * Follows the commit's links. Where it has no entry, a link on the disk is followed, such as one to a
   * workspace's package.
   */
  function followLinks(path: string, budget = MAX_LINKS): string {
    if (budget === 0 || path === parse(path).root) return path;
    const real = join(followLinks(dirname(path), budget), basename(path));
    const entry = entries.get(real);
    const target = entry
      ? entry.mode === LINK && readObject(entry).toString()
      : orNothing(() => readlinkSync(real));
    enter(real);
    return target ? followLinks(resolve(dirname(real), target), budget - 1) : real;
  }

  function noteUse(real: string, wasRead: boolean): void {
    const use = absenceOf(real);
    if (use) uses.set(use.path, { ...use, wasRead });
  }

  const tree: Tree = {
    realPath: (path) => followLinks(path),
    isFile: (real) => entries.get(real)?.mode.startsWith("100") ?? (!!absenceOf(real) && isFile(real)),
    namesIn(real) {
      const isOnDisk = !!absenceOf(real);
      const found = orNothing(() => readdirSync(real, { withFileTypes: true }));
      if (found || submodules.has(real)) noteUse(real, false);
      const kept =
        found?.filter((item) => isOnDisk || item.isSymbolicLink() || item.name === "node_modules") ?? [];
      return [...new Set([...(children.get(real) ?? []), ...kept.map(({ name }) => name)])];
    },
  };

  add(listed);
  for (const real of current.map((path) => followLinks(path))) {
    if (entries.has(real) || absenceOf(real) || !isIgnored(real, { root })) continue;
    ignored.add(real);
    for (let path = real; path !== root && !entries.has(path); path = dirname(path)) addName(path);
  }
  return {
    read(path) {
      const real = followLinks(path);
      const entry = entries.get(real);
      noteUse(real, true);
      return entry ? readObject(entry) : disk.read(real);
    },
    find(pattern, from) {
      const { base, glob } = splitGlob(pattern);
      const [path, start] = [resolve(from, pattern), resolve(from, base)];
      const file = (glob ? [path] : [path, start]).find((candidate) => tree.isFile(followLinks(candidate)));
      if (file) return [file];
      if (absenceOf(followLinks(start))?.absence === "submodule") noteUse(followLinks(start), false);
      return glob ? matchGlob(tree, start, glob, !pattern.includes("node_modules")) : [];
    },
    identify: (path) => followLinks(path),
    diskUses: () => [...uses.values()],
  };
}
