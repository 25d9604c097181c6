// What a menu, a palette or a form is about, from its opening to the choice.

import { contextOf, keysProvidedBy } from "../../access/context.js";
import { manifestOf } from "../../access/manifest.js";
import { contextKeysOf, valuesFrom } from "../../ground/manifest/from.js";
import { getMember, isMembers, type Members } from "../../ground/shapes/objects.js";
import type { Binding, Session } from "../../index.js";
import type { UserCall } from "./where.js";

const idOf = (value: unknown): unknown => (isMembers(value) ? value["id"] : undefined);

/** Providers often build their values afresh, so a record is known by its `id`, or else by what it holds. */
function isSameThing(a: unknown, b: unknown, depth = 4): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return typeof a === "function";
  if (idOf(a) !== undefined) return isSameThing(idOf(a), idOf(b), depth - 1);
  const [these, those] = [Object.values(a), Object.values(b)];
  return (
    depth <= 0 ||
    (these.length === those.length &&
      these.every((value, index) => isSameThing(value, those[index], depth - 1)))
  );
}

/** What tells a value from others, copied since an app may change its selection or a record in place. */
function markOf(value: unknown): unknown {
  if (Array.isArray(value) || value instanceof Set) return [...(value as Iterable<unknown>)];
  return idOf(value) === undefined ? value : { id: idOf(value) };
}

/** While something is open, a list may drop its row or give that to another record, or the app select another. */
export interface Subject {
  /** Whether a destructive action would now act on something else. */
  readonly hasMoved: (action: Binding) => boolean;
  /** The context that keeps an action to the records of the opening. Absent while no others have taken their place. */
  readonly keptFor: (action: Binding) => Members | undefined;
  /** Whether the sender still provides every key that it did. */
  readonly hasRow: () => boolean;
}

export function noteSubject(session: Session, call: UserCall): Subject {
  const manifest = manifestOf(session);
  const readContext = (): Members => contextOf(session, call).values;
  const readRow = (): string[] => (call.sender ? keysProvidedBy(session, call.sender) : []);
  const opened = readContext();
  const keysOfRow = readRow();
  const marks = new Map(Object.entries(opened).map(([key, value]) => [key, markOf(value)]));
  const differs = (key: string, context: Members): boolean =>
    marks.has(key) && !isSameThing(marks.get(key), markOf(context[key]));
  const fillingOf = (action: Binding, context: Members): unknown[] =>
    Object.values(valuesFrom(manifest, action, context));
  // A record may be changed in place, so what `from` takes out of it is read now.
  const filled = new Map(
    Object.values(manifest.actions)
      .filter(({ destructive, from }) => destructive && from)
      .map((action) => [action, fillingOf(action, opened)]),
  );

  function hasMoved(action: Binding): boolean {
    const { needs = action.from ? [] : keysOfRow } = action;
    const now = readContext();
    if (needs.some((key) => differs(key, now))) return true;
    return filled.has(action) && !isSameThing(filled.get(action), fillingOf(action, now));
  }

  /** A value that cannot be given again is withheld, so that the call is refused for the lack of it. */
  const keep = (key: string): unknown =>
    differs(key, opened) || getMember(manifest.context, key)?.collect ? undefined : opened[key];

  function keptFor(action: Binding): Members | undefined {
    const named = contextKeysOf(action);
    // The rest of the context is state, such as a mode or a lock, which must stay current.
    const keys = [
      ...named.filter((key) => keysOfRow.includes(key)),
      ...[...named, ...keysOfRow].filter((key) => idOf(opened[key]) !== undefined),
    ];
    const now = keys.length ? readContext() : {};
    const replaced = keys.filter((key) => now[key] !== undefined && differs(key, now));
    return replaced.length ? Object.fromEntries(replaced.map((key) => [key, keep(key)])) : undefined;
  }

  return { hasMoved, keptFor, hasRow: () => keysOfRow.every((key) => readRow().includes(key)) };
}
