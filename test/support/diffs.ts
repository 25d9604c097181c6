import { expect } from "vitest";
import { createProject } from "./project.js";

/** Runs `diff` on two manifests, and gives its changes. The exit code and the diagnostics must agree with them. */
export async function changesBetween(before: string, after: string, env?: object): Promise<any[]> {
  const project = createProject({ "old.yaml": before, "actions.yaml": after });
  const args = ["diff", "old.yaml", "--format", "json"];
  const { status, stdout } = env ? project.cli(args, { env }) : await project.run(args);
  const { diagnostics, changes } = JSON.parse(stdout);
  const breaking = changes.filter(({ impact }: any) => impact === "breaking");
  expect(diagnostics).toEqual(
    breaking.map((change: any) => ({ ...change, impact: undefined, severity: "error" })),
  );
  expect(status).toBe(breaking.length > 0 ? 1 : 0);
  return changes;
}

/**
 * Compares many pairs of feature bodies in one run, each as a feature of its own.
 * `@` stands for that feature's name, and is put back in the messages.
 */
export async function changesOfEach(
  rows: readonly (readonly [string, string, ...unknown[]])[],
  heads = ["", ""],
) {
  const manifest = (side: 0 | 1) => {
    const features = rows.map(
      (row, index) => `  row${index}: { ${row[side].replaceAll("@", `row${index}`)} }\n`,
    );
    return `features:\n${features.join("")}${heads[side]}`;
  };
  const changes = await changesBetween(manifest(0), manifest(1));
  return rows.map((_, index) => {
    const name = new RegExp(`row${index}(?!\\d)`, "g");
    return changes
      .filter(({ message }) => message.search(name) >= 0)
      .map(({ impact, code, message }) => ({ impact, code, message: message.replace(name, "@") as string }));
  });
}

export type Changes = Awaited<ReturnType<typeof changesOfEach>>;
