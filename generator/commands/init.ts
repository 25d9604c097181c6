import { posix } from "node:path";
import { singleLine } from "../../runtime/ground/text.js";
import { buildOnce } from "../builder.js";
import { hasErrors, UsageError } from "../diagnostics/problem.js";
import { createFile, isTaken } from "../init/create.js";
import { findLayout, SCHEMA_COPY } from "../init/layout.js";
import { nextSteps } from "../init/next-steps.js";
import { outputFolder, starterHandlers, starterManifest } from "../init/starter.js";
import { schemaText } from "../installation.js";
import { DEFAULT_MANIFESTS } from "../read/files.js";
import { printResult, type Format } from "../terminal.js";

export interface InitFlags {
  readonly format: Format;
}

export async function runInit({ format }: InitFlags): Promise<number> {
  const existing = DEFAULT_MANIFESTS.find(isTaken);
  if (existing)
    throw new UsageError(`${existing} is already here, and init never overwrites. Run "actions-gen build".`);
  const layout = findLayout(process.cwd());
  const names = ["handlers.ts", "action-handlers.ts"].map((name) => posix.join(layout.sources, name));
  const handlers = names.find((name) => !isTaken(name));
  if (!handlers)
    throw new UsageError(`${names.join(" and ")} are already here, and init never overwrites. Move one.`);

  await createFile(handlers, starterHandlers(layout));
  await createFile("actions.yaml", starterManifest(layout));
  const copiesSchema = layout.schema === SCHEMA_COPY && !isTaken(SCHEMA_COPY);
  if (copiesSchema) await createFile(SCHEMA_COPY, schemaText());
  // A build could replace what another manifest has generated there.
  const dir = outputFolder(layout);
  const report = isTaken(dir) ? undefined : await buildOnce({});
  const lines = [
    report ? `Wrote actions.yaml, ${handlers} and ${dir}/.` : `Wrote actions.yaml and ${handlers}.`,
    !report &&
      `${dir} is already here, so nothing was generated. If it is not for this manifest, change output.dir.`,
    copiesSchema && "Wrote actions.schema.json too, since editors cannot read the one in Yarn's archive.",
    ...nextSteps(layout).flatMap(({ reason, commands = [] }) => [
      reason,
      ...commands.map((line) => `  ${line}`),
    ]),
  ];
  const problems = report?.problems ?? [];
  await printResult(problems, lines.flatMap((line) => (line ? singleLine(line) : [])).join("\n"), format);
  return hasErrors(problems) ? 1 : 0;
}
