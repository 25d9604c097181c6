import type { Host } from "../core/state.js";
import { setMember, type Members } from "../shapes/objects.js";
import { alternatives, contains, memberShapes, type Shape } from "../shapes/shape.js";

export const MASK = "[masked]";

const MAX_DEPTH = 12;
const MAX_MEMBERS = 100;
const MAX_VALUES = 2000;
const MAX_TEXT = 4000;
const MAX_TOTAL_TEXT = 64_000;
/** A shorter secret would blot out parts of ordinary words. */
const MIN_SEARCHED_SECRET = 3;

/** Makes what may be kept of one call: bounded, plain copies without its secrets. */
export interface Recorder {
  readonly input: unknown;
  /** Copies any value, masking the input's secrets wherever they turn up in it. */
  readonly record: (value: unknown) => unknown;
}

export function createRecorder(host: Host, given?: unknown, inputShape?: Shape): Recorder {
  const { types } = host.registry;
  /** What stands for the input's secrets and own-typed values. */
  const standIns = new Map<unknown, unknown>();
  const secrets = new Set<string>();
  const ancestors: unknown[] = [];
  let valuesLeft = 0;
  let textLeft = 0;

  function noteSecret(value: unknown): void {
    if (typeof value === "string" || typeof value === "number") {
      const text = String(value);
      if (text.length < MIN_SEARCHED_SECRET) return;
      standIns.set(value, MASK);
      secrets.add(text).add(JSON.stringify(text).slice(1, -1));
      if (!/\p{Cs}/u.test(text)) secrets.add(encodeURIComponent(text));
    } else if (typeof value === "object" && value && !standIns.has(value) && !ArrayBuffer.isView(value)) {
      standIns.set(value, MASK);
      if (standIns.size < MAX_VALUES) Object.values(value).forEach(noteSecret);
    }
  }

  function copyText(text: string): string {
    let clean = text;
    for (const secret of secrets) clean = clean.replaceAll(secret, MASK);
    const room = Math.max(Math.min(MAX_TEXT, textLeft), 40);
    textLeft -= Math.min(clean.length, room);
    // Joined afresh, since a slice would keep the whole of a huge string alive.
    return clean.length > room ? [clean.slice(0, room), "…"].join("") : clean;
  }

  function describe(value: unknown, type: string): unknown {
    const description = host.options.describe?.(value, type);
    return description === undefined || description === value ? type : copy(description);
  }

  function copyMembers(value: object, shape?: Shape): unknown {
    const nodes = alternatives(shape, types);
    if (Array.isArray(value)) {
      const itemShape = shape && { union: nodes.flatMap((node) => node.array ?? []) };
      const items = value.slice(0, MAX_MEMBERS).map((item: unknown) => copy(item, itemShape));
      return value.length > MAX_MEMBERS ? [...items, `… ${value.length - MAX_MEMBERS} more`] : items;
    }
    const keys = Object.keys(value);
    if (value instanceof Error) keys.unshift("name", "message", "stack", "cause", "errors");
    const members: Members = {};
    for (const key of keys.slice(0, MAX_MEMBERS)) {
      const member = (value as Members)[key];
      if (member === undefined) continue;
      setMember(members, copyText(key), copy(member, shape && { union: memberShapes(nodes, key) }));
    }
    if (keys.length > MAX_MEMBERS) members["…"] = `${keys.length - MAX_MEMBERS} more`;
    return members;
  }

  function copyValue(value: unknown, declared?: Shape): unknown {
    if (value === undefined) return value;
    const nodes = alternatives(declared, types);
    const isObject = typeof value === "object" && value !== null;
    // A value that fits no declared place may be a secret under a misspelt name.
    const misplaced =
      declared &&
      !nodes.some((node) => node.type ?? node.enum ?? node.own ?? isObject) &&
      (nodes.length < 2 || contains(declared, "sensitive", types));
    if (nodes.some((node) => node.sensitive)) noteSecret(value);
    if (misplaced || nodes.some((node) => node.sensitive)) return MASK;
    if (standIns.has(value)) return standIns.get(value);
    const own = nodes.find((node) => node.own)?.own;
    if (own) {
      const description = describe(value, own);
      if (isObject) standIns.set(value, description);
      return description;
    }
    if (typeof value === "function") return "[function]";
    if (!isObject) {
      const isJson = value === null || typeof value === "boolean" || Number.isFinite(value);
      return isJson ? value : copyText(String(value as string | bigint | symbol));
    }
    if (value instanceof Date) return value.toJSON();
    // Told apart by the length of the chain, which holds for objects from other realms too.
    const prototype: unknown = Object.getPrototypeOf(value);
    const isInstance = prototype && Object.getPrototypeOf(prototype) && !Array.isArray(value);
    const opaque = !declared || nodes.some((node) => node.type === "unknown");
    if (opaque && isInstance && !(value instanceof Error)) return describe(value, value.constructor.name);
    if (ancestors.includes(value)) return "[circular]";
    if (ancestors.length >= MAX_DEPTH || valuesLeft < 0) return "…";
    ancestors.push(value);
    try {
      return copyMembers(
        value,
        opaque && !(declared && contains(declared, "sensitive", types)) ? undefined : declared,
      );
    } finally {
      ancestors.pop();
    }
  }

  function copy(value: unknown, declared?: Shape): unknown {
    valuesLeft--;
    try {
      return copyValue(value, declared);
    } catch {
      return "[unreadable]";
    }
  }

  function record(value: unknown, shape?: Shape): unknown {
    valuesLeft = MAX_VALUES;
    textLeft = MAX_TOTAL_TEXT;
    return copy(value, shape);
  }

  const shape = inputShape ?? { fields: {} };
  const input = record(given, shape);
  // The first pass finds the secrets; the second masks them in fields that came before them.
  return { input: secrets.size ? record(given, shape) : input, record: (value) => record(value) };
}
