import type { Place } from "../../../schema/model/places.js";
import { quote } from "../../diagnostics/problem.js";
import { namesIn, NO_LIST, type Contributed } from "../contributed.js";
import { placeOf } from "../../read/json.js";
import type { Members } from "../json-file.js";
import type { Contributions } from "./contributions.js";
import { meaningOfDeclaration, meaningOfItem } from "./meaning.js";
import { mergeKeybindings, mergeList, subjectOf, type Merged, type Slot } from "./merge.js";
import { rewrite } from "./rewrite.js";

export interface EntryChange {
  readonly kind: NonNullable<Slot["change"]> | "removed";
  /** Such as `the command "notes.add"`. */
  readonly subject: string;
  /** Of the entry as it stands, or of the list that lacks it. */
  readonly place: Place;
}

export interface Update {
  readonly changes: readonly EntryChange[];
  /** Absent if nothing changes. */
  readonly text: string | undefined;
}

const NOUNS: Readonly<Record<string, string>> = {
  commands: "the command",
  keybindings: "a keybinding of",
  submenus: "the submenu",
};

const hasChanges = ([, { slots, removed }]: readonly [string, Merged]): boolean =>
  removed.length > 0 || slots.some(({ change }) => change);

/** Events are only ever added, since nothing tells ours from those that the author wrote. */
function missingEvents({ activationEvents }: Contributed, wanted: Contributions): string[] {
  const present = new Set<unknown>(activationEvents?.children?.map(({ value }): unknown => value));
  return present.has("*") ? [] : wanted.activationEvents.filter((event) => !present.has(event));
}

/** What it takes for the file to have the manifest's contributions. */
export function updateOf(current: Contributed, wanted: Contributions): Update {
  const declared = (list: "commands" | "submenus", name: string): Set<unknown> =>
    namesIn([...current[list].entries, ...wanted[list].map((members) => ({ members }))], name);
  const [commands, submenus] = [declared("commands", "command"), declared("submenus", "id")];
  const isOwned = ({ command, submenu }: Members): boolean =>
    command === undefined ? submenus.has(submenu) : commands.has(command);
  const declarations = { isOwned: () => true, meaningOf: meaningOfDeclaration };

  const lists = Object.entries({
    commands: mergeList(current.commands, wanted.commands, declarations),
    keybindings: mergeKeybindings(current.keybindings, wanted.keybindings, isOwned),
    submenus: mergeList(current.submenus, wanted.submenus, declarations),
  }).filter(hasChanges);
  const menus = [...new Set([...current.menus.keys(), ...wanted.menus.keys()])]
    .map((name) => {
      const [list, items] = [current.menus.get(name) ?? NO_LIST, wanted.menus.get(name) ?? []];
      return [name, mergeList(list, items, { isOwned, meaningOf: meaningOfItem })] as const;
    })
    .filter(hasChanges);

  function changesIn({ list, slots, removed }: Merged, describe: (name: string) => string): EntryChange[] {
    const all = [
      ...slots,
      ...removed.map((old) => ({ members: old.members, old, change: "removed" as const })),
    ];
    return all.flatMap(({ members, old, change }) => {
      const name = subjectOf(members);
      const { offset } = old?.node ?? list.node ?? current.root;
      const subject = describe(typeof name === "string" ? quote(name) : "without a name");
      return change ? { kind: change, subject, place: placeOf(current.file, { offset, length: 1 }) } : [];
    });
  }

  const events = missingEvents(current, wanted);
  const changes = [
    ...events.map((event): EntryChange => {
      const { offset } = current.activationEvents ?? current.root;
      const place = placeOf(current.file, { offset, length: 1 });
      return { kind: "added", subject: `the activation event ${quote(event)}`, place };
    }),
    ...lists.flatMap(([list, merged]) => changesIn(merged, (name) => `${NOUNS[list]} ${name}`)),
    ...menus.flatMap(([menu, merged]) =>
      changesIn(merged, (name) => `the item ${name} of the menu ${quote(menu)}`),
    ),
  ];
  return {
    changes,
    text:
      changes.length > 0
        ? rewrite(current, { lists: new Map(lists), menus: new Map(menus), events })
        : undefined,
  };
}
