// The first list: the actions, their values, and the app's records.

import { showPresses } from "../../../ground/keys/format.js";
import { searchActions, searchRecords, type ActionRow } from "../../ui/index.js";
import { keyPlatformOf } from "../keys/platform.js";
import type { Surface } from "../surface.js";
import type { Listing } from "./finder.js";
import type { PaletteOptions } from "./options.js";
import type { Recents } from "./recents.js";
import type { Line } from "./row.js";
import { inSections } from "./sections.js";
import type { Words } from "./words.js";

interface CommandSetting {
  readonly words: Words;
  readonly sender: Element;
  readonly options: PaletteOptions;
  readonly recents: Recents;
  /** Told that more lines have come. */
  readonly onAnswer: () => void;
}

export function listCommands({ session }: Surface, setting: CommandSetting): Listing {
  const { words, sender, options, recents } = setting;
  const call = { sender, source: "ui" } as const;
  const where = { sender, filter: options.filter, platform: keyPlatformOf(session) };
  const recent = recents.read();
  let query = "";
  let commands: ActionRow[] = [];
  let records: ActionRow[] = [];
  let awaited = false;
  let asking: AbortController | undefined;

  const reasonFor = ({ identifier, reason }: ActionRow): string | undefined =>
    reason !== undefined && options.explain
      ? words.reasons(session.validate(identifier, call).reasons)
      : reason;

  const findCommands = (): ActionRow[] => searchActions(session, query, { ...where, recent });

  function lineOf(row: ActionRow, isRecord: boolean): Line {
    const { identifier, shortcut } = row;
    return {
      ...row,
      key: identifier,
      isRecord,
      reason: reasonFor(row),
      recent: recent.includes(identifier),
      presses: shortcut ? showPresses(words.language, shortcut, where.platform) : [],
    };
  }

  function onRows(rows: ActionRow[]): void {
    // A menu or a key may name a record too.
    const listed = new Set(commands.map(({ identifier }) => identifier));
    const before = records.length;
    records = rows.filter(({ identifier }) => !listed.has(identifier));
    if (records.length !== before) setting.onAnswer();
  }

  async function findRecords(signal: AbortSignal): Promise<void> {
    await searchRecords(session, query, { ...where, signal, onRows });
    if (signal.aborted) return;
    awaited = false;
    if (!commands.length && !records.length) setting.onAnswer();
  }

  function isStillOffered({ identifier }: ActionRow): boolean {
    const found = session.resolve(identifier);
    return found.ok && session.validate(found.action, call).state === "active";
  }

  return {
    search(next) {
      asking?.abort();
      asking = new AbortController();
      query = next;
      commands = findCommands();
      records = [];
      awaited = !!query.trim();
      if (awaited) void findRecords(asking.signal);
    },
    // Records are not asked for again, since asking may itself make the app refresh.
    update() {
      const before = JSON.stringify([commands, records]);
      commands = findCommands();
      records = records.filter(isStillOffered);
      return JSON.stringify([commands, records]) !== before;
    },
    results() {
      const lines = [
        ...commands.map((row) => lineOf(row, false)),
        ...records.map((row) => lineOf(row, true)),
      ];
      return {
        // Search results stay in the order of their scores, so headings are shown only while the query is empty.
        lines: query.trim() ? lines : inSections(lines, words),
        first: 0,
        count: words.results(lines.length),
        empty: words.text(awaited ? "searching" : "noResults"),
      };
    },
    stop: () => asking?.abort(),
  };
}
