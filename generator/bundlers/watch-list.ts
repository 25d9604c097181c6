import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { BuildReport } from "../builder.js";
import { splitGlob } from "../read/globs.js";
import type { Search } from "../read/includes.js";
import { filterFor, targetsOf } from "../watch/targets.js";

/** For a bundler that watches files, and the names in folders. Neither need exist. */
export interface WatchList {
  readonly watchFiles: string[];
  readonly watchDirs: string[];
}

function foldersIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

/** Every folder in which a new match could appear. */
function foldersSearched(search: Search, skipped: readonly string[]): string[] {
  const { base, glob } = splitGlob(search.pattern);
  if (!glob) return [];
  const filter = filterFor({ files: [], globs: [search] }, search.folder);
  const folders = [resolve(search.folder, base)];
  for (const folder of folders) {
    folders.push(
      ...foldersIn(folder).filter((path) => filter.leadsToTarget(path) && !skipped.includes(path)),
    );
  }
  return folders;
}

/** `skipped` are the bundler's own output folders, where each build may leave new names. */
export function watchListOf(report: BuildReport, skipped: readonly string[]): WatchList {
  return {
    watchFiles: [...targetsOf(report).files],
    watchDirs: report.inputs.searches.flatMap((search) => foldersSearched(search, skipped)),
  };
}
