import { alternatives, type Scalar, type Shape, type Table } from "../../../../ground/shapes/shape.js";
import { textField } from "../../../../ground/shapes/text.js";
import { create } from "../../create.js";
import { formatOf } from "../../field-formats.js";
import { readTyped, spellMeanings } from "../../numbers.js";
import type { Question } from "../questions.js";
import type { Wording } from "../words.js";
import type { Reader, Widget, WidgetSetting } from "./widget.js";

/** A list has no picker to show how these are written. */
const EXAMPLES: Table<string> = { date: "2026-01-31", "date-time": "2026-01-31T09:30:00Z" };

function parseJson(text: string, onMalformed: () => void): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return onMalformed();
  }
}

/** What was typed, with a number spelt as JavaScript would. */
export function meaningOf(
  typed: string,
  shape: Shape,
  { types, words, notation }: WidgetSetting,
  onProblem: (problem: Wording) => void,
): string {
  const meanings = readTyped(typed, shape, types, notation);
  if (meanings.length > 1) onProblem(() => words.unclearNumber(...spellMeanings(meanings, notation)));
  return meanings[0] ?? typed;
}

export function textWidget({ kind, shape, initial }: Question, setting: WidgetSetting): Widget {
  const { types, words, notation } = setting;
  const format = formatOf(shape, types);
  const several = kind === "text" || kind === "list" || kind === "json";
  const unsigned = alternatives(shape, types).some(({ minimum = -1 }) => minimum >= 0);
  const control = several
    ? create("textarea", {
        part: "control",
        rows: "3",
        placeholder: kind === "list" && format && EXAMPLES[format],
      })
    : // A number field would drop what it cannot read, where a message helps more.
      create("input", {
        part: "control",
        type: kind === "secret" ? "password" : "text",
        inputmode: kind === "number" && unsigned && "decimal",
      });
  control.spellcheck = (kind === "line" || kind === "text") && !shape.sensitive && !format;
  const show = (value: Scalar): string =>
    typeof value === "number" ? String(value).replace(".", notation.mark) : String(value ?? "");
  if (initial !== undefined)
    control.value =
      kind === "json" ? JSON.stringify(initial) : [initial as Scalar].flat().map(show).join("\n");
  const field = textField(shape, types);
  const read: Reader = (onProblem) => {
    const meant = (typed: string): string => meaningOf(typed, shape, setting, onProblem);
    const text = control.value;
    if (!text && initial === null) return null;
    // Emptying a field that had a default must not bring the default back.
    const cleared = initial !== undefined;
    if (kind === "list") {
      const lines = text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
      return lines.length || cleared ? field.read(lines.map(meant)) : undefined;
    }
    if (kind === "json")
      return text.trim() ? parseJson(text, () => onProblem(() => words.text("notJson"))) : undefined;
    if (kind === "number") return text.trim() ? field.read(meant(text.trim())) : undefined;
    return text || cleared ? field.read(meant(format ? text.trim() : text)) : undefined;
  };
  return { control, read };
}
