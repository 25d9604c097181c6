import { suppliesPresenters } from "../../../access/manifest.js";
import { shielded } from "../../../ground/callbacks.js";
import { getMember } from "../../../ground/shapes/objects.js";
import { explainReason, type Binding, type Reason } from "../../../index.js";
import type { Surface } from "../surface.js";
import type { PaletteOptions } from "./options.js";
import { canSupply } from "./questions.js";
import { match, searchable, termsOf, type Searchable } from "./search.js";

/** One action as the palette offers it now. */
export interface Command {
  readonly action: Binding;
  readonly title: string;
  /** The title of its feature. */
  readonly group: string;
  /** Why it cannot run; absent when it can. */
  readonly reason: string | undefined;
}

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
      ((!action.presenter || suppliesPresenters(session)) && canSupply(action, manifest.types));
    offered.set(action, possible);
    return possible && (!options.filter || !!shielded(() => options.filter?.(action), report));
  }

  function update(): boolean {
    const before = commands;
    commands = session
      .list({ sender, source: "ui" })
      .filter(({ action, state }) => state !== "hidden" && isOffered(action))
      .map(({ action, title, state, reasons }) => ({
        action,
        title,
        group: getMember(manifest.features, action.feature)?.title ?? "",
        reason: state === "active" ? undefined : explain(reasons),
      }));
    const differs = ({ action, title, reason }: Command, index: number): boolean =>
      action !== before[index]?.action || title !== before[index].title || reason !== before[index].reason;
    if (commands.length !== before.length || commands.some(differs)) return true;
    commands = before;
    return false;
  }

  function prepare(text: string): Searchable {
    // Titles that keep changing must not pile up.
    if (prepared.size > 4 * commands.length) prepared.clear();
    const ready = prepared.get(text) ?? searchable(text);
    prepared.set(text, ready);
    return ready;
  }

  function search(query: string, recents: readonly string[]): Result[] {
    const terms = termsOf(query, () => commands.map(({ title }) => prepare(title)));
    const results: (Result & { readonly score: number })[] = [];
    for (const command of commands) {
      const { action, title, group, reason } = command;
      const other = (): Searchable => prepare(`${group} ${action.id} ${action.description ?? ""}`);
      const found = terms.length ? match(prepare(title), other, terms) : { score: 0, places: [] };
      if (!found) continue;
      const age = recents.indexOf(action.id);
      const score = found.score + (age < 0 ? 0 : 12 - age) - (reason === undefined ? 0 : 15);
      results.push({ command, places: found.places, recent: age >= 0, score });
    }
    return results.sort((a, b) => b.score - a.score);
  }

  return { explain, update, search };
}
