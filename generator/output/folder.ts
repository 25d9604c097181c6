import { randomUUID } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { displayPath } from "../../schema/model/places.js";
import { cannotRead, causeOf, UsageError } from "../diagnostics/problem.js";
import { hashOf } from "../hash.js";
import { hasHeader, INDEX, ownerOf } from "./header.js";

const DRAFT = /^\.actions-gen-(\d+)-[\w-]+\.tmp$/;

const draftIn = (dir: string): string => join(dir, `.actions-gen-${process.pid}-${randomUUID()}.tmp`);

/** Room for a whole licence above our header. */
const HEAD_BYTES = 40_000;

/** What an output folder holds. */
export interface Folder {
  /** The hashes of the files that carry our header, by name. */
  readonly ours: ReadonlyMap<string, string>;
  /** Those of ours whose lines end in CRLF. */
  readonly crlf: ReadonlySet<string>;
  /** The manifest that ours came from, if they say. */
  readonly owner: string | undefined;
  /** The names of the files that are not ours, keyed by their lower-case spelling. */
  readonly theirs: ReadonlyMap<string, string>;
  /** What builds that were killed left behind. */
  readonly abandoned: readonly string[];
}

/** A checkout may have changed the line ends, which does not make a file stale. */
export function contentHash(content: string | Buffer): string {
  return hashOf(content.includes("\r") ? content.toString().replaceAll("\r\n", "\n") : content);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

export function readFolder(dir: string, cwd: string): Folder {
  const folder = {
    ours: new Map<string, string>(),
    crlf: new Set<string>(),
    owner: undefined as string | undefined,
    theirs: new Map<string, string>(),
    abandoned: [] as string[],
  };
  let path = dir;
  try {
    for (const entry of existsSync(dir) ? readdirSync(dir, { withFileTypes: true }) : []) {
      path = join(dir, entry.name);
      const [, pid] = DRAFT.exec(entry.name) ?? [];
      if (pid && !isRunning(Number(pid))) folder.abandoned.push(entry.name);
      if (!/\.ts$/i.test(entry.name)) continue;
      const bytes = entry.isDirectory() ? Buffer.alloc(0) : readUnlessRemoved(path);
      if (!bytes) continue;
      const head = bytes.toString("utf8", 0, HEAD_BYTES);
      if (!hasHeader(head)) {
        folder.theirs.set(entry.name.toLowerCase(), entry.name);
        continue;
      }
      folder.ours.set(entry.name, contentHash(bytes));
      if (bytes.includes("\r\n")) folder.crlf.add(entry.name);
      if (entry.name === INDEX) folder.owner = ownerOf(head, dir);
    }
  } catch (error) {
    throw cannotRead(path, cwd, error);
  }
  return folder;
}

/** Another build may remove a file between our listing it and reading it. */
function readUnlessRemoved(path: string): Buffer | undefined {
  try {
    return onceReleased(() => readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** Removes a file, unless the disk ignores case and it has just been written under a name that differs only in that. */
function retire(path: string, written: readonly string[]): void {
  const [dir, name] = [dirname(path), basename(path)];
  const successor = written.find((other) => other.toLowerCase() === name.toLowerCase());
  if (successor !== undefined && !readdirSync(dir).includes(successor)) {
    // The disk has kept the old spelling, and some ignore a rename that changes only case.
    const draft = draftIn(dir);
    onceReleased(() => renameSync(path, draft));
    onceReleased(() => renameSync(draft, join(dir, successor)));
  } else if (successor === undefined || readdirSync(dir).includes(name)) {
    onceReleased(() => rmSync(path, { force: true }));
  }
}

function discard(draft: string): void {
  try {
    rmSync(draft, { force: true });
  } catch {
    // The next build removes it, and the error that matters is the one that stopped this build.
  }
}

/**
 * Writes every file beside its place first, so that a full disk changes nothing, then renames each
 * into place, so that no reader sees half a file. The index follows the modules and removal comes last,
 * so wherever this stops, the index imports only files that are there.
 */
export function replaceFiles(
  dir: string,
  files: ReadonlyMap<string, string>,
  remove: readonly string[],
  cwd: string,
  mode?: number,
): void {
  const drafts = [...files]
    .sort(([a], [b]) => Number(a === INDEX) - Number(b === INDEX))
    .map(([name, text]) => {
      return {
        text,
        path: join(dir, name),
        draft: draftIn(dir),
      };
    });
  let current = dir;
  try {
    if (drafts.length > 0) mkdirSync(dir, { recursive: true });
    for (const { text, path, draft } of drafts) {
      current = path;
      writeFileSync(draft, text, { flag: "wx" });
      if (mode !== undefined) chmodSync(draft, mode);
    }
    for (const { path, draft } of drafts) onceReleased(() => renameSync(draft, (current = path)));
    for (const name of remove) retire((current = join(dir, name)), [...files.keys()]);
  } catch (error) {
    for (const { draft } of drafts) discard(draft);
    throw new UsageError(`Cannot write ${displayPath(current, cwd)}: ${causeOf(error)}.`);
  }
}

export function replaceFile(path: string, text: string, cwd: string, mode?: number): void {
  replaceFiles(dirname(path), new Map([[basename(path), text]]), [], cwd, mode);
}
