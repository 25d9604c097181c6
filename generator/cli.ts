import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { singleLine } from "../runtime/logging/console.js";
import type { BuildFlags } from "./commands/build.js";
import type { CheckFlags } from "./commands/check.js";
import { causeOf, UsageError } from "./diagnostics/problem.js";
import { colorsFor, FORMATS } from "./terminal.js";

const MANIFEST_HELP = "the manifest (default: actions.yaml or actions.yml)";

const formatOption = (): Option =>
  new Option("--format <format>", "how to print problems").choices(FORMATS).default("pretty");

/** Each command is loaded only when it runs. */
function createProgram(finish: (exitCode: number) => void): Command {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  const program = new Command("actions-gen")
    .description("Generates typed bindings, lookup tables and feature gates from a YAML manifest.")
    .version(version)
    .showHelpAfterError('Run "actions-gen --help" for usage.')
    .exitOverride();

  program
    .command("build")
    .description("generate code from the manifest")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--out <dir>", "the output folder, in place of output.dir")
    .option("--check", "write nothing; fail if a file is stale, missing or orphaned")
    .addOption(formatOption())
    .action(async (manifest: string | undefined, flags: BuildFlags) => {
      finish(await (await import("./commands/build.js")).runBuild(manifest, flags));
    });

  program
    .command("check")
    .description("validate and lint the manifest")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--strict", "fail on warnings too")
    .addOption(formatOption())
    .action(async (manifest: string | undefined, flags: CheckFlags) => {
      finish(await (await import("./commands/check.js")).runCheck(manifest, flags));
    });

  return program;
}

/** Runs the command line, and gives its exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  let exitCode = 0;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const message =
      error instanceof UsageError ? error.message : `actions-gen has a fault of its own: ${causeOf(error)}`;
    process.stderr.write(`${colorsFor(process.stderr).red("error")} ${singleLine(message)}\n`);
    return 2;
  }
}
