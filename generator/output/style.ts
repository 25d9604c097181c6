import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { hashOf } from "../hash.js";
import type { OutputSettings } from "../../schema/model/model.js";
import { findPrettierSetup, type PrettierSetup } from "./prettier-config.js";

export interface Style {
  readonly prettier: PrettierSetup | undefined;
  /** Equal only when the same text would be formatted the same way. */
  readonly fingerprint: string;
}

export async function findStyle(
  output: OutputSettings,
  manifest: string,
  fileNames: readonly string[],
): Promise<Style> {
  const prettier = findPrettierSetup(output, manifest);
  if (!prettier?.dynamic) return { prettier, fingerprint: prettier?.fingerprint ?? "unformatted" };
  const { startThread } = await import("./thread.js");
  const thread = startThread();
  // Settings that cannot be loaded are reported when a file is formatted, which an empty answer forces.
  const settings = await thread
    .describeSettings(
      fileNames.map((name) => join(output.dir, name)),
      prettier,
    )
    .catch(() => "");
  thread.close();
  return { prettier, fingerprint: settings ? hashOf(settings) : randomUUID() };
}
