import { spellIdentifier } from "../../../ground/grammar/identifier.js";
import type { Resolved, Validation } from "../../../index.js";
import { setAttribute } from "../create.js";
import type { Surface } from "../surface.js";
import { dictateChoice } from "./choices.js";
import { inputOfRadio } from "./fields.js";

export interface Checkable {
  readonly element: HTMLElement;
  /** The attribute that shows the action's state, and what the author had in it. */
  mark?: { readonly name: string; readonly original: string | null } | undefined;
}

const BOXES = "input:is([type=checkbox], [type=radio])";

const CHECKABLE = `[role~=checkbox], [role~=switch], [role~=radio], [role~=menuitemcheckbox], [role~=menuitemradio],
  [role~=option], [role~=treeitem]`;

const PRESSABLE =
  "[role~=button], :is(button, input:is([type=button], [type=submit], [type=image])):not([role])";

/** ARIA allows neither attribute on any other role, such as a link's or a plain menu item's. */
function attributeFor(element: Element): string | undefined {
  if (element.matches(BOXES)) return undefined;
  return element.matches(CHECKABLE)
    ? "aria-checked"
    : element.matches(PRESSABLE)
      ? "aria-pressed"
      : undefined;
}

/** A radio that sends its value is asked about as if its identifier held that. */
export function checkedOf(
  { session, manifest }: Surface,
  element: HTMLElement,
  { action, input, parameters }: Resolved,
  { checked }: Validation,
): boolean | undefined {
  const sent = inputOfRadio(element, action, manifest.types);
  if (!sent) return checked;
  const identifier = spellIdentifier(action.id, { ...input, ...sent }, parameters);
  const answer = session.validate(identifier, { sender: element, source: "ui" }).checked;
  // Of a pair for on and off, the manifest's `checked` speaks of the first.
  return answer !== undefined && action.checked && Object.values(sent).includes(false) ? !answer : answer;
}

/** Markup often needs a first value, so an action that has a state overrules the author's until it has none. */
export function drawChecked(control: Checkable, checked: boolean | undefined): void {
  const { element, mark } = control;
  const name = checked === undefined ? undefined : attributeFor(element);
  if (mark && mark.name !== name) {
    setAttribute(element, mark.name, mark.original ?? undefined);
    control.mark = undefined;
  }
  if (name) {
    control.mark ??= { name, original: element.getAttribute(name) };
    setAttribute(element, name, String(checked));
  }
  const box = element as HTMLInputElement;
  if (element.matches(BOXES)) dictateChoice(box, checked);
  // A custom element, such as a library's switch, may have the property too.
  else if (checked !== undefined && element.localName.includes("-") && box.checked === !checked)
    box.checked = checked;
}
