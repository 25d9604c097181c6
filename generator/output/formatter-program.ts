import { execFile } from "node:child_process";
import { extname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { ProgramSetup } from "./formatter-program-config.js";

/** Biome's `check` also sorts imports. Without colours, some versions swap symbols in the code for ASCII. */
function argumentsFor({ name }: ProgramSetup, path: string): string[] {
  return name === "Biome"
    ? ["check", "--write", "--colors=force", `--stdin-file-path=${path}`]
    : ["fmt", "--ext", extname(path).slice(1), "-"];
}

const beyondAscii = (text: string): string => (text.match(/[^\0-\x7f]/gu) ?? []).sort().join("");

function complaintIn(stderr: string): string | undefined {
  const lines = stripVTControlCharacters(stderr)
    .split("\n")
    .map((line) => line.trim());
  return lines.find((line) => /^(✖|×|error)/.test(line))?.replace(/^(✖|×|error:?)\s*|\.$/g, "");
}

/** Rejects with the program's own complaint, as a phrase that can follow a colon. */
export function formatWithProgram(text: string, path: string, setup: ProgramSetup): Promise<string> {
  const [program, ...args] = setup.command;
  return new Promise((resolve, reject) => {
    const options = { cwd: setup.cwd, maxBuffer: Infinity };
    const child = execFile(
      program,
      [...args, ...argumentsFor(setup, path)],
      options,
      (error, stdout, stderr) => {
        const formatted = stripVTControlCharacters(stdout);
        if (error || !formatted)
          reject(new Error(complaintIn(stderr) ?? error?.message ?? "it printed nothing"));
        else if (beyondAscii(formatted) !== beyondAscii(text))
          reject(new Error("it would alter the manifest's text"));
        else resolve(formatted);
      },
    );
    // If the program exits without reading its input, its own error says more than the broken pipe does.
    child.stdin?.on("error", () => undefined).end(text);
  });
}
