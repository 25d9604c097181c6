// A translation's keys. They may be nested at their dots, and the app may keep keys of its own among them.

import type { Node } from "jsonc-parser";

export type Messages = ReadonlyMap<string, string>;

export interface Entry {
  /** With the names of the objects around it. */
  readonly key: string;
  readonly name: Node;
  readonly value: Node;
}

/** Every member of an object and of the objects inside it, those objects included. */
export function entriesIn(object: Node, prefix = ""): Entry[] {
  return (object.children ?? []).flatMap(({ children }) => {
    const [name, value] = children as [Node, Node];
    const key = prefix + (name.value as string);
    return [{ key, name, value }, ...(value.type === "object" ? entriesIn(value, `${key}.`) : [])];
  });
}

/** What stands before each dot of each key, which is where a nested file has an object. */
export function branchesOf(messages: Messages): Set<string> {
  return new Set(
    [...messages.keys()].flatMap((key) => [...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index))),
  );
}

const OF_SUBJECT = /^(feature|category|menu|role|context|permission|product):/;
const OF_ACTION =
  /^[^.:]+\.[^:]+\.(title|shortTitle|reason|description|keywords|activity\.subtitle|(errors|labels)\..+)$/;

const subjectOf = (key: string): string | undefined => /^\w+:/.exec(key)?.[0];

/** Gives a test of whether a key has the form that ours have, such as `notes.move.title` or `issue:required`. */
export function formTest(messages: Messages): (key: string) => boolean {
  const subjects = new Set([...messages.keys()].flatMap((key) => subjectOf(key) ?? []));
  return (key) => OF_SUBJECT.test(key) || OF_ACTION.test(key) || subjects.has(subjectOf(key) ?? "");
}

/**
 * Of a file's unknown keys, those that were once ours. Where the app has keys of its own, `settings.profile.title`
 * may well be one, so an action's key then counts only under a feature of the manifest.
 */
export function staleAmong(unknown: readonly string[], messages: Messages): Set<string> {
  const alike = unknown.filter(formTest(messages));
  const isShared = alike.length < unknown.length;
  const isPlaced = (key: string): boolean =>
    !!subjectOf(key) || messages.has(`feature:${key.slice(0, key.indexOf("."))}.title`);
  return new Set(isShared ? alike.filter(isPlaced) : alike);
}
