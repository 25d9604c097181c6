// Turns what a program or a saved keymap says into changes.

import { checkInput, planOf } from "../../core/plans.js";
import type { Host } from "../../core/state.js";
import { respell } from "../../ground/keys/parse.js";
import { invalidInput, type Issue } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";
import { isAboutGiven, meaningOf } from "./same-call.js";
import { identifierOf, type KeyChange, type Target } from "./user-changes.js";

/** What a keymap holds for one identifier. */
export interface Entry {
  /** What it is saved under. Defaults that were left out stay out, since they may change. */
  readonly name: string;
  /** What is saved: its keys, or whatever stood in their place. */
  readonly value: unknown;
  /** Absent from an entry that means nothing to this app, and is only kept. */
  readonly change?: KeyChange;
  /** It has a sensitive argument, and so is never saved. */
  readonly secret: boolean;
}

export function readKeys(keys: unknown): string[] {
  const list: unknown[] = Array.isArray(keys) ? Array.from(keys) : [keys];
  if (!list.every((key) => typeof key === "string"))
    throw new TypeError('Keys are a shortcut or a list of them, such as ["Mod+K"]');
  return [...new Set(list.map(respell))];
}

function checkArguments(host: Host, { action, input }: Target): void {
  const plan = planOf(host, action);
  if (!plan || !input) return;
  const issues: Issue[] = [];
  checkInput(host, plan, input, issues, true);
  const wrong = issues.filter((issue) => isAboutGiven(issue, input));
  if (wrong.length) throw new TypeError(invalidInput(action.id, wrong).error.message);
}

function hasSensitiveArgument({ slots }: Host, { action, input = {} }: Target): boolean {
  return Object.keys(input).some((field) => slots.masking?.isSensitive(action, field));
}

/** Throws if the keys or the target's arguments are bad. */
export function createEntry(host: Host, target: Target, given: unknown): Entry {
  const keys = readKeys(given);
  checkArguments(host, target);
  return {
    name: identifierOf(target),
    value: keys,
    change: { target, keys },
    secret: hasSensitiveArgument(host, target),
  };
}

/** An identifier may have a prefix, but a saved `old.edit.bold` is another action than `edit.bold`. */
function findSaved(host: Host, name: string): Target | undefined {
  const found = host.resolve(name);
  if (!found.ok) return undefined;
  const parts = name
    .trim()
    .replace(/\([^]*/, "")
    .split(".");
  const id = parts.slice(0, parts.length - found.parameters.length).join(".");
  return (getMember(host.registry.aliases, id) ?? id) === found.action.id ? found : undefined;
}

/** A saved entry, with the meaning of its name. */
export function readEntry(host: Host, name: string, value: unknown): [meaning: string, entry: Entry] {
  const target = findSaved(host, name);
  if (!target) return [name, { name, value, secret: false }];
  try {
    return [meaningOf(host, target), createEntry(host, target, value)];
  } catch {
    // Another version of the app may have the key or the field that this one lacks.
    return [
      meaningOf(host, target),
      { name: identifierOf(target), value, secret: hasSensitiveArgument(host, target) },
    ];
  }
}
