import { isDeepStrictEqual } from "node:util";
import { KEY_PLATFORMS, keyListsFor, modOn } from "../../runtime/ground/keys/platforms.js";
import { pressesOf, spellShortcut } from "../../runtime/ground/keys/chords.js";
import { keysNeededBy } from "../../schema/model/expression-queries.js";
import type { Action, Feature, Model, Shortcut } from "../../schema/model/model.js";
import type { Finding } from "./finding.js";
import { isTyped } from "./takes-typing.js";

interface Claim {
  readonly action: Action;
  readonly shortcut: Shortcut;
}

/** Equal for two shortcuts that the manifest makes active at just the same times. */
function conditionsOf({ action, shortcut }: Claim, features: ReadonlyMap<string, Feature>): string {
  const gates = new Set<string>();
  for (let at = features.get(action.featureId); at; at = features.get(at.parentId ?? "")) {
    // A toggle is keyed by its feature, so two that read alike are still two switches.
    for (const [kind, rule] of Object.entries(at.constraints ?? {})) {
      gates.add(JSON.stringify([kind, kind === "toggle" ? at.id : rule]));
    }
  }
  for (const condition of [
    action.when,
    action.visible,
    action.access?.when,
    shortcut.when,
    ...action.featureConditions,
    ...action.featureAccess,
  ]) {
    if (condition) gates.add(JSON.stringify(condition.expression));
  }
  return JSON.stringify([[...new Set(keysNeededBy(action))].sort(), [...gates].sort(), shortcut.priority]);
}

function runsInFields({ text, whileTyping }: Shortcut, { vscode }: Model): boolean {
  return whileTyping ?? (!!vscode || !pressesOf(text, "Mod").slice(0, 1).some(isTyped));
}

function describe({ action, shortcut }: Claim, first: Claim, platforms: readonly string[]): Finding {
  const where = platforms.length < KEY_PLATFORMS.length ? ` on ${platforms.join(", ")}` : "";
  const spelling = first.shortcut.text === shortcut.text ? "" : ` (as ${first.shortcut.text})`;
  const rival = first.action === action ? "it with other input" : first.action.id;
  return {
    message: `The shortcut ${shortcut.text} of ${action.id} also runs ${rival}${spelling}${where}, and nothing tells them apart. Change one, or give them different "when" or "needs".`,
    place: shortcut.place,
    other: first.shortcut.place,
  };
}

export function shortcutClashes(model: Model): Finding[] {
  const { actions, allFeatures } = model;
  const features = new Map(allFeatures.map((feature) => [feature.id, feature]));
  const claims = new Map<string, Claim>();
  const findings: Finding[] = [];
  // An action that silences the lint claims nothing, so that it cannot hide a clash between two others.
  for (const action of actions.filter(({ ignore }) => !ignore.includes("shortcut-clash"))) {
    for (const shortcut of action.shortcuts) {
      const conditions = conditionsOf({ action, shortcut }, features);
      const rivals = new Map<Shortcut, { readonly first: Claim; readonly platforms: string[] }>();
      for (const platform of KEY_PLATFORMS) {
        if (keyListsFor(platform).find((list) => action.keyPlatforms.includes(list)) !== shortcut.platform)
          continue;
        const key = JSON.stringify([
          platform,
          spellShortcut(pressesOf(shortcut.text, modOn(platform))),
          conditions,
        ]);
        const first = claims.get(key);
        const isForFields = first && !runsInFields(first.shortcut, model) && runsInFields(shortcut, model);
        // A late action leaves the key to the next while it has no handler.
        if (!first || isForFields || (first.action !== action && first.action.settings.late))
          claims.set(key, { action, shortcut });
        else if (first.action !== action || !isDeepStrictEqual(first.shortcut.input, shortcut.input)) {
          const platforms = [...(rivals.get(first.shortcut)?.platforms ?? []), platform];
          rivals.set(first.shortcut, { first, platforms });
        }
      }
      for (const { first, platforms } of rivals.values()) {
        findings.push(describe({ action, shortcut }, first, platforms));
      }
    }
  }
  return findings;
}
