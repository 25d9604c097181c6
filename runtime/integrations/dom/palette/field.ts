import { ERRORS } from "../../../ground/messages/errors.js";
import { say } from "../../../ground/messages/language.js";
import { create, setText } from "../create.js";
import { checkboxesWidget, checkboxWidget, selectWidget } from "./widgets/fixed.js";
import { nativeWidget } from "./widgets/native.js";
import { pickerWidget } from "./widgets/picker.js";
import { textWidget } from "./widgets/text.js";
import type { Widget, WidgetSetting } from "./widgets/widget.js";
import type { Wording } from "./words.js";

export interface DrawnField extends Pick<Widget, "read" | "renew" | "stop"> {
  readonly name: string;
  readonly element: HTMLElement;
  readonly focus: () => void;
  /** A whole sentence for a problem that reads on from the field's title. */
  readonly wordProblem: (problem: string) => string;
  /** A sentence of the form's, with the title that the palette's `labels` give the field. */
  readonly retitle: (message: string) => string;
  readonly showProblem: (problem: Wording | undefined) => void;
  readonly hasProblem: () => boolean;
  readonly reword: () => void;
}

function widgetFor(setting: WidgetSetting): Widget {
  const { kind, sensitive } = setting.field();
  switch (kind) {
    case "checkbox":
      return checkboxWidget(setting);
    case "checkboxes":
      return checkboxesWidget(setting);
    case "select":
      return selectWidget(setting);
    case "picker":
      return pickerWidget(setting);
    case "date":
    case "date-time":
    case "email":
    case "uri":
      // The browser's own fields cannot hide their text.
      return sensitive ? textWidget(setting) : nativeWidget(kind, setting);
    default:
      return textWidget(setting);
  }
}

export function createField(setting: WidgetSetting): DrawnField {
  const { id, words, field } = setting;
  const { name, kind, required } = field();
  const widget = widgetFor(setting);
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
    const { title: text, description } = field();
    const advice = kind === "list" ? words.text("onePerLine") : kind === "json" && words.text("json");
    setText(title, words.relabel(text));
    setText(optional, required || kind === "checkbox" ? "" : ` (${words.text("optional")})`);
    setText(hint, [description, advice].filter(Boolean).join(" · "));
    setText(problem, wording?.());
    widget.reword?.();
  }

  const element = create(
    "div",
    { part: "field", class: kind },
    label,
    widget.element ?? control,
    hint,
    problem,
  );
  element.addEventListener("input", setting.onEdit);
  return {
    ...widget,
    name,
    element,
    focus: () => inputs[0]?.focus(),
    wordProblem: (issue) =>
      say(words.language, ERRORS, "input", { field: words.relabel(field().title), issue }),
    retitle: (message) => message.replace(field().title, words.relabel),
    showProblem(next) {
      wording = next;
      setText(problem, next?.());
      for (const input of inputs) input.setAttribute("aria-invalid", String(!!next));
    },
    hasProblem: () => !!wording,
    reword,
  };
}
