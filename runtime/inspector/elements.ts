type Child = Node | string | false | undefined;

export type Tone = "good" | "bad" | "unsure" | "plain";

/** Makes an element. A string child becomes a text node, so nothing of the app's is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) if (child) made.append(child);
  return made;
}

export function button(
  text: string,
  onClick: () => void,
  attributes: Readonly<Record<string, string>> = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", onClick);
  return made;
}

export function searchField(label: string, onInput: () => void): HTMLInputElement {
  const made = element("input", { type: "search", "aria-label": label, placeholder: label });
  made.addEventListener("input", onInput);
  return made;
}

/** Whether any of the texts holds what was typed, in any letter case. */
export function matches(field: HTMLInputElement, ...texts: (string | undefined)[]): boolean {
  const wanted = field.value.trim().toLowerCase();
  return texts.some((text = "") => text.toLowerCase().includes(wanted));
}

export const badge = (text: string, tone: Tone): HTMLElement =>
  element("span", { class: `badge ${tone}` }, text);

export const note = (text: string): HTMLElement => element("p", { class: "note" }, text);

export function clock(time: number): HTMLElement {
  const date = new Date(time);
  const text = `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, "0")}`;
  return element("time", { datetime: date.toISOString() }, text);
}

const MAX_UNFOLDED = 120;

/** Shows recorded data, folded if it is long, unless there is nothing in it. */
export function data(label: string, value: unknown): HTMLElement | false {
  const json = JSON.stringify(value) ?? "{}";
  const line = [`${label} `, element("code", {}, json.slice(0, MAX_UNFOLDED))];
  if (json.length <= MAX_UNFOLDED) return json !== "{}" && element("p", { class: "data" }, ...line);
  const whole = element("pre", {}, JSON.stringify(value, null, 2));
  return element("details", { class: "data" }, element("summary", {}, ...line), whole);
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
