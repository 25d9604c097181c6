// For fields whose values are all known.

import { create, setText } from "../../create.js";
import type { Question } from "../questions.js";
import type { Widget, WidgetSetting } from "./widget.js";

export function checkboxWidget({ initial }: Question): Widget {
  const control = create("input", { type: "checkbox", part: "control" });
  control.checked = initial === true;
  return { control, read: () => control.checked };
}

export function menuWidget({ values, initial }: Question, { words, texts }: WidgetSetting): Widget {
  const offered = initial === undefined ? [undefined, ...values] : values;
  const rows = offered.map((value) => ({ value, option: create("option") }));
  const control = create("select", { part: "control" }, ...rows.map(({ option }) => option));
  control.selectedIndex = offered.findIndex((value) => value === initial);
  return {
    control,
    read: () => offered[control.selectedIndex],
    reword() {
      const { labels } = texts();
      for (const { value, option } of rows)
        setText(option, value === undefined ? "" : words.value(value, labels));
    },
  };
}

export function checkboxesWidget(
  { values, initial, required }: Question,
  { words, texts }: WidgetSetting,
): Widget {
  const wasChecked = (value: unknown): boolean => Array.isArray(initial) && initial.includes(value);
  const rows = values.map((value) => ({
    value,
    box: Object.assign(create("input", { type: "checkbox", part: "control" }), {
      checked: wasChecked(value),
    }),
    title: create("span"),
  }));
  return {
    control: create(
      "div",
      { role: "group" },
      ...rows.map(({ box, title }) => create("label", {}, box, title)),
    ),
    read() {
      const isUntouched = rows.every(({ value, box }) => box.checked === wasChecked(value));
      // A default keeps its own order.
      return isUntouched && !required
        ? initial
        : rows.filter(({ box }) => box.checked).map(({ value }) => value);
    },
    reword() {
      const { labels } = texts();
      for (const { value, title } of rows) setText(title, words.value(value, labels));
    },
  };
}
