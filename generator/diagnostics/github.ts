import type { Diagnostic } from "./diagnostic.js";

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub shows on the lines of a pull request. */
export function renderGitHub(diagnostics: readonly Diagnostic[], level?: "notice"): string {
  const commands = diagnostics.map(({ severity, file, line, column, code, message }) => {
    const properties = `file=${escapeProperty(file)},line=${line},col=${column},title=${escapeProperty(code)}`;
    return `::${level ?? severity} ${properties}::${escapeData(message)}\n`;
  });
  return commands.join("");
}
