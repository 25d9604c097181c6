// On Windows a file cannot be replaced or removed while an editor, an indexer or a virus scanner has it open.

const PATIENCE_MS = 3000;
const RETRY_MS = 20;

/** Blocks the thread, for work that has to stay synchronous. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Whether an error may mean that another program holds the file. A rename gives EACCES on a Windows disk under WSL. */
export function mayBeHeld(error: unknown): boolean {
  const { code, syscall } = Object(error) as { code?: string; syscall?: string };
  return code === "EBUSY" || code === "EPERM" || (code === "EACCES" && syscall !== "open");
}

/** Tries again for a few seconds while the file seems to be held, and then throws the last error. */
export function onceReleased<Result>(work: () => Result): Result {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return work();
    } catch (error) {
      if (!mayBeHeld(error) || waited >= PATIENCE_MS) throw error;
      pause(RETRY_MS);
    }
  }
}
