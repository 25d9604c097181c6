import { onKeysChanged } from "../../../access/keys.js";
import type { Outcome, Resolved } from "../../../index.js";
import { frameTask } from "../frame.js";
import { decimalMarkAt } from "../numbers.js";
import { noteFocus, onStale, type Surface, type UserCall } from "../surface.js";
import { focusedElement, matches } from "../tree.js";
import { createCatalogue } from "./catalogue.js";
import { createForm, type InputForm } from "./form.js";
import { createList } from "./list.js";
import { LABELS, type PaletteOptions } from "./options.js";
import { canSupply, questionsOf, type Question } from "./questions.js";
import { createRecents } from "./recents.js";
import { inSections } from "./sections.js";
import { createView } from "./view.js";

export interface Controller {
  readonly dialog: HTMLDialogElement;
  readonly show: (query?: string) => void;
  readonly close: () => void;
  /** Asks for the required input that a button or a key did not bring, and says whether there was any. */
  readonly prompt: (identifier: string, call: UserCall) => boolean;
}

/** A call that waits for its form to be filled in. */
interface Asking {
  readonly identifier: string;
  readonly call: UserCall;
  readonly form: InputForm;
}

const MOVES = new Map(Object.entries({ ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }));

export function createController(surface: Surface, sender: HTMLElement, options: PaletteOptions): Controller {
  const { session, manifest } = surface;
  const labels = { ...LABELS, ...options.labels };
  const { dialog, finder, input, empty, optionsHint, count, alert } = createView(labels);
  const catalogue = createCatalogue(surface, sender, options);
  const recents = createRecents(options.recentsKey ?? "actions-gen.recents");
  const list = createList(input, labels, (event) => choose(event.shiftKey), onSelect);
  const task = frameTask(revalidate);
  let asking: Asking | undefined;
  /** The latest form whose call did not succeed, so that what was typed is not lost. */
  let draft: Asking | undefined;
  let watching: (() => void)[] | undefined;
  let opener: Element | undefined;

  function onSelect(): void {
    const action = list.selected()?.command.action;
    const questions = action ? questionsOf(action, manifest.types) : [];
    optionsHint.hidden = !questions.length || questions.some(({ required }) => required);
    alert.textContent = "";
  }

  function search(keepSelection = false): void {
    const ranked = catalogue.search(input.value, recents.read());
    // Headings would tear a ranking apart, so they are for browsing only.
    const results = input.value.trim() ? ranked : inSections(ranked, labels);
    const kept = keepSelection && list.selected()?.command.action;
    const index = results.findIndex(({ command }) => command.action === kept);
    list.show(results, Math.max(index, 0));
    empty.hidden = results.length > 0;
    count.textContent = labels.results(results.length);
  }

  function revalidate(): void {
    if (!asking && catalogue.update()) search(true);
  }

  function setAsking(next: Asking | undefined): void {
    asking?.form.element.remove();
    asking = next;
    alert.textContent = "";
    finder.hidden = !!next;
    if (next) alert.before(next.form.element);
  }

  function open(): void {
    if (dialog.open) return;
    noteFocus(surface, sender.ownerDocument);
    opener = focusedElement(sender.ownerDocument);
    watching ??= [
      onStale(surface, (now) => (now ? revalidate() : task.schedule())),
      onKeysChanged(session, revalidate),
    ];
    // jsdom has the element without its methods.
    if (dialog.showModal) dialog.showModal();
    else dialog.toggleAttribute("open", true);
  }

  function show(query = ""): void {
    setAsking(undefined);
    input.value = query;
    catalogue.update();
    search();
    open();
    input.focus();
  }

  function close(): void {
    for (const stop of watching ?? []) stop();
    watching = undefined;
    task.cancel();
    // A dialog gives the focus back only while it is in the page.
    if (dialog.open && !dialog.isConnected) (opener as HTMLElement | undefined)?.focus();
    opener = undefined;
    if (dialog.close) dialog.close();
    else dialog.removeAttribute("open");
    setAsking(undefined);
  }

  function resume(next: Asking): void {
    setAsking(next);
    open();
    next.form.focus();
  }

  function ask(
    identifier: string,
    call: UserCall,
    { action, input: given }: Resolved,
    questions: Question[],
  ): void {
    const { title } = session.validate(identifier, call);
    const kept = draft?.identifier === identifier ? draft.form : undefined;
    resume({
      identifier,
      call,
      form:
        kept ??
        createForm(session, { action, title, questions, given, decimalMark: decimalMarkAt(sender) }, labels),
    });
  }

  /** Closes first, so that the handler finds the focus where the user left it, and may move it. */
  function perform(identifier: string, call: UserCall, given?: unknown): void {
    const from = asking;
    const query = input.value;
    let immediate = true;
    function onComplete(outcome: Outcome): void {
      if (outcome.ok && call.sender === sender) recents.add(identifier);
      if (outcome.ok && draft === from) draft = undefined;
      // Later on, the user is elsewhere, and coming back would interrupt.
      if (outcome.ok || !immediate || !sender.isConnected) return;
      if (from) resume(from);
      else show(query);
      const { error } = outcome;
      alert.textContent = "reasons" in error ? catalogue.explain(error.reasons) : labels.failed;
    }
    draft = from ?? draft;
    close();
    void session.invoke(identifier, { ...call, input: given, onComplete });
    immediate = false;
  }

  function choose(withOptions: boolean): void {
    const action = list.selected()?.command.action;
    if (!action) return;
    const call = { sender, source: "ui" } as const;
    const { state, reasons } = session.validate(action, call);
    const questions = questionsOf(action, manifest.types);
    if (state !== "active") {
      revalidate();
      alert.textContent = catalogue.explain(reasons);
      // The refusal is the app's cue to offer an upgrade or ask for a permission.
      if (reasons.some((reason) => "status" in reason)) void session.invoke(action.id, call);
    } else if (questions.some(({ required }) => required || withOptions)) {
      ask(action.id, call, { ok: true, action, parameters: [], input: undefined }, questions);
    } else perform(action.id, call);
  }

  function prompt(identifier: string, call: UserCall): boolean {
    const found = session.resolve(identifier);
    if (!found.ok || !canSupply(found.action, manifest.types)) return false;
    const questions = questionsOf(found.action, manifest.types).filter(
      ({ name }) => !found.input || (name !== undefined && !Object.hasOwn(found.input, name)),
    );
    const needed =
      questions.some(({ required }) => required) && session.validate(identifier, call).state === "active";
    if (needed) ask(identifier, call, found, questions);
    return needed;
  }

  function goBack(event: Event): void {
    event.preventDefault();
    if (asking?.call.sender === sender) show(input.value);
    else close();
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    const filled = asking?.form.read();
    if (asking && filled) perform(asking.identifier, asking.call, filled.input);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target } = event;
    const move = MOVES.get(key);
    if (event.isComposing || event.keyCode === 229) return;
    if (key === "Escape" && asking) goBack(event);
    // The Enter that opened the form may still be down.
    else if (key === "Enter" && event.repeat && !matches(target, "textarea")) event.preventDefault();
    else if (key === "Enter" && asking && (event.ctrlKey || event.metaKey)) onSubmit(event);
    else if (target === input && (move || key === "Enter" || key === "Tab")) {
      event.preventDefault();
      if (move) list.move(move);
      if (key === "Enter") choose(event.shiftKey);
    }
  }

  empty.before(list.element);
  input.addEventListener("input", () => search());
  dialog.addEventListener("keydown", onKeyDown);
  dialog.addEventListener("submit", onSubmit);
  dialog.addEventListener("reset", goBack);
  // The event comes late, when the palette may have been opened again.
  dialog.addEventListener("close", () => dialog.open || close());
  // Only the backdrop has the dialog itself as its target. A stray click must not throw a form away.
  let pressed: EventTarget | null = null;
  dialog.addEventListener("pointerdown", ({ target }) => (pressed = target));
  dialog.addEventListener(
    "click",
    ({ target }) => target === dialog && pressed === dialog && !asking && close(),
  );
  return { dialog, show, close, prompt };
}
