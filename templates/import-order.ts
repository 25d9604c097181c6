// The order that Biome asks for by default. It is the same in every locale.

import { byCodeUnits } from "../schema/model/names.js";

const ALPHABET = "_-:.@/#~$0123456789AaBbCcDdEeFfGgHhIiJjKkLlMmNnOoPpQqRrSsTtUuVvWwXxYyZz";

function sortKey(text: string): string {
  return text
    .replace(/\d+/g, (digits) => digits.padStart(16, "0"))
    .replace(/[\w:.@/#~$-]/g, (character) => String.fromCharCode(0x100 + ALPHABET.indexOf(character)));
}

/** Numbers go by their value, and each capital comes just before its small letter. */
export const byName = (left: string, right: string): number =>
  byCodeUnits(sortKey(left), sortKey(right)) || byCodeUnits(left, right);

/** Built-in modules, packages, aliases, and then files from the farthest to the nearest. */
function nearness(specifier: string): number {
  if (specifier.startsWith(".")) return 3 + 1 / specifier.split("../").length;
  if (/^(@\/|[#~$%])/.test(specifier)) return 2;
  return specifier.includes(":") ? 0 : 1;
}

export const bySpecifier = (left: string, right: string): number =>
  nearness(left) - nearness(right) || byName(left, right);
