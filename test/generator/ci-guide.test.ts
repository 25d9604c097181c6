import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { BIN, createProject, ROOT } from "../support/project.js";

test("the guide's workflow describes a breaking pull request, and fails only at its last step", async () => {
  const [, workflow] = /^```yaml.*?\n(.*?)^```$/ms.exec(
    readFileSync(join(ROOT, "docs/guides/ci.md"), "utf8"),
  )!;
  const steps: { run?: string }[] = parse(workflow).jobs.manifest.steps;
  const scripts = steps.flatMap(({ run }) => (run?.includes("npx actions-gen") ? run : []));

  const project = createProject({ ".gitignore": "node_modules" });
  const env = { ...process.env, RUNNER_TEMP: project.dir, GITHUB_STEP_SUMMARY: project.path("summary.md") };
  const shell = (script: string) => spawnSync("bash", ["-ec", script], { cwd: project.dir, env }).status;
  const settings = "-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
  for (const action of ["open", "view"]) {
    project.write({ "actions.yaml": `features: { notes: { actions: { ${action}: {} } } }` });
    await project.build();
    expect(shell(`git init; git add -A; git ${settings} commit -m ${action}`)).toBe(0);
  }

  const statuses = scripts.map((script) =>
    shell(script.replace("npx actions-gen", `"${process.execPath}" "${BIN}"`)),
  );
  expect(statuses).toEqual([0, 0, 0, 1]);
  expect(project.read("summary.md")).toContain("The action notes.open was removed.");
});
