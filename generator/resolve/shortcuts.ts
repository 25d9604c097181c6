import { KEY_PLATFORMS } from "../../runtime/ground/keys/platforms.js";
import { spellShortcut } from "../../runtime/ground/keys/chords.js";
import { parseShortcut } from "../../runtime/ground/keys/parse.js";
import type { RawShortcut } from "../../schema/manifest.js";
import type { Action, Shortcut } from "../../schema/model/model.js";
import { optionsOf } from "../../schema/model/shape-queries.js";
import type { Located } from "../read/located.js";
import type { ActionInput } from "./action-input.js";
import { memberShape, resolveFixedInput } from "./fixed-input.js";
import { nameIn } from "./names.js";
import type { Scope } from "./scope.js";
import { explainJoiner, explainProblem } from "./shortcut-mistakes.js";
import { resolveMembers } from "./vscode.js";
import { resolveWhen } from "./when.js";
import { isExact, isSpoilt, valueAsMeant } from "./written-values.js";

const PLATFORMS: readonly Shortcut["platform"][] = ["default", ...KEY_PLATFORMS];

function resolveInput(node: Located, input: ActionInput, scope: Scope): Shortcut["input"] {
  const members = [...(node.members?.values() ?? [])];
  if (isSpoilt(node)) return undefined;
  const given = members.map((member) => {
    const { name, text } = member;
    const options = optionsOf(memberShape(input.shape, name, scope.types), scope.types);
    const value = valueAsMeant(member, { kind: "union", members: options });
    if (value === member.value && !isExact(member))
      scope.report("invalid-input", member, "This holds a number that cannot be kept exactly.");
    return { name, value, text, place: options.length > 0 && !member.isBlank ? member : member.label };
  });
  const fixed = resolveFixedInput(given, node.label, input, "a shortcut", scope);
  return given.length > 0 || input.shape ? fixed : undefined;
}

const isVerbatim = (item: Located<RawShortcut>): boolean => !!item.get("verbatim")?.value;

function resolveShortcut(
  item: Located<RawShortcut>,
  platform: Shortcut["platform"],
  actionInput: ActionInput,
  scope: Scope,
): Shortcut | undefined {
  const [place, inputNode] = [item.members ? item.get("key") : item, item.get("input")];
  const input = inputNode && resolveInput(inputNode, actionInput, scope);
  const when = resolveWhen(item.get("when"), scope);
  const vscode = { yieldsTo: item.get("yieldsTo")?.text, members: resolveMembers(item.get("vscode"), scope) };
  if (!place) return undefined;
  const priority = item.get("priority")?.value ?? 0;
  const [whileTyping, repeat] = [item.get("whileTyping")?.value, item.get("repeat")?.value];
  const rest = { platform, input, when, priority, whileTyping, repeat, vscode, place };
  if (isVerbatim(item)) return { text: nameIn(place, scope), ...rest };
  const parsed = parseShortcut(place.text);
  const mistake = "problem" in parsed ? explainProblem(parsed, place) : explainJoiner(parsed.chords, place);
  if (mistake) scope.report("invalid-shortcut", place, mistake);
  return "problem" in parsed ? undefined : { text: spellShortcut(parsed.chords), ...rest };
}

export function resolveShortcuts(
  node: Located | undefined,
  input: ActionInput,
  scope: Scope,
): Pick<Action, "shortcuts" | "keyPlatforms"> & { readonly verbatim: readonly Shortcut[] } {
  const verbatim: Shortcut[] = [];
  const shortcuts: Shortcut[] = [];
  const keyPlatforms: Shortcut["platform"][] = [];
  const byPlatform = ["key", "input", "when"].some((key) => node?.members?.has(key))
    ? undefined
    : node?.members;
  for (const platform of node ? PLATFORMS : []) {
    const list = byPlatform ? byPlatform.get(platform) : platform === "default" && node;
    if (!list || list.broken) continue;
    keyPlatforms.push(platform);
    const seen = new Set<string>();
    for (const item of (list as Located<RawShortcut[]>).items()) {
      const shortcut = resolveShortcut(item, platform, input, scope);
      const identity = JSON.stringify([
        shortcut?.text,
        shortcut?.input,
        shortcut?.when?.text,
        shortcut?.priority,
        shortcut?.whileTyping,
        shortcut?.repeat,
        shortcut?.vscode,
      ]);
      if (shortcut && !seen.has(identity)) (isVerbatim(item) ? verbatim : shortcuts).push(shortcut);
      seen.add(identity);
    }
  }
  return { shortcuts, keyPlatforms, verbatim };
}
