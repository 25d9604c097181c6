import { expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const manifestOf = (...actions: string[]) =>
  `context: { text: string }\nfeatures:\n  f:\n    actions:\n${actions.map((action, index) => `      a${index}: { ${action} }\n`).join("")}`;

test("a shortcut that takes the palette's key gets advice, unless it is plainly meant to", async () => {
  const advised = [
    "keys: Mod+K Mod+S",
    "keys: Ctrl+K S",
    "keys: { mac: Meta+K }",
    "keys: Mod+K D, needs: text, hidden: true",
  ];
  const others = [
    "keys: Mod+Shift+K",
    "keys: G Mod+K",
    "keys: { mac: Ctrl+K }",
    "keys: Mod+K, needs: text",
    "keys: { key: Mod+K, when: text }",
    "keys: { linux: Mod+K }, hidden: true",
    "keys: Mod+K E, ignore: palette-key",
  ];
  const found = await problemsOf(manifestOf(...advised, ...others));
  expect(found.filter((problem) => problem.includes("palette-key"))).toEqual(
    advised.map((_, index) =>
      expect.stringMatching(`palette-key: .* of f.a${index} takes the palette's key`),
    ),
  );
});

test("`build` prints it, and it does not fail --strict", () => {
  const project = createProject(manifestOf("keys: Mod+K Mod+S, needs: text"));
  const { stdout, stderr } = project.cli(["build"]);
  expect(stdout + stderr).toContain("does not open the palette");
  expect(project.cli(["check", "--strict"]).status).toBe(0);
});
