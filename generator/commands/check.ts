import { plural } from "../../templates/plural.js";
import { checkManifest } from "../checker.js";
import { countProblems, printResult, type Format } from "../terminal.js";

export interface CheckFlags {
  readonly strict?: boolean;
  readonly format: Format;
}

export async function runCheck(
  manifest: string | undefined,
  { strict = false, format }: CheckFlags,
): Promise<number> {
  const { ok, problems, actions } = await checkManifest(manifest, process.cwd(), strict);
  const summary =
    problems.length > 0
      ? `Found ${countProblems(problems)}.`
      : `No problems in ${plural(actions, "action")}.`;
  await printResult(problems, summary, format);
  return ok ? 0 : 1;
}
