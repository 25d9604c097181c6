import type { Diagnostic } from "./diagnostic.js";

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** How many annotations of one level GitHub's runner keeps for a step. */
const MAX_ANNOTATIONS = 10;

/**
 * Workflow commands, which GitHub shows on the lines of a pull request. The runner logs only the
 * message of one that it does not keep, so where there are too many, messages name their place too.
 */
export function renderGitHub(diagnostics: readonly Diagnostic[], level?: "notice"): string {
  const tooMany = diagnostics.length > MAX_ANNOTATIONS;
  const commands = diagnostics.map(({ severity, file, line, column, code, message }) => {
    const properties = `file=${escapeProperty(file)},line=${line},col=${column},title=${escapeProperty(code)}`;
    const text = tooMany ? `${file}:${line}:${column}: ${message}` : message;
    return `::${level ?? severity} ${properties}::${escapeData(text)}\n`;
  });
  return commands.join("");
}
