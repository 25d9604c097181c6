import { shortcutsFor } from "../../../access/keys.js";
import { warn } from "../../../access/logs.js";
import { translatedTitleOf } from "../../../access/manifest.js";
import type { KeyPlatform } from "../../../ground/manifest/binding.js";
import { wordReasons } from "../../../ground/messages/reasons.js";
import type { Validation } from "../../../index.js";
import { ariaShortcuts, showShortcut } from "../../../ground/keys/format.js";
import type { BoundRoot } from "../root.js";
import { checkedOf, drawChecked, type Checkable } from "./checked.js";
import { drawLabel, findSlot, writeShortcut, type Labelled } from "./label.js";

/** An element that names an action, and what has been written to it. */
export interface Control extends Labelled, Checkable {
  /** The attributes that are ours to take away again. Any other value is the app's, and stays. */
  readonly held: Set<string>;
  warnedOf?: string;
}

export const STATE_ATTRIBUTES: readonly string[] = ["disabled", "aria-disabled", "hidden"];

/** What validation writes in each state. */
const WRITTEN_WHILE = new Map<string | null, readonly string[]>([
  ["active", ["aria-busy", "aria-keyshortcuts"]],
  ["inactive", ["aria-busy", "disabled", "aria-disabled"]],
  ["hidden", ["aria-busy", ...STATE_ATTRIBUTES]],
]);

export function createControl(element: HTMLElement): Control {
  // A cloned or server-rendered control has `data-action-state`, which shows that these attributes are ours to change.
  const inherited = WRITTEN_WHILE.get(element.getAttribute("data-action-state")) ?? [];
  return { element, held: new Set([...inherited, "data-action-state", "data-action-reason"]) };
}

function write({ element, held }: Control, name: string, value: string | undefined): void {
  const current = element.getAttribute(name);
  if (value === undefined) {
    if (held.delete(name)) element.removeAttribute(name);
  } else if (held.has(name) || current === null || (value === "true" && current === "false")) {
    held.add(name);
    if (current !== value) element.setAttribute(name, value);
  }
}

export function releaseControl(control: Control): void {
  for (const name of control.held) write(control, name, undefined);
  drawChecked(control, undefined);
  drawLabel(control, undefined);
}

function warnOnce(root: BoundRoot, control: Control, identifier: string, problem: string): void {
  if (control.warnedOf === identifier) return;
  control.warnedOf = identifier;
  warn(root.surface.session, `A control is hidden. ${problem}`);
}

/** Whether the title comes from the handler's `validate`, and not from the manifest or its translation. */
function isRetitled(root: BoundRoot, { action, title }: Validation): boolean {
  return !!action && title !== action.title && title !== translatedTitleOf(root.surface.session, action);
}

export function drawControl(
  root: BoundRoot,
  control: Control,
  identifier: string,
  keyPlatform: KeyPlatform | undefined,
  hasTwin: boolean,
): void {
  const { element } = control;
  const { session, language } = root.surface;
  const found = session.resolve(identifier);
  const call = { sender: element, source: "ui" } as const;
  const validation = session.validate(identifier, call);
  const reachable = found.ok && root.allows(found.action);
  if (!found.ok) warnOnce(root, control, identifier, found.error.message);
  else if (!reachable) warnOnce(root, control, identifier, `The allow option leaves out ${found.action.id}`);

  const state = reachable ? validation.state : "hidden";
  const isForm = element.matches("form");
  const off = state !== "active" && !isForm;
  const native = !isForm && "disabled" in element;
  write(control, "data-action-state", state);
  write(control, "data-action-reason", wordReasons(language, validation.reasons) || undefined);
  write(control, "hidden", state === "hidden" ? "" : undefined);
  write(control, "disabled", off && native ? "" : undefined);
  write(control, "aria-disabled", off && !native ? "true" : undefined);
  write(control, "aria-busy", reachable && validation.busy ? "true" : undefined);
  if (isForm) return;

  drawChecked(control, reachable ? checkedOf(root.surface, element, found, validation) : undefined);
  const keys = keyPlatform && found.ok ? shortcutsFor(session, keyPlatform, call)(found) : [];
  write(control, "aria-keyshortcuts", (keyPlatform && ariaShortcuts(keys, keyPlatform)) || undefined);
  const hint = findSlot(element, "[data-action-shortcut]");
  if (hint) writeShortcut(hint, keyPlatform && keys[0] ? showShortcut(language, keys[0], keyPlatform) : "");

  const overrules = found.ok && !found.input && isRetitled(root, validation);
  const label = hasTwin && !isRetitled(root, validation) && validation.label;
  const shown = label ? { ...validation, title: label, shortTitle: label } : validation;
  write(control, "aria-label", drawLabel(control, found.ok ? shown : undefined, overrules));
}
