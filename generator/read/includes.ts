import { dirname } from "node:path";
import { byCodeUnits } from "../../schema/model/names.js";
import { displayPath } from "../../schema/model/places.js";
import { cannotRead, quote, type Report } from "../diagnostics/problem.js";
import { hashOf } from "../hash.js";
import { createAllowance, type Allowance } from "./allowance.js";
import { readDocument, type ManifestDocument } from "./document.js";
import type { FileSource } from "./files.js";
import { adviseOnInclude, readingsOf } from "./globs.js";

export interface Search {
  readonly pattern: string;
  readonly folder: string;
  readonly found: readonly string[];
}

/** Everything that reading depended on, for the cache and the watcher. */
export interface Inputs {
  readonly files: readonly { readonly path: string; readonly hash: string }[];
  readonly searches: readonly Search[];
  /** Files that would have been read if they were there. */
  readonly absent?: readonly string[];
}

export interface Documents {
  /** The manifest, then its includes in an order that does not depend on how they were listed. */
  readonly documents: readonly ManifestDocument[];
  readonly inputs: Inputs;
  /** False when a file is missing or unreadable, so a name that is not found may yet be declared. */
  readonly complete: boolean;
  /** What is left for resolving. Absent when reading used it up. */
  readonly allowance: Allowance | undefined;
}

/** Parsed files by path, which a watcher keeps between builds. */
export type DocumentCache = Map<string, { readonly hash: string; readonly document: ManifestDocument }>;

export interface ReadOptions {
  readonly source: FileSource;
  /** Messages give paths relative to it. */
  readonly cwd: string;
  readonly cache?: DocumentCache;
}

/** Reads a manifest and all it includes. A file that is reached again, as in a cycle, is passed over. */
export function readDocuments(
  manifest: string,
  { source, cwd, cache }: ReadOptions,
  report: Report,
): Documents {
  const files: { path: string; hash: string }[] = [];
  const searches: Search[] = [];
  const seen = new Set([source.identify(manifest)]);
  const allowance = createAllowance();
  let complete = true;

  function read(path: string): ManifestDocument {
    let bytes: ReturnType<FileSource["read"]>;
    try {
      bytes = source.read(path);
    } catch (error) {
      throw cannotRead(path, cwd, error);
    }
    const hash = hashOf(bytes);
    files.push({ path, hash });
    const cached = cache?.get(path);
    const stands =
      cached?.hash === hash && cached.document.spent && allowance.spendIfLeft(cached.document.spent);
    const document = stands ? cached.document : readDocument(path, bytes, allowance);
    cache?.set(path, { hash, document });
    return document;
  }

  /** Patterns that matched nothing are recorded too, since a new file could give them a match. */
  function search(written: string, folder: string): string[] {
    for (const pattern of readingsOf(written)) {
      const found = pattern ? source.find(pattern, folder) : [];
      searches.push({ pattern, folder, found });
      if (found.length > 0) return found;
    }
    return [];
  }

  const main = read(manifest);
  const documents = [main];
  for (const { path, root } of documents) {
    const patterns = root?.get("include");
    if (!root || root.lost("include") || patterns?.list?.some((item) => item.broken)) complete = false;
    for (const pattern of patterns?.items() ?? []) {
      const found = search(pattern.text, dirname(path));
      if (found.length === 0) {
        const advice = adviseOnInclude(pattern.text);
        report("include-not-found", pattern, `No file matches ${quote(pattern.text)}. ${advice}`);
        complete = false;
      }
      for (const file of found) {
        const identity = source.identify(file);
        // One message is enough, and the files that follow would each get it.
        if (!seen.has(identity) && documents.at(-1)?.spent) documents.push(read(file));
        seen.add(identity);
      }
    }
  }

  const orderOf = (document: ManifestDocument): string => displayPath(document.path, dirname(manifest));
  const included = documents.slice(1).sort((a, b) => byCodeUnits(orderOf(a), orderOf(b)));
  return {
    documents: [main, ...included],
    inputs: { files, searches },
    complete,
    allowance: documents.at(-1)?.spent && allowance,
  };
}
