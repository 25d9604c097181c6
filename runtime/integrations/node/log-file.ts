import { Buffer } from "node:buffer";
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, format, parse } from "node:path";
import { mayBeHeld } from "../../ground/held-files.js";
import { realPath, unlessMissing, withLock } from "./files.js";

export interface Caps {
  readonly maxBytes: number;
  readonly maxFiles: number;
}

const NEWLINE = 10;
const OWNER_ONLY = 0o600;

/** `app.jsonl`, then `app.1.jsonl` and so on into the past. */
function generation(path: string, age: number): string {
  const { dir, name, ext } = parse(path);
  return age ? format({ dir, name: `${name}.${age}`, ext }) : path;
}

function rotate(path: string, maxFiles: number): void {
  let count = 1;
  while (existsSync(generation(path, count))) count++;
  for (let age = count - 1; age >= 0; age--) {
    const file = generation(path, age);
    if (age + 1 < maxFiles) renameSync(file, generation(path, age + 1));
    else rmSync(file, { force: true });
  }
}

function openLog(path: string): number {
  const open = (): number => openSync(path, "a+", OWNER_ONLY);
  const descriptor = unlessMissing(open);
  if (descriptor !== undefined) return descriptor;
  mkdirSync(dirname(realPath(path)), { recursive: true });
  return open();
}

function endsMidLine(descriptor: number, size: number): boolean {
  const last = Buffer.alloc(1);
  return size > 0 && readSync(descriptor, last, 0, 1, size - 1) > 0 && last[0] !== NEWLINE;
}

/**
 * Gives a function that appends a line, or throws. It opens the file each time, so nothing is left
 * to flush or close, and a file that something else moves, empties or appends to needs no care.
 */
export function lineAppender(path: string, { maxBytes, maxFiles }: Caps): (line: string) => void {
  const overflows = (size: number, bytes: number, cap = maxBytes): boolean => size > 0 && size + bytes > cap;
  /** True at first and after a failed write: a crash or a full disk may have left half a line. */
  let mayBeTorn = true;

  /** Gives the number of bytes that did not fit. */
  function appendIfRoom(line: string, cap = maxBytes): number {
    const descriptor = openLog(path);
    try {
      const { size } = fstatSync(descriptor);
      const bytes = Buffer.from(`${mayBeTorn && endsMidLine(descriptor, size) ? "\n" : ""}${line}\n`);
      if (overflows(size, bytes.length, cap)) return bytes.length;
      mayBeTorn = true;
      writeFileSync(descriptor, bytes);
      mayBeTorn = false;
      return 0;
    } finally {
      closeSync(descriptor);
    }
  }

  function makeRoom(bytes: number): void {
    const target = realPath(path);
    withLock(target, () => {
      // Another process may have rotated while this one waited for the lock.
      if (overflows(statSync(target, { throwIfNoEntry: false })?.size ?? 0, bytes)) rotate(target, maxFiles);
    });
  }

  return (line) => {
    for (let left = appendIfRoom(line); left; left = appendIfRoom(line)) {
      try {
        makeRoom(left);
      } catch (error) {
        // Waiting for a viewer to close the file would stall the app at every line, so the file grows for a while.
        if (mayBeHeld(error) && !appendIfRoom(line, 2 * maxBytes)) return;
        throw error;
      }
    }
  };
}
