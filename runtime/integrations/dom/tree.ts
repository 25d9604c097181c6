// A form's fields shadow its properties, and named images and forms shadow the document's. So
// `<input name="parentNode">` could steer a walk past the mark of untrusted content, and whatever
// such markup can reach is read through the prototypes.

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "nodeType" in value;
}

export function isElement(value: unknown): value is Element {
  return isNode(value) && Reflect.get(Node.prototype, "nodeType", value) === Node.ELEMENT_NODE;
}

export const isShadowRoot = (node: Node): node is ShadowRoot =>
  Reflect.get(Node.prototype, "nodeType", node) === Node.DOCUMENT_FRAGMENT_NODE;

export function matches(value: unknown, selector: string): value is HTMLElement {
  return isElement(value) && Element.prototype.matches.call(value, selector);
}

function parentOf(node: Node): Node | undefined {
  const parent = Reflect.get(Node.prototype, "parentNode", node);
  if (isElement(node)) return Reflect.get(Element.prototype, "assignedSlot", node) ?? parent ?? undefined;
  return parent ?? (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? (node as ShadowRoot).host : undefined);
}

/** The node and its ancestors as the page shows them: through slots, and out of shadow roots. */
export function ancestry(start: Node): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = start; node; node = parentOf(node)) path.push(node);
  return path;
}

/** Where an event came from, even if a listener has since taken that out of the page. */
export function pathOf(event: Event): Node[] {
  const path = event.composedPath().filter(isNode);
  const last = path.pop();
  // An event that is not composed stops at its shadow root.
  return last ? [...path, ...ancestry(last)] : [];
}

/** Where the user is as they press a key. With nothing focused, that is where they last clicked. */
export function placeOfKey(event: Event): Node[] {
  const path = pathOf(event);
  const clicked = matches(path[0], "body") && windowOf(path[0]).getSelection()?.anchorNode;
  return clicked ? ancestry(clicked) : path;
}

export function closest(path: readonly Node[], selector: string): HTMLElement | undefined {
  return path.find((node) => matches(node, selector));
}

/** Whether a click on a link asks for a new tab, a new window or a download. */
export function isModified(event: MouseEvent): boolean {
  return !!event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
}

export function documentOf(node: Node): Document {
  return Reflect.get(Node.prototype, "ownerDocument", node) ?? (node as Document);
}

export function windowOf(node: Node): Window & typeof globalThis {
  return Reflect.get(Document.prototype, "defaultView", documentOf(node)) ?? window;
}

export const shadowOf = (element: Element): ShadowRoot | null =>
  Reflect.get(Element.prototype, "shadowRoot", element);

export const boxOf = (element: Element): DOMRect => Element.prototype.getBoundingClientRect.call(element);

/** The nearest `lang`, unless that is empty. */
export const languageAt = (node: Node): string | undefined =>
  closest(ancestry(node), "[lang]")?.getAttribute("lang") || undefined;

/** Whether the key is an input method's. Safari tells of the Enter that ends a composition only by the code. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

export function focusedElement(document: Document): Element | undefined {
  let element = Reflect.get(Document.prototype, "activeElement", document);
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element && !matches(element, "body") ? element : undefined;
}

/** Searches open shadow roots too. */
export function* elementsIn(scope: Node): Generator<Element> {
  const walker = Document.prototype.createTreeWalker.call(documentOf(scope), scope, NodeFilter.SHOW_ELEMENT);
  while (walker.nextNode()) {
    const element = walker.currentNode as Element;
    yield element;
    const shadow = shadowOf(element);
    if (shadow) yield* elementsIn(shadow);
  }
}

/** As `elementsIn`, with the node itself and its own shadow root. */
export function* elementsFrom(start: Node): Generator<Element> {
  const shadow = isElement(start) && shadowOf(start);
  if (isElement(start)) yield start;
  if (shadow) yield* elementsIn(shadow);
  yield* elementsIn(start);
}
