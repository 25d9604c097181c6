// Texts that a release has built, and that the `yaml` package alone would refuse or misread.

import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { createAllowance } from "../../generator/read/allowance.js";
import { readYaml } from "../../generator/read/locate.js";
import { expectAlways } from "../support/apps.js";
import { createProject, problemsOf } from "../support/project.js";

/** No public entry gives the values of a file that is not a manifest, so this takes the reader itself. */
function read(text: string) {
  const report = (_code: string, _place: unknown, message: string) => expect.fail(message);
  return readYaml({ path: "actions.yaml", text }, createAllowance(), report)?.root.value;
}

test.each<[string, string, unknown]>([
  ["a comment at a line's start inside braces", "a: {\n  b: c\n# , d: e\n  }", { a: { b: "c" } }],
  ["the same inside brackets", "a: [b\n# c\n  , d]", { a: ["b", "d"] }],
  ["a comment above a value, indented less", "a:\n  b:\n #c\n    d\n  e: f", { a: { b: "d", e: "f" } }],
  ["the same above an item", "a:\n  -\n #b\n   c\n  - d", { a: ["c", "d"] }],
  ["the same before another comment", "a:\n#b\n #\n c\nd:", { a: "c", d: null }],
  ["the same above a block of text", "a:\n  b:\n #c\n    |\n  d: e", { a: { b: "", d: "e" } }],
  ["a comment that starts with a line separator", "a:\n#\u2028\n b\nc:", { a: "b", c: null }],
  ["a # in a text", 'a: |\n  b:\n  #c\nd: "e\n  #f\n  #"', { a: "b:\n#c\n", d: "e #f #" }],
  ["a value below a comment that goes on unindented", "a:\n#b\n [c,\nd]", { a: ["c", "d"] }],
  ["a colon far from its key", `a${" ".repeat(1100)}: b`, { a: "b" }],
])("it reads %s", (_, text, value) => {
  expect(read(text)).toEqual(value);
});

test("a comment on a line of its own changes nothing, however it is indented", async () => {
  const word = fc.constantFrom("a", "b", "a text");
  const comments = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("#", "#c", "# c", "##", "#'")));
  await expectAlways(
    fc.property(fc.object({ key: word, values: [word], maxDepth: 3 }), comments, (value, added) => {
      // Each value goes below its key, where a comment can come between them.
      const lines = stringify(value)
        .replace(
          /^([ -]*)([\w ]+:) (.+)$/gm,
          (_, lead, key, rest) => `${lead}${key}\n${" ".repeat(lead.length + 2)}${rest}`,
        )
        .split("\n");
      for (const [where, indent, comment] of added)
        lines.splice(where % lines.length, 0, " ".repeat(indent) + comment);
      expect(read(lines.join("\n"))).toEqual(value);
    }),
    500,
  );
});

test("such a manifest builds, and a mistake below the comments is shown at its place", async () => {
  const manifest = "features:\n  f:\n    title:\n  #title: Old\n      New\n    actions: { a: }\n";
  const project = createProject(manifest);
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.read("generated/f.ts")).toContain('title: "New"');
  expect(await problemsOf(`${manifest}    ownr: me`)).toEqual([expect.stringMatching(/^7:5 unknown-key/)]);
});
