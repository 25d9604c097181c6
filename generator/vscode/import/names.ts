import { capitalise } from "../../../schema/model/names.js";

/** `fetch:views` becomes `fetchViews`. `noun` leads a name that would not start with a letter. */
export function nameFrom(text: string, noun: string): string {
  const [first = "", ...rest] =
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z\d]+/g) ?? [];
  const name = first + rest.map(capitalise).join("");
  return /^[A-Za-z]/.test(name) ? name : noun + name;
}

/** Hands out the first free name of those wanted, or else the last with a number. `identify` says which are the same. */
export function createNames(
  identify: (name: string) => string,
  taken: readonly string[] = [],
): (...wanted: readonly [...string[], string]) => string {
  const used = new Set(taken);
  return (...wanted) => {
    const isFree = (name: string): boolean => !used.has(identify(name));
    let name = wanted.find(isFree);
    for (let count = 2; name === undefined || !isFree(name); count++) name = `${wanted.at(-1)}${count}`;
    used.add(identify(name));
    return name;
  };
}
