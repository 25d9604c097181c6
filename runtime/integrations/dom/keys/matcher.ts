import { isApple, modOn } from "../../../ground/keys/platforms.js";
import { pressesOf, spellShortcut } from "../../../ground/keys/chords.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { dismisses, mayDismiss } from "../overlays.js";
import { pathOf } from "../tree.js";
import { askForLayout, noteLayout } from "./layout.js";
import { belongsToTarget, isTextField } from "./focused-element.js";
import { guessOf, isNotAPress, readingsOf } from "./read-press.js";

/** How long a sequence waits for its next press. */
export const SEQUENCE_MS = 1500;

interface Branch<Item> {
  /** What the presses so far spell. */
  readonly items: Item[];
  /** What they could still become. */
  readonly longer: Item[];
  readonly next: Map<string, Branch<Item>>;
}

/** What the keys mean at the moment of one press. */
export interface Meaning<Item> {
  readonly isActive: (item: Item) => boolean;
  readonly run: (item: Item) => void;
  /** Told of a whole shortcut none of whose items is active. */
  readonly refuse?: (items: readonly Item[]) => void;
}

export type Entries<Item> = readonly (readonly [
  shortcut: string,
  item: Item,
  whileTyping?: boolean | undefined,
])[];

export interface Matcher<Item> {
  readonly onKeyDown: (event: KeyboardEvent) => void;
  /** Forgets a sequence that has been begun. */
  readonly reset: () => void;
  /** Puts other shortcuts in the place of those that it has. */
  readonly replace: (entries: Entries<Item>) => void;
}

function buildTree<Item>(entries: Entries<Item>, platform: KeyPlatform): Branch<Item> {
  const create = (): Branch<Item> => ({ items: [], longer: [], next: new Map() });
  const top = create();
  for (const [shortcut, item] of entries) {
    let branch = top;
    for (const chord of pressesOf(shortcut, modOn(platform))) {
      const press = spellShortcut([chord]);
      const next = branch.next.get(press) ?? create();
      branch.longer.push(item);
      branch.next.set(press, next);
      branch = next;
    }
    branch.items.push(item);
  }
  return top;
}

/** Which shortcuts a press may start depends on the focus, and a sequence stays among those that it started with. */
function buildTrees<Item>(
  entries: Entries<Item>,
  platform: KeyPlatform,
): Record<"outside" | "inField" | "typed", Branch<Item>> {
  const allowed = entries.filter(([, , whileTyping]) => whileTyping !== false);
  const insisting = entries.filter(([, , whileTyping]) => whileTyping);
  return {
    outside: buildTree(entries, platform),
    inField: buildTree(allowed, platform),
    typed: buildTree(insisting, platform),
  };
}

/**
 * `meaningOf` gives nothing for a press that is not the matcher's to answer. It is told whether the
 * press, or an earlier one of its sequence, was matched by a guess at the layout.
 */
export function createMatcher<Item>(
  entries: Entries<Item>,
  platform: KeyPlatform,
  meaningOf: (event: KeyboardEvent, guessed: boolean) => Meaning<Item> | undefined,
): Matcher<Item> {
  let trees = buildTrees(entries, platform);
  const apple = isApple(platform);
  /** `fallback` is the shorter shortcut that runs if the sequence goes no further. */
  let begun:
    | { branch: Branch<Item>; claimed: boolean; guessed: boolean; fallback: (() => void) | undefined }
    | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  askForLayout();

  function reset(): void {
    clearTimeout(timer);
    begun = undefined;
  }

  function giveUp(): void {
    const fallback = begun?.fallback;
    reset();
    fallback?.();
  }

  function follow(from: Branch<Item>, event: KeyboardEvent): boolean {
    const branches = readingsOf(event, apple).flatMap((reading) => from.next.get(reading) ?? []);
    const guess = branches.length ? undefined : from.next.get(guessOf(event, apple) ?? "");
    if (guess) branches.push(guess);
    const guessed = !!guess || (from === begun?.branch && begun.guessed);
    if (!branches[0]) return false;
    const meaning = !dismisses(event) && meaningOf(event, guessed);
    if (!meaning) return false;
    const { isActive, run, refuse } = meaning;
    const live = branches.find(({ items, longer }) => items.some(isActive) || longer.some(isActive));
    const branch = live ?? branches[0];
    const item = branch.items.find(isActive);
    const perform = item === undefined ? undefined : () => run(item);
    reset();
    // The browser keeps any key that does nothing here.
    if (live && !mayDismiss(event)) event.preventDefault();
    if (perform && (event.repeat || !branch.longer.some(isActive))) perform();
    else if (!event.repeat) {
      if (!live) refuse?.(branch.items);
      // An inactive sequence is followed too, or its last press would run something else.
      if (branch.next.size) {
        begun = { branch, claimed: !!live, guessed, fallback: perform };
        timer = setTimeout(giveUp, SEQUENCE_MS);
      }
    }
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    // No event tells of a change of layout, and the answer can come before the chord's key does.
    if (/^(Control|Meta)$/.test(event.key) && !event.repeat) askForLayout();
    if (isNotAPress(event)) return;
    noteLayout(event);
    if (event.defaultPrevented) return reset();
    if (begun && event.repeat) return begun.claimed ? event.preventDefault() : undefined;
    const [target] = pathOf(event);
    const typing = belongsToTarget(event, target, apple);
    if (begun && (begun.claimed || !typing) && follow(begun.branch, event)) return;
    if (event.key === "Escape") reset();
    giveUp();
    if (isTextField(target)) follow(typing ? trees.typed : trees.inField, event);
    else if (!typing) follow(trees.outside, event);
  }

  function replace(others: Entries<Item>): void {
    reset();
    trees = buildTrees(others, platform);
  }

  return { onKeyDown, reset, replace };
}
