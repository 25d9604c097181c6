import {
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { onceReleased, pause } from "../../ground/held-files.js";

/** Far longer than any holder needs: a lock of this age was left by a process that died. */
const STALE_LOCK_MS = 5000;
const LOCK_POLL_MS = 2;

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code?: string } | undefined)?.code ?? "");
}

/** Gives nothing where the work finds no such file. */
export function unlessMissing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (hasCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

/** Fixed at once, so that a later change of the working folder does not move the file. */
export function absolutePath(path: string | { readonly href: string }): string {
  if (!path) throw new TypeError("Expected the path or the file: URL of a file");
  return typeof path === "string" ? resolve(path) : fileURLToPath(path.href);
}

/** The file behind any links, which is the one to lock, replace or rotate. It need not exist yet. */
export function realPath(path: string): string {
  const real = unlessMissing(() => realpathSync(path));
  if (real !== undefined) return real;
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return realPath(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

export function fileError(summary: string, cause: unknown): Error {
  return new Error(`${summary}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
}

export function warn(error: Error): void {
  process.emitWarning(error.message, "ActionsGenWarning");
}

function tryLock(lock: string): boolean {
  try {
    closeSync(openSync(lock, "wx"));
    return true;
  } catch (error) {
    if (!hasCode(error, "EEXIST")) throw error;
    const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
    if (made !== undefined && Math.abs(Date.now() - made) > STALE_LOCK_MS) rmSync(lock, { force: true });
    return false;
  }
}

/** Does the work while no other process does any on the same file. */
export function withLock<Result>(path: string, work: () => Result): Result {
  const lock = `${path}.lock`;
  const giveUpAt = performance.now() + 3 * STALE_LOCK_MS;
  while (!onceReleased(() => tryLock(lock))) {
    if (performance.now() > giveUpAt) throw new Error(`another process holds ${lock}`);
    pause(LOCK_POLL_MS);
  }
  try {
    return work();
  } finally {
    onceReleased(() => rmSync(lock, { force: true }));
  }
}

/** Readers see the old text or the new, even after a crash. The file keeps its permissions. */
export function replaceFile(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  try {
    const descriptor = openSync(draft, "w");
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    onceReleased(() => renameSync(draft, path));
  } finally {
    onceReleased(() => rmSync(draft, { force: true }));
  }
}
