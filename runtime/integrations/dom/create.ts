import { windowOf } from "./tree.js";

type Attributes = Record<string, string | false | undefined>;

/** Builds an element. A string child is always text, so no title can become markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string | false | undefined)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") element.setAttribute(name, value);
  }
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

/** Writes only what differs, so that a live region does not speak again. */
export function setText(element: Element, text = ""): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Writes only what differs. Anything but text takes the attribute away. */
export function setAttribute(element: Element, name: string, value: string | false | undefined): void {
  if (typeof value !== "string") element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Gives the function that styles a shadow root. */
export function createStyles(css: string): (root: ShadowRoot) => void {
  // jsdom, where apps run their tests, cannot construct a sheet.
  if (!Reflect.has(CSSStyleSheet.prototype, "replaceSync"))
    return (root) => root.append(create("style", {}, css));
  // A constructed sheet needs no exception in a content security policy, as a `<style>` would.
  // It serves only the document whose window made it.
  const sheets = new WeakMap<Document, CSSStyleSheet>();
  return (root) => {
    const { ownerDocument } = root;
    let sheet = sheets.get(ownerDocument);
    if (!sheet) {
      sheets.set(ownerDocument, (sheet = new (windowOf(root).CSSStyleSheet)()));
      sheet.replaceSync(css);
    }
    root.adoptedStyleSheets = [sheet];
  };
}
