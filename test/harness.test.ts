import { expect, test } from "vitest";
import { createProject } from "./support/project.js";

test.each([
  ["a wrong type", "export const a: string = 1;", {}, "TS2322"],
  ["a declaration that cannot be written", "export const a = Math.random();", {}, "TS9010"],
  ["a name from a library that is not listed", "export const a: string = document.title;", {}, "TS2584"],
  ["an unknown option", "export {};", { unheardOf: true }, "TS5023"],
])("%s is reported by both compilers", (_, source, options, code) => {
  const project = createProject({ "a.ts": source });
  for (const version of ["7", "5.9"] as const) expect(project.compile(version, options)).toContain(code);
});

test("a command gives the same in this process as in its own", async () => {
  const project = createProject("featuers: {}");
  for (const args of [["check"], ["check", "gone.yaml", "--format", "json"]])
    expect(await project.run(args)).toEqual(project.cli(args));
});
