import { shortcutsFor } from "../../../access/keys.js";
import { suppliesPresenters } from "../../../access/manifest.js";
import { shielded } from "../../../ground/callbacks.js";
import { getMember } from "../../../ground/shapes/objects.js";
import { explainReason, type Binding, type Reason } from "../../../index.js";
import { showShortcut } from "../keys/format.js";
import { keyPlatformOf } from "../keys/shown.js";
import type { Surface } from "../surface.js";
import type { PaletteOptions } from "./options.js";
import { canSupply } from "./questions.js";
import { match, searchable, termsOf, type Searchable, type Texts } from "./search.js";

/** One action as the palette offers it now. */
export interface Command {
  readonly action: Binding;
  readonly title: string;
  /** Its category, or else the title of its feature. */
  readonly group: string;
  /** Why it cannot run; absent when it can. */
  readonly reason: string | undefined;
  readonly checked: boolean | undefined;
  /** As the platform writes it. */
  readonly shortcut: string | undefined;
}

const DRAWN = ["action", "title", "group", "reason", "checked", "shortcut"] as const;

export interface Result {
  readonly command: Command;
  readonly recent: boolean;
  /** The indexes of the title's matched characters. */
  readonly places: readonly number[];
}

export interface Catalogue {
  readonly explain: (reasons: readonly Reason[]) => string;
  /** Validates every action, and says whether anything differs from the last time. */
  readonly update: () => boolean;
  readonly search: (query: string, recents: readonly string[]) => Result[];
}

export function createCatalogue(surface: Surface, sender: Element, options: PaletteOptions): Catalogue {
  const { session, manifest, report } = surface;
  const prepared = new Map<string, Searchable>();
  const offered = new Map<Binding, boolean>();
  let commands: Command[] = [];

  function explain(reasons: readonly Reason[]): string {
    const word = (reason: Reason): string =>
      shielded(() => options.explain?.(reason), report) ?? explainReason(reason);
    return [...new Set(reasons.map(word))].join(". ");
  }

  /** What could only ever be refused is left out. */
  function isOffered(action: Binding): boolean {
    const possible =
      offered.get(action) ??
      ((!action.presenter || suppliesPresenters(session, action)) && canSupply(action, manifest.types));
    offered.set(action, possible);
    return possible && (!options.filter || !!shielded(() => options.filter?.(action), report));
  }

  const featureTitle = ({ feature }: Binding): string => getMember(manifest.features, feature)?.title ?? "";

  function update(): boolean {
    const before = commands;
    const call = { sender, source: "ui" } as const;
    const platform = keyPlatformOf(session);
    const shortcutsOf = shortcutsFor(session, platform, call);
    commands = session
      .list(call)
      .filter(({ action, state }) => state !== "hidden" && isOffered(action))
      .map(({ action, title, state, reasons, checked }) => {
        const [shortcut] = shortcutsOf({ action });
        return {
          action,
          title,
          group: action.category ?? featureTitle(action),
          reason: state === "active" ? undefined : explain(reasons),
          checked,
          shortcut: shortcut && showShortcut(surface.language, shortcut, platform),
        };
      });
    const differs = (command: Command, index: number): boolean =>
      DRAWN.some((member) => command[member] !== before[index]?.[member]);
    if (commands.length !== before.length || commands.some(differs)) return true;
    commands = before;
    return false;
  }

  function prepare(text: string): Searchable {
    // Titles that keep changing must not pile up.
    if (prepared.size > 6 * commands.length) prepared.clear();
    const ready = prepared.get(text) ?? searchable(text);
    prepared.set(text, ready);
    return ready;
  }

  const textsOf = ({ action, title, group }: Command): Texts => ({
    title: prepare(title),
    keywords: action.keywords && prepare(action.keywords.join(" ")),
    other: () => prepare(`${group} ${featureTitle(action)} ${action.id} ${action.description ?? ""}`),
  });

  function search(query: string, recents: readonly string[]): Result[] {
    const terms = termsOf(query, () => commands.map(({ title }) => prepare(title)));
    const results: (Result & { readonly score: number })[] = [];
    for (const command of commands) {
      const { action, reason } = command;
      const found = terms.length ? match(textsOf(command), terms) : { score: 0, places: [] };
      if (!found) continue;
      const age = recents.indexOf(action.id);
      const score = found.score + (age < 0 ? 0 : 12 - age) - (reason === undefined ? 0 : 15);
      results.push({ command, places: found.places, recent: age >= 0, score });
    }
    return results.sort((a, b) => b.score - a.score);
  }

  return { explain, update, search };
}
