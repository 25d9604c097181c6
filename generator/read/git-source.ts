import { spawnSync } from "node:child_process";
import { dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { byCodeUnits } from "../../schema/model/names.js";
import { displayPath } from "../../schema/model/places.js";
import { causeOf, quote, UsageError } from "../diagnostics/problem.js";
import { disk, MAX_FILE_BYTES, type FileSource } from "./files.js";

const MAX_LINKS = 40;
const LINK = "120000";
const SUBMODULE = "160000";

interface Entry {
  readonly mode: string;
  readonly object: string;
}

function runGit(cwd: string, args: readonly string[], maxBuffer = Infinity) {
  // A hook may be given GIT_DIR alone, which makes git take whatever folder it runs in for the top.
  const env = process.env["GIT_WORK_TREE"] ? process.env : { ...process.env, GIT_DIR: undefined };
  return spawnSync("git", args, { cwd, env, maxBuffer, stdio: ["ignore", "pipe", "pipe"] });
}

function outputOf({ error, status, stdout, stderr }: ReturnType<typeof runGit>): Buffer {
  if (error) throw new Error(`git could not be run: ${causeOf(error)}`);
  if (status !== 0) throw new Error(`git says ${quote(stderr.toString().split("\n", 1).join(""))}`);
  return stdout;
}

function findCommit(ref: string, cwd: string): string {
  // No ref starts with a dash, and git would take one that did for an option.
  const named = ref && !ref.startsWith("-") && runGit(cwd, ["rev-parse", "--verify", `${ref}^{commit}`]);
  const commit = named && named.status === 0 ? named.stdout.toString().trim() : "";
  if (/^[\da-f]+$/.test(commit)) return commit;
  const shallow = outputOf(runGit(cwd, ["rev-parse", "--is-shallow-repository"])).includes("true");
  const advice = shallow ? ". This clone is shallow, so fetch the ref first" : "";
  throw new Error(`it is not a commit that git knows${advice}`);
}

/** Every file of the commit, by the absolute path that a checkout would give it. */
function listCommit(ref: string, folder: string): { root: string; entries: Map<string, Entry> } {
  try {
    const root = resolve(
      outputOf(runGit(folder, ["rev-parse", "--show-toplevel"]))
        .toString()
        .replace(/\n$/, ""),
    );
    const listing = outputOf(runGit(folder, ["ls-tree", "-r", "-z", "--full-tree", findCommit(ref, folder)]));
    const rows = [...listing.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)];
    const entries = rows.map(
      ([, mode = "", object = "", path = ""]) => [join(root, path), { mode, object }] as const,
    );
    return { root, entries: new Map(entries) };
  } catch (error) {
    throw new UsageError(`Cannot read the base ${quote(ref)}: there is no such file, and ${causeOf(error)}.`);
  }
}

/** The files of a commit, read without touching the work tree or the index. `folder` is a real path in the repository. */
export function gitSource(ref: string, folder: string): FileSource {
  const { root, entries } = listCommit(ref, folder);
  const submodules = [...entries].filter(([, { mode }]) => mode === SUBMODULE).map(([path]) => path + sep);
  const readObject = ({ object }: Entry) => runGit(root, ["cat-file", "blob", object], MAX_FILE_BYTES);

  /** What no commit of this repository could hold is taken as it is now. */
  function isOnDisk(path: string): boolean {
    const way = displayPath(path, root);
    const outside = isAbsolute(way) || /^\.\.(\/|$)|(^|\/)node_modules(\/|$)/.test(way);
    return !entries.has(path) && (outside || submodules.some((start) => (path + sep).startsWith(start)));
  }

  function followLinks(path: string, budget = MAX_LINKS): string {
    if (budget === 0 || path === parse(path).root) return path;
    const real = join(followLinks(dirname(path), budget), parse(path).base);
    const entry = entries.get(real);
    if (entry?.mode !== LINK) return real;
    return followLinks(resolve(dirname(real), outputOf(readObject(entry)).toString()), budget - 1);
  }

  function fileAt(path: string): Entry | undefined {
    const entry = entries.get(followLinks(path));
    return entry?.mode.startsWith("100") ? entry : undefined;
  }

  return {
    read(path) {
      const entry = fileAt(path);
      if (!entry) return disk.read(followLinks(path));
      const run = readObject(entry);
      return (run.error as NodeJS.ErrnoException | undefined)?.code === "ENOBUFS"
        ? "too-large"
        : outputOf(run);
    },
    find(pattern, from) {
      const path = resolve(from, pattern);
      if (fileAt(path)) return [path];
      const { base, glob } = picomatch.scan(pattern, { unescape: true });
      const start = resolve(from, base);
      const real = followLinks(start);
      if (isOnDisk(real)) return disk.find(pattern, from);
      if (!glob) return fileAt(start) ? [start] : [];
      const matches = picomatch(glob, {
        ignore: pattern.includes("node_modules") ? [] : ["**/node_modules/**"],
      });
      const inside = [...entries.keys()].filter((file) => file.startsWith(real + sep));
      const names = inside.map((file) => file.slice(real.length + 1).replaceAll(sep, "/"));
      const found = names.filter((name) => matches(name)).sort(byCodeUnits);
      return found.map((name) => join(start, name)).filter(fileAt);
    },
    identify: (path) => followLinks(path),
  };
}
