import type { Scalar, Table } from "../../../../ground/shapes/shape.js";
import { create } from "../../create.js";
import { readTyped, spellMeanings } from "../../numbers.js";
import type { Wording } from "../words.js";
import type { Reader, Widget, WidgetSetting } from "./widget.js";

/** A list or a secret has no picker to show how these are written. */
const EXAMPLES: Table<string> = { date: "2026-01-31", "date-time": "2026-01-31T09:30:00Z" };

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** What was typed, with a number spelt as JavaScript would. */
export function meaningOf(
  typed: string,
  { field, words, notation }: WidgetSetting,
  onProblem: (problem: Wording) => void,
): string {
  const union = field().accepts.filter((type) => type !== "object" && type !== "own");
  const meanings = typed.trim() ? readTyped(typed, { union }, {}, notation) : [];
  const hide = (meaning: string): string => (field().sensitive ? meaning.replace(/\d/g, "•") : meaning);
  const [whole, fraction] = spellMeanings(meanings, notation);
  if (meanings.length > 1) onProblem(() => words.unclearNumber(hide(whole), hide(fraction)));
  return meanings[0] ?? typed;
}

export function textWidget(setting: WidgetSetting): Widget {
  const { words, notation, parse } = setting;
  const { kind, initial, format, sensitive, minimum = -1, default: fallback } = setting.field();
  const showOne = (value: Scalar): string =>
    typeof value === "number" ? String(value).replace(".", notation.mark) : String(value ?? "");
  const show = (value: unknown): string =>
    kind === "json" ? (JSON.stringify(value) ?? "") : [value as Scalar].flat().map(showOne).join("\n");
  // Where an empty field means its default, that stays in sight.
  const emptyMeans = !sensitive && parse("") === undefined && show(fallback);
  const placeholder = emptyMeans || ((kind === "list" || sensitive) && format && EXAMPLES[format]);
  const control =
    kind === "multiline" || kind === "list" || (kind === "json" && !sensitive)
      ? create("textarea", { part: "control", class: sensitive && "masked", rows: "3", placeholder })
      : // A number field would drop what it cannot read, where a message helps more.
        create("input", {
          part: "control",
          type: sensitive ? "password" : "text",
          inputmode: kind === "number" && minimum >= 0 && "decimal",
          placeholder,
        });
  control.spellcheck = (kind === "text" || kind === "multiline") && !sensitive && !format;
  control.value = show(initial);
  const shown = control.value;
  const read: Reader = (onProblem) => {
    const text = control.value;
    // A field cannot show every value exactly: one line drops line breaks.
    if (text === shown && initial !== undefined) return initial;
    if (kind === "json")
      return !text.trim() || isJson(text) ? parse(text) : onProblem(() => words.text("notJson"));
    const parts = kind === "list" ? text.split("\n") : [text];
    return parse(parts.map((part) => meaningOf(part, setting, onProblem)).join("\n"));
  };
  return { control, read };
}
