import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NAME } from "./messages.js";

const FIRST_REPEAT_MS = 250;
const LAST_REPEAT_MS = 60_000;

/** A file that we change to ask for a build, from a bundler that offers no other way. */
export interface Bell {
  readonly path: string;
  /** Repeats, ever more slowly, until it is answered: the bundler may not be watching the file yet. */
  ring(): void;
  answer(): void;
  remove(): void;
}

export function createBell(): Bell {
  const folder = mkdtempSync(join(tmpdir(), `${NAME}-`));
  const path = join(folder, "changes");
  let rings = 0;
  let timer: NodeJS.Timeout | undefined;

  function ring(delay: number): void {
    clearTimeout(timer);
    // A long watch may outlive a clearing of the temporary folder.
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, String(++rings));
    timer = setTimeout(ring, delay, Math.min(delay * 2, LAST_REPEAT_MS)).unref();
  }

  writeFileSync(path, "");
  return {
    path,
    ring: () => ring(FIRST_REPEAT_MS),
    answer: () => clearTimeout(timer),
    remove() {
      clearTimeout(timer);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
