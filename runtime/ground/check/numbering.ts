import { isPlain, type Members } from "../shapes/objects.js";

/** V8 hashes a text of over 16,383 characters by its length alone, which would make a map of them quadratic. */
const PIECE = 8000;

/**
 * Makes a function that gives values the same number when they are equal as JSON. An instance of a class equals only
 * itself. Each object is read once, so shared parts, cycles and lists inside lists take linear time.
 */
export function numbering(): (value: unknown) => number {
  const byText = new Map<string, number>();
  const byIdentity = new Map<unknown, number>();
  let count = 0;

  function ofText(text: string): number {
    let number = 0;
    for (let at = 0; at < text.length; at += PIECE) {
      const key = `${number} ${text.slice(at, at + PIECE)}`;
      number = byText.get(key) ?? ++count;
      byText.set(key, number);
    }
    return number;
  }

  function ofMembers(value: Members): number {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return ofText(
      `{${members
        .map(([key, member]) => `${numberOf(key)}:${numberOf(member)}`)
        .sort()
        .join()}`,
    );
  }

  function numberOf(value: unknown): number {
    if (typeof value === "string" || typeof value === "number") return ofText(`${typeof value} ${value}`);
    const known = byIdentity.get(value);
    if (known) return known;
    // This number also stands for an object that is met inside itself.
    let number = ++count;
    byIdentity.set(value, number);
    if (Array.isArray(value)) number = ofText(`[${Array.from(value, numberOf).join()}`);
    else if (isPlain(value)) number = ofMembers(value);
    byIdentity.set(value, number);
    return number;
  }

  return numberOf;
}
