import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

test("past the 10 annotations that GitHub keeps, each message names its place", () => {
  const types = Array.from({ length: 11 }, (_, index) => `  T${index}: Missing\n`);
  const project = createProject(`types:\n${types.join("")}features: { f: {} }`);
  const lines = project.cli(["check", "--format", "github"]).stdout.trimEnd().split("\n");
  const places = lines.map(
    (line) => /^::error file=actions\.yaml,.*?::actions\.yaml:(\d+):\d+: /.exec(line)?.[1],
  );
  expect(places).toEqual(types.map((_, index) => String(index + 2)));
});
