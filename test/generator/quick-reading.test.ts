// The public entries show only the places that a message names, so this test takes the two readers themselves.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { createAllowance } from "../../generator/read/allowance.js";
import { readFully } from "../../generator/read/locate.js";
import type { Located } from "../../generator/read/located.js";
import { readQuickly } from "../../generator/read/quick.js";
import { expectAlways } from "../support/apps.js";
import { ROOT } from "../support/project.js";

/** The full reader ends a block after the comments that follow it, so a block's end is compared by its last value's. */
function outline(node: Located): unknown {
  const { start, end, text, broken, file } = node;
  const inside = node.list ?? (node.members && node.entries());
  const first = file.text.charAt(start);
  const isBlock = inside ? !"[{".includes(first) : /[|>]/.test(first);
  return {
    start,
    end: isBlock ? undefined : end,
    text,
    broken,
    value: node.value,
    key: node.key && outline(node.key),
    inside: inside?.map(outline),
  };
}

/** Says whether the quick reader took the text. */
function expectAlike(text: string) {
  const file = { path: "actions.yaml", text };
  const quick = readQuickly(file, createAllowance());
  if (!quick) return false;
  const messages: string[] = [];
  const full = readFully(file, createAllowance(), (_code, _place, message) => void messages.push(message));
  expect(messages).toEqual([]);
  expect(outline(quick)).toEqual(outline(full!));
  return true;
}

test("the quick reader takes our own manifests, and reads them as the full one does", () => {
  const paths = globSync("fixtures/**/*.yaml", { cwd: ROOT, absolute: true, ignore: ["fixtures/invalid"] });
  expect(paths.length).toBeGreaterThan(3);
  expect(paths.filter((path) => !expectAlike(readFileSync(path, "utf8")))).toEqual([]);
});

test.each([
  'a: "\\UFFFFFFFF"',
  'a: "b\\\n\n  c"',
  "a: |2\n   ",
  "a: |+\n\n ",
  "a:\n-\n#b\n c\n- d",
  "a: 1e999",
  "a:\n- []b:",
  "{a #\n:b}",
  " --- {}",
  "a: [b: c]",
  "a: {b}",
  "a: 1\na: 2",
  "<<: {a: 1}",
  `${"a".repeat(1100)}: 1`,
])("it leaves %j to the full one", (text) => {
  expect(expectAlike(text)).toBe(false);
});

test("both take a comment at the start of a line inside braces", () => {
  expect(expectAlike("app: {\n  name: Notes\n# , schemes: notes\n  }\nlist: [a\n# b\n  , c]")).toBe(true);
});

const PIECES = [
  ["a", "c d", "é", "😀", "\u00a0", "\u2028", "\u0085", "\x02", "=", "<<", "//", "/*", "*/"],
  [": ", ":", "- ", "-", "? ", "?", "[", "]", "{", "}", ", ", ",", "!", "&", "*", "%", "@", "---", "..."],
  ["\n", "\n ", "\n  ", "\n\n", " ", "\t", "#", " # c\n", "\n# c\n ", "|", ">", "|-", "|+", ">2", "|\n  x\n"],
  ["'", "''", '"', "\\", "\\n", "\\\n", "\\u00e9"],
  "~ null true 1 -0 +1 01 1_0 0x1F 0o7 1e3 1e999 .5 1. .inf .nan".split(" "),
].flat();

test("whatever it takes of well-formed and damaged YAML, it reads as the full one does", async () => {
  const piece = fc.constantFrom(...PIECES);
  const word = fc.oneof(
    fc.constantFrom("a", "b", "c", "a text of some length"),
    fc.string({ unit: piece, maxLength: 3 }),
  );
  const options = fc.record({
    collectionStyle: fc.constantFrom("any", "flow"),
    defaultStringType: fc.constantFrom(
      "PLAIN",
      "QUOTE_SINGLE",
      "QUOTE_DOUBLE",
      "BLOCK_FOLDED",
      "BLOCK_LITERAL",
    ),
    defaultKeyType: fc.constant("PLAIN"),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(0, 20),
    minContentWidth: fc.constant(5),
    nullStr: fc.constantFrom("", "null"),
  });
  const values = [word, word, fc.constantFrom(1, true, null)];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 2 });
  let taken = 0;
  await expectAlways(
    fc.property(
      fc.object({ key: word, values, maxDepth: 2, maxKeys: 3 }),
      options,
      edits,
      (value, style, damage) => {
        let text = stringify(value, style);
        for (const [where, cut, added] of damage) {
          const at = where % (text.length + 1);
          text = text.slice(0, at) + added + text.slice(at + cut);
        }
        if (expectAlike(text)) taken++;
      },
    ),
    3000,
  );
  expect(taken).toBeGreaterThan(1000);
});
