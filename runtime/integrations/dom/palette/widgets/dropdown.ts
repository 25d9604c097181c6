// A text field with the app's suggestions below it, to the ARIA combobox pattern.

import type { FieldOption as Choice } from "../../../ui/index.js";
import { create, setText } from "../../create.js";
import { listen } from "../../root.js";
import { isComposing } from "../../tree.js";
import { createList, MOVES } from "../list.js";
import { createCombobox } from "../view.js";
import { createSuggestions, statusOf } from "../suggestions.js";
import type { WidgetSetting } from "./widget.js";

/** The field that a dropdown serves. */
interface Owner {
  /** Whether only a suggestion is likely to do, so that the first is selected as the user types. */
  readonly selectsFirst: boolean;
  readonly query: () => string;
  readonly offers: (choice: Choice) => boolean;
  readonly onAnswer: (choices: readonly Choice[]) => void;
  readonly onPick: (choice: Choice) => void;
}

export interface Dropdown {
  readonly input: HTMLInputElement;
  /** The list and its status. */
  readonly element: HTMLElement;
  readonly choices: () => readonly Choice[];
  readonly isOpen: () => boolean;
  /** Asks the app, and shows what it says. */
  readonly open: () => void;
  /** Asks anew, whether or not the list is open. */
  readonly askAgain: () => void;
  readonly close: () => void;
  readonly reword: () => void;
}

const createRow = ({ title }: Choice): HTMLElement =>
  create("div", { role: "option", part: "choice", "aria-selected": "false" }, create("bdi", {}, title));

/** Closing moves what stands below the list, so it waits for the end of a click that may be aimed there. */
function closeWhenFocusLeaves(input: HTMLInputElement, close: () => void, life: AbortController): void {
  const tree = input.getRootNode() as ShadowRoot;
  let pressed = false;
  function check(): void {
    if (!pressed && !life.signal.aborted && tree.activeElement !== input) close();
  }
  function onRelease(): void {
    pressed = false;
    setTimeout(check);
  }
  listen(life, tree, "mousedown", () => (pressed = true), true);
  listen(life, tree, "mouseup", onRelease, true);
  listen(life, tree, "focusin", check, true);
}

export function createDropdown({ id, words, ask }: WidgetSetting, owner: Owner): Dropdown {
  const [input, listbox] = createCombobox(`${id}-choices`, "choices");
  input.setAttribute("part", "control");
  listbox.setAttribute("aria-labelledby", `${id}-label`);
  const status = create("p", { part: "status", role: "status" });
  const element = create("div", { class: "dropdown" }, listbox, status);
  const list = createList<Choice>(input, listbox, { createRow, onChoose: pick });
  const suggestions = createSuggestions(ask, onAnswer);
  /** Lasts while the list is open. */
  let life: AbortController | undefined;
  let shown: readonly Choice[] = [];

  const reword = (): void => setText(status, life && statusOf(words, suggestions.state, shown.length));

  function draw(): void {
    shown = life ? suggestions.choices.filter(owner.offers) : [];
    // Enter must not pick from the answer to an earlier query.
    list.show(shown, owner.selectsFirst && owner.query() && suggestions.state === "ready" ? 0 : -1);
    element.className = life ? `dropdown open ${suggestions.state}` : "dropdown";
    reword();
    if (life) element.parentElement?.scrollIntoView?.({ block: "nearest" });
  }

  function onAnswer(): void {
    owner.onAnswer(suggestions.choices);
    draw();
  }

  function open(): void {
    if (!life) closeWhenFocusLeaves(input, close, (life = new AbortController()));
    suggestions.ask(owner.query());
    draw();
  }

  function close(): void {
    life?.abort();
    life = undefined;
    suggestions.cancel();
    draw();
  }

  function pick(): void {
    const choice = list.selected();
    if (choice) owner.onPick(choice);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const move = MOVES.get(key);
    if (isComposing(event)) return;
    if (move && life) list.move(move);
    else if (move) open();
    else if (key === "Escape" && life) close();
    else if (key === "Enter" && list.selected() && !event.repeat) pick();
    else if (key === "Tab" && owner.selectsFirst && owner.query()) return pick();
    else return;
    // Ctrl+Enter goes on to submit the form.
    if (!event.ctrlKey && !event.metaKey) event.preventDefault();
  }

  input.addEventListener("keydown", onKeyDown);
  input.addEventListener("input", open);
  input.addEventListener("click", () => life ?? open());
  // A problem that the focus was sent to must not be pushed out of sight.
  input.addEventListener("focus", () => life ?? (input.getAttribute("aria-invalid") === "true" || open()));
  return {
    input,
    element,
    choices: () => suggestions.choices,
    isOpen: () => !!life,
    open,
    askAgain() {
      suggestions.cancel();
      suggestions.ask(owner.query());
      draw();
    },
    close,
    reword,
  };
}
