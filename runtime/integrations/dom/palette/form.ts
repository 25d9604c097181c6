import { issuesOf, manifestOf } from "../../../access/manifest.js";
import { setMember, type Members } from "../../../ground/shapes/objects.js";
import type { AnySession, Binding } from "../../../index.js";
import { create } from "../create.js";
import { createField, type FormField } from "./field.js";
import type { PaletteLabels } from "./options.js";
import type { Question } from "./questions.js";

export interface InputForm {
  readonly element: HTMLFormElement;
  readonly focus: () => void;
  /** Gives the input if it is valid. Otherwise shows each problem beside its field. */
  readonly read: () => { readonly input: unknown } | undefined;
}

export interface FormPlan {
  readonly action: Binding;
  readonly title: string;
  readonly questions: readonly Question[];
  /** What the identifier has supplied already. */
  readonly given: Members | undefined;
  readonly decimalMark: string;
}

export function createForm(
  session: AnySession,
  { action, title, questions, given, decimalMark }: FormPlan,
  labels: PaletteLabels,
): InputForm {
  const fields = questions.map((question, index) =>
    createField(question, `field-${index}`, { types: manifestOf(session).types, labels, decimalMark }),
  );
  const element = create(
    "form",
    { part: "form", novalidate: "", autocomplete: "off", "aria-labelledby": "heading" },
    create("h2", { id: "heading", part: "heading" }, title),
    action.description && create("p", { part: "description" }, action.description),
    create("div", { class: "fields" }, ...fields.map((field) => field.element)),
    create(
      "div",
      { class: "buttons" },
      create("button", { type: "reset", part: "button back" }, labels.back),
      create("button", { type: "submit", part: "button submit" }, labels.run),
    ),
  );

  function read(): { readonly input: unknown } | undefined {
    const problems = new Map<FormField | undefined, string>();
    let input: unknown = { ...given };
    for (const field of fields) {
      const value = field.read((problem) => problems.set(field, problem));
      if (field.name === undefined) input = value;
      else if (value !== undefined) setMember(input as Members, field.name, value);
    }
    for (const { path, message } of issuesOf(session, action, input)) {
      const field = fields.find(({ name }) => name === undefined || name === path[0]);
      const inner = path
        .slice(field?.name === undefined ? 0 : 1)
        .map((step) => (typeof step === "number" ? `#${step + 1}` : step));
      if (!problems.has(field)) problems.set(field, [...inner, message].join(" "));
    }
    for (const field of fields) field.showProblem(problems.get(field));
    // A problem that no field can mend is left for the pipeline to refuse.
    const wrong = fields.find((field) => problems.has(field));
    wrong?.control.focus();
    return wrong ? undefined : { input };
  }

  return { element, read, focus: () => fields[0]?.control.focus() };
}
