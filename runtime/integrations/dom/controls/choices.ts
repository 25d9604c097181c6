// A checkbox or a menu changes before its action is asked, and must change back if that is refused.

import { listen, type BoundRoot } from "../root.js";
import { matches, pathOf } from "../tree.js";

const CHOICES = "select, input:is([type=checkbox], [type=radio], [type=range], [type=color])";

/** Puts a field back as it was. */
type Restore = () => void;

/** How each field stood before the user's current gesture. */
const before = new WeakMap<Element, Restore>();
/** Fields whose `change` event is still to come. */
const changing = new WeakSet<Element>();
/** By field or radio group, while calls are under way: the last state that the app accepted. */
const unsettled = new WeakMap<Element, { calls: number; latest: number; accepted: Restore | undefined }>();
/** The boxes whose action says whether they are checked, and what it last said. */
const dictated = new WeakMap<Element, boolean>();

export const isChoice = (element: Element): boolean => matches(element, CHOICES);

function groupOf(field: HTMLInputElement): HTMLInputElement[] {
  if (field.type !== "radio" || !field.name) return [field];
  const radios = (field.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>("input[type=radio]");
  return [...radios].filter(({ name, form }) => name === field.name && form === field.form);
}

function snapshot(element: Element): Restore {
  if (matches(element, "select")) {
    const chosen = [...(element as HTMLSelectElement).selectedOptions];
    return () => {
      for (const option of (element as HTMLSelectElement).options) option.selected = chosen.includes(option);
    };
  }
  const field = element as HTMLInputElement;
  const { value, indeterminate } = field;
  if (field.matches("[type=range], [type=color]")) return () => void (field.value = value);
  const states = groupOf(field).map((member) => [member, member.checked] as const);
  return () => {
    for (const [member, checked] of states) member.checked = checked;
    field.indeterminate = indeterminate;
  };
}

function obey(group: readonly HTMLInputElement[]): void {
  if (group.some((member) => changing.has(member) || unsettled.has(member))) return;
  for (const member of group) member.checked = dictated.get(member) ?? member.checked;
  group.forEach(noteChoice);
}

/** Has a checkbox or a radio show its action's state, except while the user's own choice awaits an answer. */
export function dictateChoice(field: HTMLInputElement, checked: boolean | undefined): void {
  if (checked === undefined) return void dictated.delete(field);
  dictated.set(field, checked);
  if (field.checked !== checked) obey(groupOf(field));
}

/** Remembers the state of a checkbox, radio, menu or slider, so that a refused change can be undone. */
export function noteChoice(element: Element): void {
  if (!changing.has(element) && isChoice(element)) before.set(element, snapshot(element));
}

export function watchChoices(root: BoundRoot): void {
  function onChanging(event: Event): void {
    const [field] = pathOf(event);
    if (!matches(field, `[data-action]:is(${CHOICES})`)) return;
    if (event.type === "click") {
      if (!field.matches("[type=checkbox], [type=radio]")) return;
      // A click has flipped the box already, and a framework may flip it back before the change.
      const box = field as HTMLInputElement;
      const [restore, was] = [before.get(box), !box.checked];
      if (box.type === "checkbox") before.set(box, () => (restore?.(), void (box.checked = was)));
      // A click on the radio that is chosen brings no change.
      setTimeout(() => changing.delete(field) && obey(groupOf(box)));
    }
    changing.add(field);
  }
  for (const type of ["click", "input"] as const) listen(root, root.node, type, onChanging, true);
}

/** Called as a field's change is sent. Gives the function to tell whether the app took it. */
export function holdChoice(element: Element): (accepted: boolean) => void {
  changing.delete(element);
  if (!isChoice(element)) return () => {};
  const group = groupOf(element as HTMLInputElement);
  const [key = element] = group;
  const state = unsettled.get(key) ?? { calls: 0, latest: 0, accepted: before.get(element) };
  unsettled.set(key, state);
  const wanted = snapshot(element);
  const turn = ++state.latest;
  state.calls++;
  return (accepted) => {
    // When the latest call is accepted, the field is right, and the handler may have changed it since.
    if (accepted) state.accepted = turn === state.latest ? snapshot(element) : wanted;
    if (--state.calls) return;
    unsettled.delete(key);
    if (!accepted || turn !== state.latest) state.accepted?.();
    // A call that ran may have changed the action's `checked`, so the old answer is not used until the control
    // is drawn again.
    if (!accepted) obey(group);
    group.forEach(noteChoice);
  };
}
