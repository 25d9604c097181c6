import { usualUseOf } from "actions-gen/ui";
import { expect, test } from "vitest";

test.each([
  ["windows", "reserved", "Ctrl+W, Mod+Shift+T, Ctrl+Tab, Alt+F4, Meta+L, Mod+K Mod+W"],
  ["windows", "editing", "Ctrl+C, ctrl+v, Mod+Shift+Z, Mod+Backspace, Mod+X S"],
  ["windows", "browsing", "F5, Mod+R, Mod+Plus, Mod+1, Alt+Left, Tab"],
  ["windows", undefined, "Mod+B, G I, W, Mod+Alt+W, Mod+H, Mod+K Mod+C, F2"],
  ["mac", "reserved", "Mod+W, ⌘Q, Mod+H, Mod+Space"],
  ["mac", "editing", "Mod+C, Alt+Left"],
  ["mac", "browsing", "Mod+[, Mod+L"],
  ["mac", undefined, "Ctrl+W, Ctrl+C, F5, Mod+B"],
] as const)("on %s, the usual use is %s for %s", (platform, use, list) => {
  for (const keys of list.split(", ")) expect([keys, usualUseOf(keys, platform)]).toEqual([keys, use]);
});
