// Lets a build skip the features whose text has not changed, without making their modules to compare them.

import { hashOf } from "../hash.js";
import type { ManifestDocument } from "../read/document.js";
import type { Inputs } from "../read/includes.js";

/**
 * For each top-level feature, by its key, a hash of all that its module can depend on. That is its own text, and
 * everything else that was read apart from the other features.
 */
export function hashFeatureSources(
  documents: readonly ManifestDocument[],
  inputs: Inputs,
): Map<string, string> {
  const shared = new Map(inputs.files.map(({ path, hash }) => [path, [hash]]));
  const ownTexts = new Map<string, string>();
  for (const { path, root, hasAliases } of documents) {
    if (!root) continue;
    const { text } = root.file;
    const outside: string[] = [];
    let done = 0;
    for (const { name, label, end } of root.get("features")?.entries() ?? []) {
      ownTexts.set(name, `${path}\n${text.slice(label.start, end)}`);
      outside.push(text.slice(done, label.start));
      done = end;
    }
    // An alias may repeat part of a feature anywhere else, so all of such a file stays shared.
    if (!hasAliases) shared.set(path, [...outside, text.slice(done)]);
  }
  const sharedHash = hashOf(JSON.stringify([...shared]));
  return new Map([...ownTexts].map(([key, text]) => [key, hashOf(sharedHash + text)]));
}
