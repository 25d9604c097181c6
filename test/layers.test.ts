import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cruise } from "dependency-cruiser";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { forbidden } from "./support/layers.js";
import { createProject, ROOT } from "./support/project.js";

const FOLDERS = ["generator", "templates", "schema", "runtime"];

async function violationsIn(baseDir: string) {
  const { output }: any = await cruise(FOLDERS, {
    baseDir,
    parser: "swc",
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
    validate: true,
    ruleSet: { forbidden },
  } as any);
  return output.summary.violations.map(({ rule, from, to }: any) => `${rule.name}: ${from} → ${to}`);
}

test("imports point one way, types included", async () => {
  expect(await violationsIn(ROOT)).toEqual([]);
});

test("each kind of wrong import is caught", async () => {
  const project = createProject();
  for (const folder of FOLDERS) cpSync(join(ROOT, folder), project.path(folder), { recursive: true });
  const importing = (path: string) => `import type { Any } from "${path}";`;
  project.write({
    "templates/up.ts": importing("../generator/builder.js"),
    "schema/up.ts": importing("../templates/module.js"),
    "schema/disk.ts": 'import "node:fs";',
    "generator/up.ts": 'await import("../runtime/core/plans.js");',
    "runtime/ground/up.ts": importing("../core/state.js"),
    "runtime/core/up.ts": 'export type { Gatekeeper } from "../capabilities/gates/contracts.js";',
    "runtime/core/one.ts": importing("./two.js"),
    "runtime/core/two.ts": importing("./one.js"),
    "runtime/core/lost.ts": importing("./nowhere.js"),
    "runtime/capabilities/gates/up.ts": importing("../../app/session.js"),
    "runtime/capabilities/gates/sideways.ts": importing("../scheduling/release.js"),
    "runtime/integrations/otel/inside.ts": importing("../../core/state.js"),
    "runtime/integrations/otel/sideways.ts": importing("../dom/surface.js"),
    "runtime/integrations/inspector/inside.ts": importing("../../core/session-state.js"),
    "runtime/integrations/node/dependent.ts": 'import "yaml";',
    "runtime/integrations/dom/dependent.ts": 'import "node:path";',
    "runtime/integrations/dom/palette/private.ts": importing("../../../access/choices.js"),
    "runtime/integrations/dom/menus/private.ts": importing("../../ui/offers.js"),
    "runtime/stray/file.ts": importing("../core/state.js"),
  });
  const found = (await violationsIn(project.dir)).map((line: string) => line.split(" → ")[0]);
  expect(found.sort()).toEqual([
    "capability-reaches-another: runtime/capabilities/gates/sideways.ts",
    "circle: runtime/core/one.ts",
    "in-no-layer: runtime/stray/file.ts",
    "integration-reaches-inside: runtime/integrations/dom/menus/private.ts",
    "integration-reaches-inside: runtime/integrations/inspector/inside.ts",
    "integration-reaches-inside: runtime/integrations/otel/inside.ts",
    "integration-reaches-inside: runtime/integrations/otel/sideways.ts",
    "io-below-the-generator: schema/disk.ts",
    "runtime-has-a-dependency: runtime/core/lost.ts",
    "runtime-has-a-dependency: runtime/integrations/dom/dependent.ts",
    "runtime-has-a-dependency: runtime/integrations/node/dependent.ts",
    "unresolved: runtime/core/lost.ts",
    "up-from-capabilities: runtime/capabilities/gates/up.ts",
    "up-from-core: runtime/core/up.ts",
    "up-from-generator: generator/up.ts",
    "up-from-ground: runtime/ground/up.ts",
    "up-from-schema: schema/up.ts",
    "up-from-templates: templates/up.ts",
    "widget-is-privileged: runtime/integrations/dom/palette/private.ts",
  ]);
});

test("what integrations are given never names the core's state", () => {
  const declarations = globSync("dist/runtime/access/*.d.ts", { cwd: ROOT });
  const leaking = declarations.filter((file) =>
    /\b(Host|SessionState|AppSession|Run|PlannedRun|stateOf)\b/.test(readFileSync(join(ROOT, file), "utf8")),
  );
  expect(declarations.length).toBeGreaterThan(0);
  expect(leaking).toEqual([]);
});

test("no type is imported inline, where the checker would not see it", () => {
  const inline = /typeof import\("\.|import\("\.[^"]*"\)\.[A-Z]/;
  const files = globSync(`{${FOLDERS.join()}}/**/*.ts`, { cwd: ROOT });
  expect(files.filter((file) => inline.test(readFileSync(join(ROOT, file), "utf8")))).toEqual([]);
  expect('type A = import("./a.js").A').toMatch(inline);
});
