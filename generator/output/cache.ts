// The cache holds hashes only, and each is compared with the disk before it is believed.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { hashOf } from "../hash.js";
import { buildId, versionOf } from "../installation.js";
import type { OutputSettings } from "../../schema/model/model.js";
import { disk } from "../read/files.js";
import type { Inputs } from "../read/includes.js";
import { isFile } from "../read/is-file.js";
import { replaceFile, type Folder } from "./folder.js";

export interface CachedFile {
  readonly name: string;
  /** For a feature's module, the hash of the part of the manifest that it was made from. */
  readonly source: string | undefined;
  /** The hash of the structure that was printed. */
  readonly structure: string;
  /** The hash of the text that came of it. */
  readonly content: string;
  /** Whether a formatter ended its lines in CRLF. With no formatter, either ending will do. */
  readonly crlf: boolean | undefined;
}

/** What the last good build read and wrote. */
export interface BuildRecord {
  readonly inputs: Inputs;
  readonly output: OutputSettings;
  /** Stands for the formatters and their settings. */
  readonly style: string;
  readonly files: readonly CachedFile[];
  readonly actions: number;
  /** Warnings are not kept, so the manifest must be read again to repeat them. */
  readonly warned: boolean;
  /** Set if the manifest leaves the extension to the default, so that a tool added to the project may call for advice. */
  readonly unsetExtension: { readonly needed: string | undefined } | undefined;
}

export interface BuildCache {
  read(): BuildRecord | undefined;
  write(record: BuildRecord): void;
}

function cacheFolder(folder: string): string {
  if (existsSync(join(folder, "node_modules"))) return join(folder, "node_modules", ".cache", "actions-gen");
  if (dirname(folder) !== folder) return cacheFolder(dirname(folder));
  return join(process.env["XDG_CACHE_HOME"] || join(homedir(), ".cache"), "actions-gen");
}

/** Changes with anything of ours that could change the output. */
function toolchain(): string {
  return [buildId(), versionOf(), ...["prettier", "ts-morph", "yaml"].map((name) => versionOf(name))].join(
    " ",
  );
}

/** A cache that cannot be read or written only makes builds slower, so its faults are not reported. */
export function openCache(manifest: string, out: string | undefined): BuildCache {
  const key = JSON.stringify([manifest, out]);
  const path = (): string => join(cacheFolder(dirname(manifest)), `${hashOf(key)}.json`);
  const seal = (body: string): string => hashOf(key + toolchain() + body);
  return {
    read() {
      try {
        const [stamp, body = ""] = readFileSync(path(), "utf8").split("\n");
        return stamp === seal(body) ? (JSON.parse(body) as BuildRecord) : undefined;
      } catch {
        return undefined;
      }
    },
    write(record) {
      try {
        const body = JSON.stringify(record);
        replaceFile(path(), `${seal(body)}\n${body}`, ".");
      } catch {
        // The next build is only slower for it.
      }
    },
  };
}

export function isIntact({ name, content, crlf }: CachedFile, folder: Folder): boolean {
  return folder.ours.get(name) === content && (crlf === undefined || crlf === folder.crlf.has(name));
}

export function inputsUnchanged({ files, searches, absent = [] }: Inputs): boolean {
  try {
    return (
      !absent.some(isFile) &&
      files.every(({ path, hash }) => hashOf(disk.read(path)) === hash) &&
      searches.every(
        ({ pattern, folder, found }) => disk.find(pattern, folder).join("\0") === found.join("\0"),
      )
    );
  } catch {
    return false;
  }
}
