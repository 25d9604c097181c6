// What a menu is about, from its opening to the choice.

import { contextOf, keysProvidedBy } from "../../access/context.js";
import { manifestOf } from "../../access/manifest.js";
import { filledValues } from "../../access/values.js";
import { isMembers } from "../../ground/shapes/objects.js";
import type { Binding, Session } from "../../index.js";
import type { UserCall } from "./where.js";

/** Providers often build their values afresh, so a record is known by its `id`, or else by what it holds. */
function isSameThing(a: unknown, b: unknown, depth = 4): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return typeof a === "function";
  if (isMembers(a) && isMembers(b) && a["id"] !== undefined) return isSameThing(a["id"], b["id"], depth - 1);
  const [these, those] = [Object.values(a), Object.values(b)];
  return (
    depth <= 0 ||
    (these.length === those.length &&
      these.every((value, index) => isSameThing(value, those[index], depth - 1)))
  );
}

/** Lists are copied, since an app may change its selection in place. */
function contextAt(session: Session, call: UserCall): Map<string, unknown> {
  return new Map(
    Object.entries(contextOf(session, call).values).map(([key, value]) => [
      key,
      Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : value,
    ]),
  );
}

/**
 * Gives the function that says whether an action would now act on something else. While a menu is open, a list may
 * give a row's element to another record, or the app select another.
 */
export function noteSubject(session: Session, call: UserCall): (action: Binding) => boolean {
  const opened = contextAt(session, call);
  const keysOfRow = call.sender ? keysProvidedBy(session, call.sender) : [];
  // A record may be changed in place, so what `from` takes out of it is read now.
  const filled = new Map(
    Object.values(manifestOf(session).actions)
      .filter(({ destructive, from }) => destructive && from)
      .map((action) => [action, Object.values(filledValues(session, action, call))]),
  );
  return (action) => {
    const { needs = action.from ? [] : keysOfRow } = action;
    const now = contextAt(session, call);
    if (needs.some((key) => opened.has(key) && !isSameThing(opened.get(key), now.get(key)))) return true;
    return (
      filled.has(action) &&
      !isSameThing(filled.get(action), Object.values(filledValues(session, action, call)))
    );
  };
}
