import { create } from "../dom/create.js";

export type Tone = "good" | "bad" | "unsure" | "plain";

export function button(
  text: string,
  onClick: () => void,
  attributes: Readonly<Record<string, string>> = {},
): HTMLButtonElement {
  const made = create("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", onClick);
  return made;
}

export function searchField(label: string, onInput: () => void): HTMLInputElement {
  const made = create("input", { type: "search", "aria-label": label, placeholder: label });
  made.addEventListener("input", onInput);
  return made;
}

/** Whether any of the texts holds what was typed, in any letter case. */
export function matches(field: HTMLInputElement, ...texts: (string | undefined)[]): boolean {
  const wanted = field.value.trim().toLowerCase();
  return texts.some((text = "") => text.toLowerCase().includes(wanted));
}

export const badge = (text: string, tone: Tone): HTMLElement =>
  create("span", { class: `badge ${tone}` }, text);

export const note = (text: string): HTMLElement => create("p", { class: "note" }, text);

export function clock(time: number): HTMLElement {
  const date = new Date(time);
  const text = `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, "0")}`;
  return create("time", { datetime: date.toISOString() }, text);
}

const MAX_UNFOLDED = 120;

/** Shows recorded data, folded if it is long, unless there is nothing in it. */
export function data(label: string, value: unknown): HTMLElement | false {
  const json = JSON.stringify(value) ?? "{}";
  const line = [`${label} `, create("code", {}, json.slice(0, MAX_UNFOLDED))];
  if (json.length <= MAX_UNFOLDED) return json !== "{}" && create("p", { class: "data" }, ...line);
  const whole = create("pre", {}, JSON.stringify(value, null, 2));
  return create("details", { class: "data" }, create("summary", {}, ...line), whole);
}

/** Leaves in place the children that stay, which keeps their focus, selection and scroll position. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of Array.from(parent.children)) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** One tab of the panel. */
export interface View {
  readonly title: string;
  /** Controls that stay above the scrolling content. */
  readonly tools?: readonly Element[];
  readonly content: Element;
  /** Brings the content up to date. Called only while the tab shows. */
  readonly update: () => void;
}
