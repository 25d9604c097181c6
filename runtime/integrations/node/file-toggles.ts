import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { clearInterval, setInterval } from "node:timers";
import { registrations, shielded } from "../../ground/callbacks.js";
import { onceReleased } from "../../ground/held-files.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { ToggleSource } from "../../index.js";
import { absolutePath, fileError, realPath, replaceFile, unlessMissing, warn, withLock } from "./files.js";
import { noToggles, parseToggles, printToggles, type SavedToggles } from "./toggle-format.js";

/** The options of `fileToggles`. */
export interface FileTogglesOptions {
  /** How often to look for other processes' changes while anyone subscribes: 1,000 unless given. */
  readonly pollMs?: number;
  /** Told of a file that is corrupt or cannot be read. Unless given, that is a process warning. */
  readonly onError?: (error: Error) => unknown;
}

/** A toggle source that is kept in a file, for `gates.toggles`. */
export interface FileToggles extends ToggleSource {
  /** Saves the value before it returns, or throws and leaves the file as it was. */
  set(key: string, value: boolean | undefined): void;
  /** Calls `onChange` when a toggle changes, in this process or another, until the returned function is called. */
  subscribe(onChange: () => void): () => void;
}

const readText = (path: string): string =>
  unlessMissing(() => onceReleased(() => readFileSync(path, "utf8"))) ?? "";

function keepCopy(path: string): string {
  let copy = `${path}.corrupt`;
  for (let number = 2; existsSync(copy); number++) copy = `${path}.corrupt-${number}`;
  copyFileSync(path, copy);
  return copy;
}

/** Reads again under the lock, so that other processes' keys survive. Gives where a corrupt file was kept. */
function save(path: string, key: string, value: boolean | undefined): string | undefined {
  const target = realPath(path);
  mkdirSync(dirname(target), { recursive: true });
  return withLock(target, () => {
    const saved = parseToggles(readText(target));
    const copy = saved ? undefined : keepCopy(target);
    replaceFile(target, printToggles(saved ?? noToggles(), key, value));
    return copy;
  });
}

/**
 * Keeps the user's toggles in a JSON file, which is read at every check. Processes can share it: `set` takes a lock
 * and replaces the file atomically, and the lock of a dead process holds others up for 5 seconds at most.
 *
 * A corrupt file gives the defaults, and `set` first copies it to `NAME.corrupt`. A file that is unreadable or of a
 * later version makes toggles unknown, and is left alone.
 *
 * @example
 * createApp({ handlers, gates: { ...gates, toggles: fileToggles("settings/toggles.json") } });
 */
export function fileToggles(
  file:
    | string
    | {
        /** The `file:` address of a `URL`, which you may give in place of a path. */
        readonly href: string;
      },
  { pollMs = 1000, onError = warn }: FileTogglesOptions = {},
): FileToggles {
  const path = absolutePath(file);
  const listeners = registrations<() => void>();
  const report = (error: Error): unknown => shielded(() => onError(error), console.error);
  /** The file's text, or why there is none, as last read and as last told to subscribers. */
  let latest: string | undefined;
  let announced: string | undefined;
  let contents: SavedToggles | Error = noToggles();
  let timer: ReturnType<typeof setInterval> | undefined;

  /** Each state of the file is parsed once, and each problem reported once. */
  function load(): void {
    const before = latest;
    let problem: Error | undefined;
    try {
      latest = readText(path);
      if (latest === before) return;
      const saved = parseToggles(latest);
      contents = saved ?? noToggles();
      if (!saved) problem = new Error(`${path} is not a file of toggles, so the defaults apply`);
    } catch (cause) {
      contents = problem = fileError(`Could not read the toggles in ${path}`, cause);
      latest = problem.message;
    }
    if (problem && latest !== before) report(problem);
  }

  function announce(): void {
    load();
    if (latest === announced) return;
    announced = latest;
    for (const listener of listeners.items) shielded(listener, console.error);
  }

  return {
    get(key) {
      load();
      if (contents instanceof Error) throw contents;
      const value = getMember(contents.toggles, key);
      return typeof value === "boolean" ? value : undefined;
    },
    set(key, value) {
      if (value !== undefined && typeof value !== "boolean") {
        throw new TypeError(`The toggle ${key} takes true, false or undefined, not a ${typeof value}`);
      }
      try {
        const copy = save(path, key, value);
        if (copy) report(new Error(`${path} was corrupt and has been replaced; its text is kept in ${copy}`));
      } catch (cause) {
        throw fileError(`Could not save the toggle ${key} in ${path}`, cause);
      }
      announce();
    },
    // Polling outlasts what breaks a watcher: a replaced file, a missing folder, a network disk.
    subscribe(onChange) {
      if (!timer) {
        announce();
        timer = setInterval(announce, pollMs).unref();
      }
      const remove = listeners.add(onChange);
      return () => {
        remove();
        if (listeners.items.length) return;
        clearInterval(timer);
        timer = undefined;
      };
    },
  };
}
