import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

test.each([
  ["literal-text", "app: { domains: .notes.example }", 17],
  ["stray-character", "app: { name: “Notes” }", 14],
])("%s points into the main file, even if that holds no feature", async (code, app, column) => {
  const main = `output: { importExtension: js }\n${app}\ninclude: notes.yaml\n`;
  const project = createProject({ "actions.yaml": main, "notes.yaml": "features: { notes: {} }" });
  expect((await project.check()).diagnostics).toMatchObject([
    { code, file: "actions.yaml", line: 2, column },
  ]);

  project.write({ "actions.yaml": `${main}ignore: ${code}` });
  expect((await project.check()).diagnostics).toEqual([]);
});
