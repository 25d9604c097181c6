// A field whose handler has `choices`. It shows titles and gives values.

import { create } from "../../create.js";
import { isComposing } from "../../tree.js";
import type { Wording } from "../words.js";
import { createDropdown } from "./dropdown.js";
import { createChip, samenessFor, type Picked } from "./picks.js";
import { meaningOf } from "./text.js";
import type { Reader, Widget, WidgetSetting } from "./widget.js";

export function pickerWidget(setting: WidgetSetting): Widget {
  const { words, field, parse, preset } = setting;
  const { initial, required, accepts, sensitive = false, multiple: isList = false } = field();
  const takesText = accepts.includes("string") || accepts.includes("unknown");
  const isSame = samenessFor(accepts.includes("own"));
  const starts: unknown[] = isList && Array.isArray(initial) ? initial : [initial ?? undefined];
  let picked: Picked[] = starts.filter((value) => value !== undefined).map((value) => ({ value }));
  if (preset?.picked ?? preset?.text) picked = preset.picked ? [preset.picked] : [];

  const dropdown = createDropdown(setting, {
    selectsFirst: !takesText,
    query: typed,
    offers: (choice) => !isList || !picked.some((each) => isSame(each, choice)),
    onAnswer(choices) {
      picked = picked.map((each) => choices.find((choice) => isSame(each, choice)) ?? each);
      draw();
    },
    onPick: add,
  });
  const { input } = dropdown;
  const chips = create("div", { class: "chips" });
  let drawn = "[]";
  if (!picked.length) input.value = preset?.text ?? "";

  /** The text in the field, unless that is the title of what was picked. */
  function typed(): string {
    return !isList && picked.length ? "" : input.value;
  }

  /** A choice's title is the app's own text, and so is no secret. */
  function mask(): void {
    input.classList.toggle("masked", sensitive && (isList || !picked[0]?.title));
  }

  function draw(): void {
    const titles = picked.map(
      ({ value, title }) => title ?? (sensitive && isList ? "••••" : words.value(value, field())),
    );
    mask();
    if (isList) return drawChips(titles);
    if (titles[0] === undefined || titles[0] === input.value) return;
    input.value = titles[0];
    if (dropdown.isOpen()) input.select();
  }

  function drawChips(titles: readonly string[]): void {
    const named = titles.map((title) => [title, words.text("remove", { title })] as const);
    // A chip that is drawn again loses the focus.
    if (drawn === (drawn = JSON.stringify(named))) return;
    chips.replaceChildren(
      ...named.map(([title, label], index) => createChip(title, label, () => remove(index))),
    );
  }

  function add(choice: Picked): void {
    picked = isList ? [...picked.filter((each) => !isSame(each, choice)), choice] : [choice];
    input.value = "";
    if (isList) dropdown.open();
    else dropdown.close();
    draw();
    setting.onEdit();
  }

  function remove(index: number): void {
    picked.splice(index, 1);
    input.focus();
    dropdown.open();
    draw();
    setting.onEdit();
  }

  /** Choices are no check on input, so text that is not a title stands for itself where the type allows. */
  function readTyped(onProblem: (problem: Wording) => void): Picked | undefined {
    const text = isList || !takesText ? typed().trim() : typed();
    const titled = dropdown.choices().find(({ title }) => title === text.trim());
    if (!text || titled) return text ? titled : undefined;
    const [value] = [parse(meaningOf(text, setting, onProblem))].flat();
    if (takesText || value !== text || field().options?.some((each) => each.value === text)) return { value };
    onProblem(() => words.text("notChosen"));
    return undefined;
  }

  function onListKey(event: KeyboardEvent): void {
    const { key, repeat } = event;
    if (event.defaultPrevented || isComposing(event) || event.ctrlKey || event.metaKey || repeat) return;
    if (key === "Backspace" && !input.value && picked.length) return remove(picked.length - 1);
    let isClear = true;
    const entered = key === "Enter" && readTyped(() => (isClear = false));
    if (!entered || !isClear) return;
    event.preventDefault();
    add(entered);
  }

  const read: Reader = (onProblem) => {
    const entered = readTyped(onProblem);
    const isNew = entered && !picked.some((each) => isSame(each, entered));
    const values = (isNew ? [...picked, entered] : picked).map(({ value }) => value);
    if (values.length) return isList ? values : values[0];
    if (!isList) return parse("");
    return required || initial ? [] : initial;
  };

  if (isList) input.addEventListener("keydown", onListKey);
  // Heard before the dropdown asks for the new text.
  else input.addEventListener("input", () => (picked = []), true);
  input.addEventListener("input", mask);
  // Typing then starts a new search, as it does after Tab.
  input.addEventListener("focus", () => typed() || input.select());
  return {
    control: input,
    element: create("div", { class: "picks" }, isList && chips, input, dropdown.element),
    read,
    reword() {
      draw();
      dropdown.reword();
    },
    renew() {
      // What was picked, or is the default, may get a title from the answer.
      if (dropdown.isOpen() || picked.length) dropdown.askAgain();
    },
    stop: dropdown.close,
  };
}
