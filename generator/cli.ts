import type * as commander from "commander";
import { runBuild, type BuildFlags } from "./commands/build.js";
import type { CheckFlags } from "./commands/check.js";
import type { DiffFlags } from "./commands/diff.js";
import type { DocsFlags } from "./commands/docs.js";
import type { ImportFlags } from "./commands/import.js";
import type { InitFlags } from "./commands/init.js";
import type { MessagesFlags } from "./commands/messages.js";
import { versionOf } from "./installation.js";
import { loadPackage } from "./packages.js";
import { FORMATS, printFailure, printFailureFor } from "./terminal.js";

const { Command, CommanderError, Option } = loadPackage("commander");

const MANIFEST_HELP = "the manifest (default: actions.yaml or actions.yml)";

const EXIT_CODES = `
Exit codes:
  0  all is well
  1  the manifest, the output or the diff has a problem
  2  wrong usage, or a file or ref that cannot be read or written`;

const formatOption = (...more: string[]): commander.Option =>
  new Option("--format <format>", "how to print the result").choices([...FORMATS, ...more]).default("pretty");

function examples(...rows: (readonly [command: string, purpose: string])[]): string {
  const width = Math.max(...rows.map(([command]) => command.length));
  const lines = rows.map(([command, purpose]) => `  actions-gen ${command.padEnd(width)}  ${purpose}`);
  return `\nExamples:\n${lines.join("\n")}`;
}

/** Each command but the commonest is loaded only when it runs. */
function createProgram(finish: (exitCode: number) => void): commander.Command {
  const program = new Command("actions-gen")
    .description("Generates typed bindings, lookup tables and feature gates from a YAML manifest.")
    .version(versionOf())
    .showHelpAfterError('Run "actions-gen --help" for usage.')
    .addHelpText(
      "after",
      examples(
        ["init", "start a project"],
        ["build --watch", "generate at every save"],
        ["build --check", "in CI: is the committed output current?"],
        ["diff origin/main", "what would this branch break?"],
      ),
    )
    .addHelpText("afterAll", EXIT_CODES)
    .exitOverride();

  program
    .command("build")
    .description("generate code from the manifest")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--out <dir>", "the output folder, in place of output.dir")
    .option("--check", "write nothing; fail if a file is stale, missing or orphaned")
    .addOption(new Option("--watch", "build again at every change").conflicts("check"))
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        ["build", "generate from actions.yaml"],
        ["build app.yaml --out src/gen", "choose the manifest and folder"],
        ["build --check --format github", "annotate a pull request"],
      ),
    )
    .action(async (manifest: string | undefined, flags: BuildFlags) => {
      finish(await runBuild(manifest, flags));
    });

  program
    .command("check")
    .description("validate and lint the manifest")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--strict", "fail on warnings too")
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        ["check --strict", "in CI: fail on warnings, apart from advice"],
        ["check --format json", "print diagnostics for a script"],
      ),
    )
    .action(async (manifest: string | undefined, flags: CheckFlags) => {
      finish(await (await import("./commands/check.js")).runCheck(manifest, flags));
    });

  program
    .command("diff")
    .description("compare with an earlier manifest; fail on a breaking change")
    .argument("<base>", "a git ref, or a manifest file")
    .argument("[manifest]", MANIFEST_HELP)
    .addOption(formatOption("markdown"))
    .addHelpText(
      "after",
      examples(
        ["diff HEAD", "what is not committed yet"],
        ["diff origin/main --format markdown", "write a pull request comment"],
        ["diff old.yaml new.yaml", "compare two files"],
      ),
    )
    .action(async (base: string, manifest: string | undefined, flags: DiffFlags) => {
      finish(await (await import("./commands/diff.js")).runDiff(base, manifest, flags));
    });

  program
    .command("docs")
    .description("write a catalogue of the features and actions")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--out <file>", "a .md or .html file (default: Markdown on stdout)")
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        ["docs --out ACTIONS.md", "Markdown with a feature tree"],
        ["docs --out actions.html", "one page that can be searched"],
      ),
    )
    .action(async (manifest: string | undefined, flags: DocsFlags) => {
      finish(await (await import("./commands/docs.js")).runDocs(manifest, flags));
    });

  program
    .command("messages")
    .description("list the texts to translate, or check translations")
    .argument("[manifest]", MANIFEST_HELP)
    .option("--out <file>", "a .json file (default: stdout)")
    .addOption(
      new Option("--check <files...>", "fail on missing or stale keys and broken placeholders").conflicts(
        "out",
      ),
    )
    .option("--locale <tag>", "the language of the checked files (default: from each file's name or folder)")
    .option("--own <prefixes...>", "keys that start so are the app's own, and never stale")
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(
        ["messages --out locales/en.json", "every key with its original text"],
        ["messages --check locales/*.json", "check the translations"],
      ),
    )
    .action(async (manifest: string | undefined, flags: MessagesFlags) => {
      finish(await (await import("./commands/messages.js")).runMessages(manifest, flags));
    });

  program
    .command("init")
    .description("write a starter manifest and handlers; never overwrites")
    .addOption(formatOption())
    .addHelpText("after", examples(["init", "run it beside tsconfig.json, if there is one"]))
    .action(async (flags: InitFlags) => {
      finish(await (await import("./commands/init.js")).runInit(flags));
    });

  program
    .command("import")
    .description("write a manifest from a VS Code extension; never overwrites")
    .argument("[package]", "the extension's package.json", "package.json")
    .addOption(formatOption())
    .addHelpText(
      "after",
      examples(["import package.json", "from then on, build keeps its commands, keys and menus"]),
    )
    .action(async (file: string, flags: ImportFlags) => {
      finish(await (await import("./commands/import.js")).runImport(file, flags));
    });

  return program;
}

/** Runs the command line, and gives its exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  let exitCode = 0;
  const program = createProgram((code) => (exitCode = code));
  try {
    await program.parseAsync(argv);
    return exitCode;
  } catch (error) {
    const command = program.commands.find((candidate) => candidate.name() === program.args[0]);
    const { format } = command?.opts<{ format?: string }>() ?? {};
    const manifest = (command?.processedArgs.at(-1) as string | undefined) ?? "actions.yaml";
    if (!(error instanceof CommanderError)) printFailure(error, format, manifest);
    else if (error.exitCode === 0) return 0;
    // Commander has told people already.
    else printFailureFor(format, error.message.replace(/^error: /, ""), manifest);
    return 2;
  }
}
