import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";

/** The ways in which the source names a code: reported, recorded as a change, a property, or a lint's key. */
const NAMINGS = [
  /\breport\w*(?:\([^()]*\))?\(\s*"([a-z-]+)"/g,
  /\brecord\(\s*[^,]+,\s*"([a-z-]+)"/g,
  /\bcode: "([a-z-]+)"/g,
];
const LINT_KEY = /^ {2}"([a-z-]+)": \{/gm;

const read = (name: string) => readFileSync(join(ROOT, name), "utf8");
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, code]) => code);

test("docs/reference/diagnostics.md has one row for every code, and no other", () => {
  const source = globSync("generator/**/*.ts", { cwd: ROOT }).map(read).join("\n");
  const lints = found(read("generator/lints/lint.ts"), LINT_KEY);
  const codes = new Set([...lints, ...NAMINGS.flatMap((pattern) => found(source, pattern))]);
  const firstCells = found(read("docs/reference/diagnostics.md"), /^\| (`[^|]+)/gm);
  expect(firstCells.flatMap((cell) => found(cell, /`([a-z-]+)`/g)).sort()).toEqual([...codes].sort());
});
