import { KEY_PLATFORMS, keyListsFor, modOn } from "../../runtime/ground/grammar/key-platforms.js";
import { pressesOf, spellShortcut } from "../../runtime/ground/grammar/shortcut.js";
import type { Action, Feature, Model, Shortcut } from "../../schema/model/model.js";
import type { Finding } from "./finding.js";

interface Claim {
  readonly action: Action;
  readonly shortcut: Shortcut;
}

/** Equal for two actions that the manifest makes active at just the same times. */
function conditionsOf(action: Action, features: ReadonlyMap<string, Feature>): string {
  const gates = new Set<string>();
  for (let at = features.get(action.featureId); at; at = features.get(at.parentId ?? "")) {
    // A toggle is keyed by its feature, so two that read alike are still two switches.
    for (const [kind, rule] of Object.entries(at.constraints ?? {})) {
      gates.add(JSON.stringify([kind, kind === "toggle" ? at.id : rule]));
    }
  }
  return JSON.stringify([action.needs.toSorted(), action.when?.expression, [...gates].sort()]);
}

function describe({ action, shortcut }: Claim, first: Claim, platforms: readonly string[]): Finding {
  const where = platforms.length < KEY_PLATFORMS.length ? ` on ${platforms.join(", ")}` : "";
  const spelling = first.shortcut.text === shortcut.text ? "" : ` (as ${first.shortcut.text})`;
  return {
    message: `The shortcut ${shortcut.text} of ${action.id} also runs ${first.action.id}${spelling}${where}, and nothing tells them apart. Change one, or give them different "when" or "needs".`,
    place: shortcut.place,
    other: first.shortcut.place,
  };
}

export function shortcutClashes({ actions, allFeatures }: Model): Finding[] {
  const features = new Map(allFeatures.map((feature) => [feature.id, feature]));
  const claims = new Map<string, Claim>();
  const findings: Finding[] = [];
  // An action that silences the lint claims nothing, so that it cannot hide a clash between two others.
  for (const action of actions.filter(({ ignore }) => !ignore.includes("shortcut-clash"))) {
    const conditions = action.shortcuts.length > 0 && conditionsOf(action, features);
    for (const shortcut of action.shortcuts) {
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
        if (!first) claims.set(key, { action, shortcut });
        else if (first.action !== action) {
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
