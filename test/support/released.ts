import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createProject, ROOT } from "./project.js";

export const RELEASED = join(ROOT, "fixtures/released");

export const readReleased = (name: string) => JSON.parse(readFileSync(join(RELEASED, name), "utf8"));

const PACKAGES = [
  "@modelcontextprotocol/client",
  "@modelcontextprotocol/server",
  "@openfeature/server-sdk",
  "@openfeature/web-sdk",
  "@opentelemetry/api",
  "@opentelemetry/sdk-trace-base",
  "@types/node",
  "@types/react",
  "@types/react-dom",
  "ajv",
  "pino",
  "react",
  "react-dom",
  "vite",
  "yaml",
];

export const GENERATED_CODE = ["committed", "regenerated"] as const;

/** A copy of the released program, with its packages installed. */
export async function releasedProgram(code: (typeof GENERATED_CODE)[number] = "committed") {
  const project = createProject();
  cpSync(join(RELEASED, "program"), project.dir, { recursive: true });
  project.link(...PACKAGES);
  if (code === "regenerated") {
    // A later release may add warnings.
    const { diagnostics } = await project.build();
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    expect((await project.build({ check: true })).ok).toBe(true);
  }
  return project;
}

/** The manifests that were frozen at d28cf05, each in a folder of its own. */
export const STUDIO_APPS = ["studio", "extension", "imported"];

/** A copy of the program that was frozen at d28cf05, with its packages installed. */
export async function releasedStudio(code: (typeof GENERATED_CODE)[number] = "committed") {
  const project = createProject();
  cpSync(join(RELEASED, "d28cf05"), project.dir, { recursive: true });
  project.link(...PACKAGES, "@rspack/core", "esbuild", "rollup", "webpack");
  if (code === "regenerated") {
    for (const folder of STUDIO_APPS) {
      const { diagnostics } = await project.build({ cwd: project.path(folder) });
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  }
  return project;
}
