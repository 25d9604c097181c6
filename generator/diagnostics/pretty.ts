import { codeFrameColumns } from "@babel/code-frame";
import { singleLine } from "../../runtime/ground/text.js";
import type { Place } from "../../schema/model/places.js";
import type { Colors } from "../colors.js";
import { displayPlace, lineStarts, positionOf, toDiagnostic } from "./diagnostic.js";
import type { Problem } from "./problem.js";

const LINES_ABOVE = 2;
const WIDTH = 110;

/** Replaces each control character with one printable character, so that the caret stays under its column. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\t]|[\u2028\u2029]/gu, "\uFFFD");

/** Frames only a window of the file, which keeps thousands of messages, or one endless line, quick. */
function frameOf(place: Place, colors: Colors): string {
  const { text } = place.file;
  const starts = lineStarts(place.file);
  const { line, column } = positionOf(place);
  const startLine = Math.max(1, line - LINES_ABOVE);
  const skipped = column > WIDTH - 20 ? column - 40 : 0;
  const lines = starts.slice(startLine - 1, line + 1).map((start, index) => {
    const end = (starts[startLine + index] ?? text.length + 1) - 1;
    return printable(text.slice(Math.min(start + skipped, end), Math.min(start + skipped + WIDTH, end)));
  });
  const from = column - skipped;
  const to = Math.min(from + place.end - place.start, (lines[line - startLine] ?? "").length + 1);
  const location = { start: { line, column: from }, end: { line, column: Math.max(to, from + 1) } };
  const options = { linesAbove: LINES_ABOVE, linesBelow: 1, startLine };
  const frame = codeFrameColumns(lines.join("\n"), location, options);
  return frame.replace(/^>|(?<=^ +\|\s+)\^+$/gm, (marker) => colors.red(marker));
}

export function renderPretty(problems: readonly Problem[], cwd: string, colors: Colors): string {
  const blocks = problems.map((problem) => {
    const { severity, code, message } = toDiagnostic(problem, cwd);
    const label = colors.bold((severity === "error" ? colors.red : colors.yellow)(severity));
    const where = colors.cyan(singleLine(displayPlace(problem.place, cwd)));
    const head = `${where} ${label} ${singleLine(message)} ${colors.dim(`[${code}]`)}\n`;
    const places = [problem.place, problem.other].filter((place): place is Place => !!place?.file.text);
    return [head, ...places.map((place) => `${frameOf(place, colors)}\n`)].join("\n");
  });
  return blocks.map((block) => `${block}\n`).join("");
}
