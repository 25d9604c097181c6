import type { Validation } from "../../../index.js";
import { isUntrusted } from "../untrusted.js";

export interface Labelled {
  readonly element: HTMLElement;
  /** The text node that shows the title, and what the author had in it. */
  text?: { readonly node: Text; readonly original: string; written: string } | undefined;
}

const DECORATION = "svg, kbd, style, script, [aria-hidden=true], [data-action-shortcut]";

/** The place that a control has for some text. A trusted control may hold markup that only poses as one. */
export function findSlot(control: Element, selector: string): Element | undefined {
  return [...control.querySelectorAll(selector)].find((slot) => !isUntrusted(slot));
}

/** Changes the text in place, which leaves icons alone and keeps a framework's hold on the node. */
function writeSlot(slot: Element, text: string): void {
  const node = [...slot.childNodes].findLast(
    (child) => child.nodeType === Node.TEXT_NODE && child.nodeValue?.trim(),
  );
  if (node && node.nodeValue !== text) node.nodeValue = text;
  else if (!node && text) slot.append(text);
}

/** A right-to-left page would turn `⌘/` round. Giving the slot a `dir` would also swap its margins. */
export function writeShortcut(slot: Element, text: string): void {
  writeSlot(slot, text);
  const { style } = slot as HTMLElement;
  if (text && !style.unicodeBidi) style.unicodeBidi = "plaintext";
}

/** The text nodes that hold words: a lone symbol or emoji is an icon. */
function wordsIn(parent: Node): Text[] {
  return [...parent.childNodes].flatMap((child) => {
    if (child.nodeType === Node.TEXT_NODE)
      return /[\p{L}\p{N}]/u.test(child.nodeValue ?? "") ? [child as Text] : [];
    return child.nodeType !== Node.ELEMENT_NODE || Element.prototype.matches.call(child, DECORATION)
      ? []
      : wordsIn(child);
  });
}

function findText(element: HTMLElement, { action }: Validation, overrules: boolean): Text | undefined {
  const words = wordsIn(element);
  const titles = [action?.title, action?.shortTitle];
  const repeated = words.find(
    (node) => titles.includes(node.data.trim()) && !isUntrusted(node.parentNode ?? element),
  );
  const direct = words.filter((node) => node.parentNode === element);
  if (repeated ?? (overrules && direct.length === 1)) return repeated ?? direct[0];
  const isEmpty = !element.childElementCount && !element.textContent?.trim();
  // With a name and no content, it is drawn by a style sheet or by its shadow root.
  if (!isEmpty || element.matches("[aria-label], [aria-labelledby], [title]")) return undefined;
  return element.appendChild(element.ownerDocument.createTextNode(""));
}

function restoreText(control: Labelled): void {
  const { text } = control;
  if (text && text.node.data === text.written) text.node.data = text.original;
  control.text = undefined;
}

/**
 * Shows the title where the markup has a place for it, and otherwise gives the name that a control
 * without words needs. `overrules` lets the title replace the author's own wording.
 */
export function drawLabel(
  control: Labelled,
  validation: Validation | undefined,
  overrules = false,
): string | undefined {
  const { element } = control;
  const slot = element.matches("[data-action-label]") ? element : findSlot(element, "[data-action-label]");
  const mode = slot?.getAttribute("data-action-label");
  if (!validation || mode === "off" || element.matches("input, select, textarea")) {
    restoreText(control);
    return undefined;
  }
  const { action, title, shortTitle } = validation;
  if (slot) {
    writeSlot(slot, mode === "short" ? shortTitle : title);
    return undefined;
  }

  if (control.text?.node.data !== control.text?.written || !element.contains(control.text?.node ?? null)) {
    control.text = undefined;
  }
  const node = control.text?.node ?? findText(element, validation, overrules);
  if (!node) {
    const named =
      wordsIn(element).length || element.matches("[aria-labelledby], :has(img[alt]:not([alt='']))");
    return named ? undefined : title;
  }
  const text = (control.text ??= { node, original: node.data, written: node.data });
  const authored = text.original.trim();
  const follows = overrules || !authored || authored === action?.title;
  const wanted = authored === action?.shortTitle ? shortTitle : follows ? title : authored;
  text.written = authored ? text.original.replace(authored, () => wanted) : wanted;
  if (node.data !== text.written) node.data = text.written;
  return undefined;
}
