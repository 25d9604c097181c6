import { shielded } from "../../ground/callbacks.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import type { Outline } from "./outline.js";
import type { Secrets } from "./secrets.js";
import { MASK } from "./text-search.js";

type Member = readonly [name: string, value: unknown];

/** Looking for secrets must not fail a call, even by a getter's promise, and what it would log could hold one. */
const peek = <Value>(read: () => Value): Value | undefined => shielded(read, () => {});

/** Its own members, and the declared ones that a class has as getters. One that throws costs only itself. */
function membersOf(value: object, outline: Outline | undefined): Member[] {
  if (ArrayBuffer.isView(value)) return [];
  const declared = [...(outline?.fieldNames ?? [])].filter(
    (name) => name in value && !(name in Object.prototype),
  );
  return [...new Set([...Object.keys(value), ...declared])].map((name) => {
    try {
      return [name, (value as Members)[name]];
    } catch {
      return [name, MASK];
    }
  });
}

/** Above this, bytes are a file rather than a key, and nobody quotes them. */
const MAX_QUOTED_BYTES = 65_536;

/** What an instance, such as a URL, headers or a buffer, shows only through its class. */
function contentsOf(value: object): unknown[] {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && value.byteLength > MAX_QUOTED_BYTES)) return [];
  const contents: unknown[] = [];
  for (
    let owner: unknown = Object.getPrototypeOf(value);
    owner && Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const member =
        name === "toString"
          ? peek(() => String(value as unknown))
          : "get" in descriptor && peek(() => (value as Members)[name]);
      // Only getters' texts are kept, since following objects from getters might never end.
      if (typeof member === "string") contents.push(member);
    }
  }
  const collection = value as Partial<ReadonlySet<unknown>>;
  // An iterator has a `forEach` too, which would use it up.
  if (Symbol.iterator in value && !ArrayBuffer.isView(value) && !("next" in value))
    peek(() => collection.forEach?.((item) => contents.push(item)));
  return contents;
}

const innerOf = (value: object, name: string, outline: Outline | undefined): Outline | undefined =>
  outline?.inner(Array.isArray(value) ? undefined : name);

/** Adds all that is private in a value to `secrets`. It visits each part once, and uses no stack. */
export function findSecrets(root: unknown, rootKey: string, rootOutline: Outline, secrets: Secrets): void {
  const seen = new Map<Outline | undefined, WeakSet<object>>();
  const seenAsSecret = new Map<Outline | undefined, WeakSet<object>>();
  const todo: [value: unknown, key: string, outline: Outline | undefined, secret: boolean][] = [
    [root, rootKey, rootOutline, false],
  ];

  function visit(value: unknown, key: string, outline: Outline | undefined, inSecret: boolean): void {
    const secret = inSecret || !!outline?.sensitive;
    if (value === undefined || !(secret || outline?.holdsSensitive || outline?.holdsOwn)) return;
    if (secret) secrets.add(value, key);
    if (typeof value !== "object" || !value) return;
    if (outline?.own) secrets.ownTypes.set(value, outline.own);
    const visited = secret ? seenAsSecret : seen;
    if (visited.get(outline)?.has(value)) return;
    visited.set(outline, (visited.get(outline) ?? new WeakSet()).add(value));
    if (outline?.own && !secret && !outline.holdsSensitive) return;
    for (const [name, member] of membersOf(value, outline)) {
      // The keys of a sensitive record are part of the secret.
      if (secret && outline?.isRecord && !Array.isArray(value) && !outline.fieldNames.has(name))
        secrets.add(name, "");
      todo.push([member, Array.isArray(value) ? "" : name, innerOf(value, name, outline), secret]);
    }
    for (const content of secret ? contentsOf(value) : []) todo.push([content, "", undefined, true]);
  }

  for (let next = todo.pop(); next; next = todo.pop()) {
    try {
      visit(...next);
    } catch {
      // A proxy that cannot be listed hides its members from the handler too.
    }
  }
}

/** A copy with its sensitive parts masked. Where a union leaves a choice, it masks what any member would. */
export function maskFields(
  root: unknown,
  rootOutline: Outline,
  describe: (value: unknown, type: string) => unknown,
): unknown {
  const copies = new Map<Outline, Map<object, unknown>>();

  function mask(value: unknown, outline: Outline): unknown {
    const { holdsSensitive, own } = outline;
    if (value === undefined || !(holdsSensitive || outline.holdsOwn)) return value;
    if (outline.sensitive) return MASK;
    if (value === null) return value;
    if (typeof value !== "object")
      return own ? describe(value, own) : holdsSensitive && !outline.plain ? MASK : value;
    if (own) return value;

    const known = copies.get(outline) ?? new Map<object, unknown>();
    if (known.has(value)) return known.get(value);
    const copy = (Array.isArray(value) ? [] : {}) as Members;
    copies.set(outline, known.set(value, copy));
    for (const [name, member] of membersOf(value, outline)) {
      const inner = innerOf(value, name, outline);
      // A value that fits no declared place may be a secret under a misspelt name.
      setMember(copy, name, inner ? mask(member, inner) : holdsSensitive ? MASK : member);
    }
    return copy;
  }

  try {
    return mask(root, rootOutline);
  } catch {
    return MASK;
  }
}

/** Plain data with its secrets masked, however large. A part that holds none stays the same object. */
export function concealData(root: unknown, secrets: Secrets): unknown {
  const results = new Map<object, unknown>();

  function conceal(given: unknown, key: string): unknown {
    const value = secrets.mask(given, key);
    if (typeof value !== "object" || !value) return value;
    if (!results.has(value)) {
      results.set(value, value);
      const before = Object.entries(value);
      const after = before.map(([name, member]) => [secrets.mask(name, ""), conceal(member, name)]);
      if (
        after.some(
          ([name, member], index) => name !== before[index]?.[0] || !Object.is(member, before[index]?.[1]),
        )
      ) {
        results.set(
          value,
          Array.isArray(value) ? after.map(([, member]) => member) : Object.fromEntries(after),
        );
      }
    }
    return results.get(value);
  }

  try {
    return conceal(root, "");
  } catch {
    return MASK;
  }
}
