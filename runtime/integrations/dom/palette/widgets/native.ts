// For the formats that the browser has a field for. The action's own check judges them all the same.

import { ISSUES } from "../../../../ground/messages/issues.js";
import { say } from "../../../../ground/messages/language.js";
import { create } from "../../create.js";
import { asLocal, withOffset } from "../../field-formats.js";
import type { Widget, WidgetSetting } from "./widget.js";

/** `max` keeps the year to four digits. */
const ATTRIBUTES = {
  date: { type: "date", max: "9999-12-31" },
  "date-time": { type: "datetime-local", max: "9999-12-31T23:59" },
  email: { type: "email" },
  uri: { type: "url" },
} as const;

/** People copy addresses as the browser shows them, with letters that a URI must escape. */
function escaped(address: string): string {
  try {
    return /[^ -~]/.test(address) ? new URL(address).href : address;
  } catch {
    return address;
  }
}

export function nativeWidget(
  format: keyof typeof ATTRIBUTES,
  { field, parse, words }: WidgetSetting,
): Widget {
  const { initial } = field();
  const control = create("input", { ...ATTRIBUTES[format], part: "control", spellcheck: "false" });
  if (typeof initial === "string") control.value = format === "date-time" ? asLocal(initial) : initial;
  const shown = control.value;
  return {
    control,
    read(onProblem) {
      const { value, validity } = control;
      // A date that is half filled in has no value, and must not pass for one left out.
      if (validity.badInput) return onProblem(() => say(words.language, ISSUES, format));
      if (!value) return parse("");
      if (value === shown) return initial;
      return format === "date-time" ? withOffset(value) : format === "uri" ? escaped(value) : value;
    },
  };
}
