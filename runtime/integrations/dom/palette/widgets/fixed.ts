// For fields whose values are all known.

import { create, setText } from "../../create.js";
import type { Widget, WidgetSetting } from "./widget.js";

export function checkboxWidget({ field }: WidgetSetting): Widget {
  const control = create("input", { type: "checkbox", part: "control" });
  control.checked = field().initial === true;
  return { control, read: () => control.checked };
}

export function selectWidget({ words, field, preset }: WidgetSetting): Widget {
  const { options = [], required, default: fallback } = field();
  const initial = preset?.picked ? preset.picked.value : field().initial;
  const values = options.map(({ value }) => value);
  const mayBeEmpty = required ? !values.includes(initial) : fallback === undefined;
  const offered = mayBeEmpty ? [undefined, ...values] : values;
  const rows = offered.map((value) => ({ value, option: create("option") }));
  const control = create("select", { part: "control" }, ...rows.map(({ option }) => option));
  control.selectedIndex = Math.max(offered.indexOf(initial), 0);
  return {
    control,
    read: () => offered[control.selectedIndex],
    reword() {
      for (const { value, option } of rows)
        setText(option, value === undefined ? "" : words.value(value, field()));
    },
  };
}

export function checkboxesWidget({ words, field }: WidgetSetting): Widget {
  const { options = [], initial, required } = field();
  const wasChecked = (value: unknown): boolean => Array.isArray(initial) && initial.includes(value);
  const rows = options.map(({ value }) => ({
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
      for (const { value, title } of rows) setText(title, words.value(value, field()));
    },
  };
}
