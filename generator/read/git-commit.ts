// Asks git what a commit holds, without touching the work tree or the index.

import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { causeOf, quote, UsageError } from "../diagnostics/problem.js";
import { MAX_FILE_BYTES } from "./files.js";

export const LINK = "120000";
export const SUBMODULE = "160000";

/** Where to run git. A submodule must not inherit the variables that name its parent. */
interface Repository {
  readonly root: string;
  readonly isSubmodule?: boolean;
}

/** A file, a link, a folder or a submodule. */
export interface Entry {
  readonly mode: string;
  readonly object: string;
  /** The absolute path that a checkout would give it. */
  readonly path: string;
  readonly repository: Repository;
}

const PARENT_VARIABLES = [
  "GIT_DIR",
  "GIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_COMMON_DIR",
  "GIT_OBJECT_DIRECTORY",
];

function runGit({ root, isSubmodule }: Repository, args: readonly string[], maxBuffer = Infinity) {
  // A hook may be given GIT_DIR alone, which makes git take whatever folder it runs in for the top.
  const unset = isSubmodule ? PARENT_VARIABLES : process.env["GIT_WORK_TREE"] ? [] : ["GIT_DIR"];
  const env = { ...process.env, ...Object.fromEntries(unset.map((name) => [name, undefined])) };
  return spawnSync("git", args, { cwd: root, env, maxBuffer, stdio: ["ignore", "pipe", "pipe"] });
}

function outputOf({ error, status, stdout, stderr }: ReturnType<typeof runGit>): Buffer {
  if (error) throw new Error(`git could not be run: ${causeOf(error)}`);
  if (status !== 0) throw new Error(`git says ${quote(stderr.toString().split("\n", 1).join(""))}`);
  return stdout;
}

function findCommit(ref: string, repository: Repository): string {
  // No ref starts with a dash, and git would take one that did for an option.
  const named =
    ref && !ref.startsWith("-") && runGit(repository, ["rev-parse", "--verify", `${ref}^{commit}`]);
  const commit = named && named.status === 0 ? named.stdout.toString().trim() : "";
  if (/^[\da-f]+$/.test(commit)) return commit;
  const shallow = outputOf(runGit(repository, ["rev-parse", "--is-shallow-repository"])).includes("true");
  const advice = shallow ? ". This clone is shallow, so fetch the ref first" : "";
  throw new Error(`it is not a commit that git knows${advice}`);
}

function listTree(repository: Repository, commit: string): Entry[] {
  const listing = outputOf(runGit(repository, ["ls-tree", "-r", "-t", "-z", "--full-tree", commit]));
  const rows = [...listing.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)];
  return rows.map(([, mode = "", object = "", path = ""]) => ({
    mode,
    object,
    path: join(repository.root, path),
    repository,
  }));
}

/** `folder` is a real path in the repository. */
export function listCommit(ref: string, folder: string): { root: string; entries: Entry[] } {
  try {
    const top = outputOf(runGit({ root: folder }, ["rev-parse", "--show-toplevel"]));
    const root = resolve(top.toString().replace(/\n$/, ""));
    return { root, entries: listTree({ root }, findCommit(ref, { root })) };
  } catch (error) {
    throw new UsageError(`Cannot read the base ${quote(ref)}: there is no such file, and ${causeOf(error)}.`);
  }
}

/** Gives nothing if the submodule is not checked out, or lacks the commit that the base pins. */
export function listSubmodule({ path, object }: Entry): Entry[] | undefined {
  try {
    return listTree({ root: path, isSubmodule: true }, object);
  } catch {
    return undefined;
  }
}

/** Whether the index pins the submodule to the commit that the base does. */
export function isStillPinned({ path, object, repository }: Entry): boolean {
  const { stdout } = runGit(repository, ["--literal-pathspecs", "ls-files", "--stage", "--", path]);
  return String(stdout).startsWith(`${SUBMODULE} ${object} `);
}

export function isIgnored(path: string, repository: Repository): boolean {
  return runGit(repository, ["check-ignore", "--quiet", "--", path]).status === 0;
}

export function readObject({ object, repository }: Entry): Buffer | "too-large" {
  const run = runGit(repository, ["cat-file", "blob", object], MAX_FILE_BYTES);
  return (run.error as NodeJS.ErrnoException | undefined)?.code === "ENOBUFS" ? "too-large" : outputOf(run);
}
