import { alternatives, type Scalar, type Shape, type Table } from "../../../ground/shapes/shape.js";
import { textField } from "../../../ground/shapes/text.js";
import { ENGLISH } from "../../../ground/messages/language.js";
import { create } from "../create.js";
import { spellMeanings, readTyped, unclearNumber } from "../numbers.js";
import type { PaletteLabels } from "./options.js";
import type { Question } from "./questions.js";

type Reader = (onProblem: (problem: string) => void) => unknown;

/** What all the fields of a form share. */
export interface FieldSetting {
  readonly types: Table<Shape>;
  readonly labels: PaletteLabels;
  readonly decimalMark: string;
}

export interface FormField {
  readonly name: string | undefined;
  readonly element: HTMLElement;
  readonly control: HTMLElement;
  /** Gives nothing for a field left empty, and tells of text that it cannot read. */
  readonly read: Reader;
  readonly showProblem: (problem: string | undefined) => void;
}

/** `dueDate` and `due_date` are both "Due date". */
function inWords(name: string): string {
  const words = name.replace(
    /(\p{Ll})(\p{Lu})(?=\p{Ll})/gu,
    (_, before: string, initial: string) => `${before} ${initial.toLowerCase()}`,
  );
  return (
    words
      .replace(/[_-]+/g, " ")
      .trim()
      .replace(/^./u, (initial) => initial.toUpperCase()) || name
  );
}

type Widget = readonly [control: HTMLElement, read: Reader];

function choiceWidget({ choices, initial }: Question, labels: PaletteLabels): Widget {
  const word = (choice: Scalar): string =>
    choice === true ? labels.yes : choice === false ? labels.no : String(choice);
  const values = initial === undefined ? [undefined, ...choices] : choices;
  const select = create(
    "select",
    {},
    ...values.map((value) => create("option", {}, value === undefined ? "" : word(value))),
  );
  select.selectedIndex = values.findIndex((value) => value === initial);
  return [select, () => values[select.selectedIndex]];
}

function parseJson(text: string, onMalformed: () => void): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return onMalformed();
  }
}

function textWidget(
  { kind, shape, initial }: Question,
  { types, labels, decimalMark }: FieldSetting,
): Widget {
  const several = kind === "text" || kind === "list" || kind === "json";
  const unsigned = alternatives(shape, types).some(({ minimum = -1 }) => minimum >= 0);
  const control = several
    ? create("textarea", { rows: "3" })
    : // A number field would drop what it cannot read, where a message helps more.
      create("input", {
        type: kind === "secret" ? "password" : "text",
        inputmode: kind === "number" && unsigned && "decimal",
      });
  control.spellcheck = (kind === "line" || kind === "text") && !shape.sensitive;
  const show = (value: Scalar): string =>
    typeof value === "number" ? String(value).replace(".", decimalMark) : String(value ?? "");
  if (initial !== undefined)
    control.value =
      kind === "json" ? JSON.stringify(initial) : [initial as Scalar].flat().map(show).join("\n");
  const field = textField(shape, types);
  const read: Reader = (onProblem) => {
    function meaningOf(typed: string): string {
      const meanings = readTyped(typed, shape, types, decimalMark);
      if (meanings.length > 1)
        onProblem(
          (labels.unclearNumber ?? unclearNumber.bind(null, ENGLISH))(
            ...spellMeanings(meanings, decimalMark),
          ),
        );
      return meanings[0] ?? typed;
    }
    const text = control.value;
    // Emptying a field that had a default must not bring the default back.
    const cleared = initial !== undefined;
    if (kind === "list") {
      const lines = text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
      return lines.length || cleared ? field.read(lines.map(meaningOf)) : undefined;
    }
    if (kind === "json") return text.trim() ? parseJson(text, () => onProblem(labels.notJson)) : undefined;
    if (kind === "number") return text.trim() ? field.read(meaningOf(text.trim())) : undefined;
    return text || cleared ? field.read(meaningOf(text)) : undefined;
  };
  return [control, read];
}

function widgetFor(question: Question, setting: FieldSetting): Widget {
  if (question.kind === "choice") return choiceWidget(question, setting.labels);
  if (question.kind !== "checkbox") return textWidget(question, setting);
  const box = create("input", { type: "checkbox" });
  box.checked = question.initial === true;
  return [box, () => box.checked];
}

export function createField(question: Question, id: string, setting: FieldSetting): FormField {
  const { labels } = setting;
  const { name, kind, required, description } = question;
  const title = name === undefined ? labels.value : inWords(name);
  const [control, read] = widgetFor(question, setting);
  const hint = [description, kind === "list" && labels.onePerLine, kind === "json" && labels.json]
    .filter(Boolean)
    .join(" · ");
  const problem = create("p", { id: `${id}-problem`, part: "problem" });
  control.id = id;
  control.setAttribute("part", "control");
  control.setAttribute("aria-describedby", `${id}-problem ${id}-hint`);
  if (required && kind !== "checkbox") control.setAttribute("aria-required", "true");
  const optional =
    !required && kind !== "checkbox" && create("span", { class: "optional" }, ` (${labels.optional})`);
  const element = create(
    "div",
    { part: "field", class: kind },
    create("label", { for: id, part: "label" }, title, optional),
    control,
    create("p", { id: `${id}-hint`, part: "hint" }, hint),
    problem,
  );
  return {
    name,
    element,
    control,
    read,
    showProblem(text) {
      problem.textContent = text ? `${title} ${text}` : "";
      control.setAttribute("aria-invalid", String(!!text));
    },
  };
}
