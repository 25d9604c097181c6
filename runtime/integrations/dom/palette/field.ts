import { wordIssueAt } from "../../../ground/messages/errors.js";
import type { Issue } from "../../../index.js";
import { create, setText } from "../create.js";
import type { Question } from "./questions.js";
import { checkboxesWidget, checkboxWidget, menuWidget } from "./widgets/fixed.js";
import { nativeWidget } from "./widgets/native.js";
import { pickerWidget } from "./widgets/picker.js";
import { textWidget } from "./widgets/text.js";
import type { Widget, WidgetSetting } from "./widgets/widget.js";
import type { Wording } from "./words.js";

export interface FormField extends Pick<Widget, "read" | "renew" | "stop"> {
  readonly name: string | undefined;
  readonly element: HTMLElement;
  readonly focus: () => void;
  /** A whole sentence for an issue whose path starts inside this field. */
  readonly wordIssue: (issue: Issue) => string;
  readonly showProblem: (problem: Wording | undefined) => void;
  readonly hasProblem: () => boolean;
  readonly reword: () => void;
}

function widgetFor(question: Question, setting: WidgetSetting): Widget {
  switch (question.kind) {
    case "checkbox":
      return checkboxWidget(question);
    case "checkboxes":
      return checkboxesWidget(question, setting);
    case "menu":
      return menuWidget(question, setting);
    case "picker":
      return pickerWidget(question, setting);
    case "date":
    case "date-time":
    case "email":
    case "uri":
      return nativeWidget(question.kind, question, setting);
    default:
      return textWidget(question, setting);
  }
}

export function createField(question: Question, setting: WidgetSetting): FormField {
  const { id, words, texts } = setting;
  const { name, kind, required } = question;
  const widget = widgetFor(question, setting);
  const { control } = widget;
  const isGroup = kind === "checkboxes";
  const [title, optional] = [create("span"), create("span", { class: "optional" })];
  const label = create(
    isGroup ? "div" : "label",
    { id: `${id}-label`, for: !isGroup && id, part: "label" },
    title,
    optional,
  );
  const hint = create("p", { id: `${id}-hint`, part: "hint" });
  const problem = create("p", { id: `${id}-problem`, part: "problem" });
  /** Those that can have the focus, and so are read out with the problem. */
  const inputs = isGroup ? [...control.querySelectorAll("input")] : [control];
  let wording: Wording | undefined;

  control.id = id;
  control.setAttribute("aria-describedby", `${problem.id} ${hint.id}`);
  if (isGroup) control.setAttribute("aria-labelledby", label.id);
  else if (required && kind !== "checkbox") control.setAttribute("aria-required", "true");

  function reword(): void {
    const { title: text, description } = texts();
    const advice = kind === "list" ? words.text("onePerLine") : kind === "json" && words.text("json");
    setText(title, text);
    setText(optional, required || kind === "checkbox" ? "" : ` (${words.text("optional")})`);
    setText(hint, [description, advice].filter(Boolean).join(" · "));
    setText(problem, wording?.());
    widget.reword?.();
  }

  return {
    ...widget,
    name,
    element: create("div", { part: "field", class: kind }, label, widget.element ?? control, hint, problem),
    focus: () => inputs[0]?.focus(),
    wordIssue: (issue) => wordIssueAt(words.language, texts(), issue),
    showProblem(next) {
      wording = next;
      setText(problem, next?.());
      for (const input of inputs) input.setAttribute("aria-invalid", String(!!next));
    },
    hasProblem: () => !!wording,
    reword,
  };
}
