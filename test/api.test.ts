import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { beforeAll, expect, test } from "vitest";
import { ENTRIES } from "./support/entries.js";
import { ROOT, scratchFolder } from "./support/project.js";
import { publicNames } from "./support/public-names.js";

// `npx vitest run -u` rewrites the reports. Read the difference: a line that goes or changes may be a break.

const REPORTS = join(ROOT, "api");
const folder = scratchFolder();

const reportName = (entry: string) =>
  `${entry === "." ? "index" : entry.slice(2).replaceAll("/", "-")}.api.md`;

function configFor({ name, types }: (typeof ENTRIES)[number]) {
  const silent = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, "package.json"),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: "es2022",
            module: "nodenext",
            lib: ["es2023", "dom", "dom.iterable"],
            types: ["node"],
            strict: true,
            skipLibCheck: true,
          },
          files: ENTRIES.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        // A type that can be reached is promised, whether or not it has a name to import.
        includeForgottenExports: true,
        reportFileName: reportName(name),
        reportFolder: folder,
        reportTempFolder: folder,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        // These name files, and a declaration is free to move.
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  });
}

/** Drops the marks that say only whether a declaration has a comment. */
function withoutNoise(report: string) {
  return report.replace(
    /^ *\/\/ (@public|\(undocumented\)|@public \(undocumented\)|\(No @packageDoc.*)\n/gm,
    "",
  );
}

let compilerState: CompilerState;
beforeAll(() => {
  compilerState = CompilerState.create(configFor(ENTRIES[0]));
});

test.each(ENTRIES)("the report of $name is up to date", async (entry) => {
  const errors: string[] = [];
  Extractor.invoke(configFor(entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === ExtractorLogLevel.Error) errors.push(message.formatMessageWithLocation(ROOT));
    },
  });
  expect(errors).toEqual([]);
  const name = reportName(entry.name);
  await expect(withoutNoise(readFileSync(join(folder, name), "utf8"))).toMatchFileSnapshot(
    join(REPORTS, name),
  );
});

test("every export, and every type and member that an export reaches, has a doc comment", () => {
  const names = publicNames();
  expect(names.map(({ path }) => path)).toEqual(
    expect.arrayContaining(["build", "Session.invoke", "Perform()", "Availability.purchases.owned"]),
  );
  expect(names.filter(({ comment }) => !comment).map(({ path }) => path)).toEqual([]);
});

// Vitest writes a missing snapshot only after the last test, so this fails outside CI too.
test("every entry has a report, and every report an entry", () => {
  expect(readdirSync(REPORTS).sort()).toEqual(ENTRIES.map(({ name }) => reportName(name)).sort());
});
