import { KEY_PLATFORMS } from "../../runtime/ground/grammar/key-platforms.js";
import { spellShortcut } from "../../runtime/ground/grammar/shortcut.js";
import { parseShortcut } from "../../runtime/ground/grammar/typed-shortcut.js";
import type { Action, Shortcut } from "../../schema/model/model.js";
import type { Report } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { explainJoiner, explainProblem } from "./shortcut-mistakes.js";

const PLATFORMS: readonly Shortcut["platform"][] = ["default", ...KEY_PLATFORMS];

export function resolveShortcuts(
  node: Located | undefined,
  report: Report,
): Pick<Action, "shortcuts" | "keyPlatforms"> {
  const shortcuts: Shortcut[] = [];
  const keyPlatforms: Shortcut["platform"][] = [];
  for (const platform of node ? PLATFORMS : []) {
    const list = node?.members ? node.members.get(platform) : platform === "default" && node;
    if (!list || list.broken) continue;
    keyPlatforms.push(platform);
    const seen = new Set<string>();
    for (const place of list.items()) {
      const parsed = parseShortcut(place.text);
      const mistake =
        "problem" in parsed ? explainProblem(parsed, place) : explainJoiner(parsed.chords, place);
      if (mistake) report("invalid-shortcut", place, mistake);
      if ("problem" in parsed) continue;
      const text = spellShortcut(parsed.chords);
      if (!seen.has(text)) shortcuts.push({ platform, text, place });
      seen.add(text);
    }
  }
  return { shortcuts, keyPlatforms };
}
