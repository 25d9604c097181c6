import { shortcutsFor } from "../../../access/keys.js";
import { suppliesPresenters } from "../../../access/manifest.js";
import { shielded } from "../../../ground/callbacks.js";
import { categoryOf, descriptionOf, featureTitleOf, keywordsOf } from "../../../ground/messages/manifest.js";
import { getMember } from "../../../ground/shapes/objects.js";
import type { Binding } from "../../../index.js";
import { showPresses } from "../../../ground/keys/format.js";
import { keyPlatformOf } from "../keys/platform.js";
import type { Surface } from "../surface.js";
import type { PaletteOptions } from "./options.js";
import { canSupply, questionsOf } from "./questions.js";
import { match, searchable, termsOf, type Searchable, type Texts } from "./search.js";
import type { Words } from "./words.js";

/** One action as the palette offers it now. */
export interface Command {
  readonly action: Binding;
  readonly title: string;
  /** Its category, or else the title of its feature. */
  readonly group: string;
  /** Why it cannot run; absent when it can. */
  readonly reason: string | undefined;
  readonly checked: boolean | undefined;
  /** Its first shortcut, as the platform writes it. */
  readonly presses: readonly string[];
  readonly keywords: string;
  /** The other texts that it is found by. */
  readonly about: string;
}

const COMPARED = ["action", "title", "group", "reason", "checked", "keywords", "about"] as const;

const isSame = (a: Command, b: Command | undefined): boolean =>
  COMPARED.every((member) => a[member] === b?.[member]) && a.presses.join() === b?.presses.join();

export interface Result {
  readonly command: Command;
  readonly recent: boolean;
  /** The indexes of the title's matched characters. */
  readonly places: readonly number[];
}

export interface Catalogue {
  /** Validates every action, and says whether anything differs from the last time. */
  readonly update: () => boolean;
  readonly search: (query: string, recents: readonly string[]) => Result[];
}

export function createCatalogue(
  surface: Surface,
  sender: Element,
  options: PaletteOptions,
  words: Words,
): Catalogue {
  const { session, manifest, language, report } = surface;
  const prepared = new Map<string, Searchable>();
  let commands: Command[] = [];

  /** Whether the palette could run the action at all. One that it could not is left out. */
  function isOffered(action: Binding): boolean {
    const possible = (!action.presenter || suppliesPresenters(session, action)) && canSupply(surface, action);
    return possible && (!options.filter || !!shielded(() => options.filter?.(action), report));
  }

  function featureTitle(action: Binding): string {
    const feature = getMember(manifest.features, action.feature);
    return feature ? featureTitleOf(language, feature) : "";
  }

  /** Such an action has no state to show yet: that of a radio group depends on the answer. */
  const asksForInput = (action: Binding): boolean =>
    questionsOf(surface, action).some(({ required }) => required);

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
        const feature = featureTitle(action);
        const group = categoryOf(language, action) ?? feature;
        return {
          action,
          title,
          group,
          reason: state === "active" ? undefined : words.reasons(reasons),
          checked: checked === undefined || asksForInput(action) ? undefined : checked,
          presses: shortcut ? showPresses(language, shortcut, platform) : [],
          keywords: keywordsOf(language, action.id, action.keywords).join(" "),
          about: `${group} ${feature} ${action.id} ${descriptionOf(language, action) ?? ""}`,
        };
      });
    const differs = (command: Command, index: number): boolean => !isSame(command, before[index]);
    if (commands.length !== before.length || commands.some(differs)) return true;
    commands = before;
    return false;
  }

  function prepare(text: string): Searchable {
    // The cache is emptied now and then, or titles that keep changing would fill it.
    if (prepared.size > 6 * commands.length) prepared.clear();
    const ready = prepared.get(text) ?? searchable(text);
    prepared.set(text, ready);
    return ready;
  }

  const textsOf = ({ title, keywords, about }: Command): Texts => ({
    title: prepare(title),
    keywords: keywords ? prepare(keywords) : undefined,
    other: () => prepare(about),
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

  return { update, search };
}
