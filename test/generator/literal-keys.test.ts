import { expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const withKeys = (keys: string) => `features:\n  f:\n    actions:\n      a:\n        keys: ${keys}\n`;

test.each([
  ["Left Shift+A", 'write "Shift+A", or "ArrowLeft Shift+A"'],
  ['"right ctrl+K"', 'write "Ctrl+K", or "ArrowRight Ctrl+K"'],
  ["G > I", 'write "G I"'],
  ["G - I", 'write "G I"'],
  ["G → I", 'write "G I"'],
  ["Mod+J > A > B", 'write "Mod+J A B"'],
])("%s builds, with a warning that shows our spelling", async (keys, advice) => {
  const { ok, diagnostics } = await createProject(withKeys(keys)).build();
  expect(diagnostics).toMatchObject([
    { severity: "warning", code: "literal-key", message: expect.stringContaining(advice) },
  ]);
  expect(ok).toBe(true);
});

test.each(["G + I", "ArrowLeft Shift+A", "Left A", "G Right I", "← → ← → B A", "Ctrl - S", "G >"])(
  "%s is meant",
  async (keys) => expect(await problemsOf(withKeys(keys))).toEqual([]),
);

test.each([
  ["Num 0", "Numpad0"],
  ["Ctrl+Numpad +", "Ctrl+NumpadAdd"],
  ["Num Lock", "NumLock"],
])("%s is refused with the spelling %s", async (keys, ours) => {
  expect(await problemsOf(withKeys(keys))).toEqual([expect.stringContaining(`Did you mean "${ours}"?`)]);
});
