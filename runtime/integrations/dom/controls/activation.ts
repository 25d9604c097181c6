import { actionNamed } from "../../../access/manifest.js";
import type { Outcome } from "../../../index.js";
import { listen, nearestRoot, type BoundRoot } from "../root.js";
import { performForUser } from "../surface.js";
import { closest, isModified, matches, pathOf } from "../tree.js";
import { isUntrusted } from "../untrusted.js";
import { holdChoice } from "./choices.js";
import { fieldsSentBy, readFields } from "./fields.js";
import { CONTROLS, identifierOf, targetWithoutInvokers } from "./identifier.js";
import { showProblems } from "./problems.js";

const FIELDS = "select, textarea, input:not([type=button], [type=submit], [type=reset], [type=image])";
const NATIVE = "a[href], area[href], button, input, select, textarea, summary";
const INTERACTIVE = `${NATIVE}, label, [contenteditable]:not([contenteditable=false]), [data-action]`;

const DISABLED_BY_APP =
  ":is([disabled], [aria-disabled=true]):not([data-action-state=inactive], [data-action-state=hidden])";

type Invoker = HTMLElement & { readonly commandForElement?: Element | null };

/** The path from the element outwards, if this root may act on the element. */
function trustedPath(root: BoundRoot, element: Element, path: readonly Node[]): Node[] | undefined {
  const outwards = path.slice(path.indexOf(element));
  return nearestRoot(outwards, "controls") === root && !isUntrusted(outwards) ? outwards : undefined;
}

function activate(
  root: BoundRoot,
  sender: HTMLElement,
  path: readonly Node[],
  submitter?: HTMLElement,
): void {
  const { surface } = root;
  const identifier = identifierOf(root, sender);
  if (identifier === undefined) return;
  const action = actionNamed(surface.session, identifier);
  const settle = holdChoice(sender);
  // A control that we disabled still performs, so that the app hears the refusal and its reasons.
  if ((action && !root.allows(action)) || sender.matches(DISABLED_BY_APP)) return settle(false);
  surface.lastSeen.set(sender, path);
  const call = { sender, source: "ui" } as const;
  if (!sender.matches(`form, ${FIELDS}`)) return performForUser(surface, identifier, call);
  const fields = fieldsSentBy(sender, submitter);
  const { input, doubts = [] } = action ? readFields(fields, action, surface) : {};
  function onComplete(outcome: Outcome): void {
    settle(outcome.ok);
    if (!outcome.ok && action)
      showProblems(root, { action, sender, submitter, fields, doubts }, outcome.error);
  }
  performForUser(surface, identifier, { ...call, input, onComplete });
}

function onClick(root: BoundRoot, event: MouseEvent): void {
  const whole = pathOf(event);
  const control = closest(whole, INTERACTIVE);
  // A custom element is the control, not the native button that it draws itself with.
  const host = (control?.getRootNode() as ShadowRoot | undefined)?.host;
  const drawsHost = matches(control, `button:not(${CONTROLS})`) && matches(host, "[data-action]");
  const sender = drawsHost ? host : control;
  if (event.defaultPrevented || !sender || isUntrusted(whole.slice(whole.indexOf(control ?? sender)))) return;
  const path = trustedPath(root, sender, whole);
  if (!path || sender.matches(`form, ${FIELDS}`) || (isModified(event) && sender.matches("a[href]"))) return;
  // Where the browser has invoker commands, their own event follows.
  const isOurs =
    sender.matches("[data-action]") || (targetWithoutInvokers(sender) && identifierOf(root, sender));
  if (!isOurs) return;
  event.preventDefault();
  activate(root, sender, path);
}

/** Gives an element with a role, such as a menu item, the keys that a button has by nature. */
function onKey(root: BoundRoot, event: KeyboardEvent): void {
  const [target] = pathOf(event);
  if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!matches(target, `[data-action]:not(form, ${NATIVE})`) || target.isContentEditable) return;
  if (event.key !== "Enter" && event.key !== " ") return;
  const path = trustedPath(root, target, pathOf(event));
  if (!path) return;
  event.preventDefault();
  if (!event.repeat) activate(root, target, path);
}

/**
 * A `command` event stays in its target's tree, and hides a source inside a shadow root. Waiting for
 * it from the click tells which button it was, wherever the two stand.
 */
function bindInvokers(root: BoundRoot): void {
  let stopWaiting: (() => void) | undefined;
  const onCapture = (event: MouseEvent): void => {
    const button: Invoker | undefined = closest(pathOf(event), "button[command]:not([data-action])");
    const path = button && trustedPath(root, button, pathOf(event));
    const target = button?.commandForElement;
    stopWaiting?.();
    if (!path || !target) return;
    const onCommand = (command: Event): void => {
      if (!command.defaultPrevented && !root.signal.aborted) activate(root, button, path);
    };
    target.addEventListener("command", onCommand, { once: true });
    stopWaiting = () => target.removeEventListener("command", onCommand);
    setTimeout(stopWaiting);
  };
  listen(root, root.node, "click", onCapture, true);
}

export function bindActivation(root: BoundRoot): void {
  // An event may be offered more than once. A control that takes it prevents its default, and so acts only once.
  root.offerToControls = (event) =>
    event.type === "click" ? onClick(root, event as MouseEvent) : onKey(root, event as KeyboardEvent);
  for (const type of ["click", "keydown"] as const) listen(root, root.node, type, root.offerToControls);
  bindInvokers(root);
}

/** `submit` and `change` do not leave a shadow root, so each one is listened to. */
export function bindFields(root: BoundRoot, tree: Node): void {
  function onEvent(event: Event, selector: string): void {
    const whole = pathOf(event);
    const [sender] = whole;
    if (event.defaultPrevented || !matches(sender, selector)) return;
    const path = trustedPath(root, sender, whole);
    // A slotted field's event passes through the slot's root on its way to its own.
    if (!path || (tree !== root.node && sender.getRootNode() !== tree)) return;
    event.preventDefault();
    const submitter = (event as SubmitEvent).submitter ?? undefined;
    if (!submitter || !isUntrusted(submitter)) activate(root, sender, path, submitter);
  }
  listen(root, tree, "submit", (event) => onEvent(event, "form[data-action]"));
  listen(root, tree, "change", (event) => onEvent(event, `[data-action]:is(${FIELDS})`));
}
