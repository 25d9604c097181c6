import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onceReleased } from "../../runtime/ground/held-files.js";
import { NAME } from "./messages.js";

const FIRST_REPEAT_MS = 250;
const LAST_REPEAT_MS = 60_000;

/** A file that we change to ask for a build, from a bundler that offers no other way. */
export interface RebuildTrigger {
  readonly path: string;
  /** Repeats, ever more slowly, until it is acknowledged: the bundler may not be watching the file yet. */
  request(): void;
  acknowledge(): void;
  remove(): void;
}

export function createRebuildTrigger(): RebuildTrigger {
  const folder = mkdtempSync(join(tmpdir(), `${NAME}-`));
  const path = join(folder, "changes");
  let requests = 0;
  let timer: NodeJS.Timeout | undefined;

  function request(delay: number): void {
    clearTimeout(timer);
    // A long watch may outlive a clearing of the temporary folder.
    mkdirSync(folder, { recursive: true });
    onceReleased(() => writeFileSync(path, String(++requests)));
    timer = setTimeout(request, delay, Math.min(delay * 2, LAST_REPEAT_MS)).unref();
  }

  writeFileSync(path, "");
  return {
    path,
    request: () => request(FIRST_REPEAT_MS),
    acknowledge: () => clearTimeout(timer),
    remove() {
      clearTimeout(timer);
      onceReleased(() => rmSync(folder, { recursive: true, force: true }));
    },
  };
}
