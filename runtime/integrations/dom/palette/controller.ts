import { isGateReason } from "../../../ground/outcomes/reasons.js";
import type { ActionError, Binding, Outcome, Resolved } from "../../../index.js";
import { setText } from "../create.js";
import { notationAt } from "../numbers.js";
import type { Surface, UserCall } from "../surface.js";
import { focusedElement, isComposing, matches } from "../tree.js";
import { followAttention, needsPage, type Attention } from "./attention.js";
import { createOpener } from "./dialog.js";
import { createFinder } from "./finder.js";
import { createForm, type InputForm } from "./form.js";
import { MOVES } from "./list.js";
import type { PaletteOptions } from "./options.js";
import { canSupply, questionsOf, type Question } from "./questions.js";
import { createView } from "./view.js";
import { createWords, isDeclared, type Wording } from "./words.js";

export interface Controller {
  readonly dialog: HTMLDialogElement;
  readonly show: (query?: string) => void;
  readonly close: () => void;
  /** Asks for the required input that a button or a key did not bring, and says whether there was any. */
  readonly prompt: (identifier: string, call: UserCall) => boolean;
}

interface Request {
  readonly identifier: string;
  readonly action: Binding;
  readonly call: UserCall;
}

/** A call that waits for its form to be filled in. */
interface Asking extends Request {
  readonly form: InputForm;
  /** Why its last call failed, if that is about no one field. */
  failure?: Wording | undefined;
}

export function createController(surface: Surface, sender: HTMLElement, options: PaletteOptions): Controller {
  const { session } = surface;
  const words = createWords(surface, options);
  const view = createView(words);
  const { dialog, input } = view;
  const finder = createFinder(surface, {
    view,
    words,
    sender,
    options,
    onChoose: choose,
    onSelect: () => tell(),
  });
  const opener = createOpener(surface, dialog, revalidate);
  let asking: Asking | undefined;
  /** The latest form whose call did not succeed, so that what was typed is not lost. */
  let draft: Asking | undefined;
  let notice: Wording | undefined;

  function tell(next?: Wording): void {
    notice = next;
    setText(view.alert, next?.());
  }

  function revalidate(): void {
    const isNewLanguage = words.changed();
    view.reword();
    if (asking) asking.form.update(isNewLanguage);
    else finder.update(isNewLanguage);
    tell(notice);
  }

  function setAsking(next: Asking | undefined): void {
    asking?.form.stop();
    asking?.form.element.remove();
    asking = next;
    words.changed();
    view.reword();
    tell();
    view.finder.hidden = !!next;
    if (next) view.alert.before(next.form.element);
  }

  function show(query = "", selected?: Binding): void {
    if (opener.isLingering()) close();
    setAsking(undefined);
    finder.show(query, selected);
    opener.open();
    input.focus();
  }

  function close(): void {
    opener.close();
    setAsking(undefined);
  }

  function resume(next: Asking): void {
    if (opener.isLingering()) close();
    setAsking(undefined);
    // Opened before the form is in it, so that the focus visits no other field on its way.
    opener.open();
    setAsking(next);
    next.form.start(next.call);
    next.form.focus();
    tell(next.failure);
  }

  function ask(
    identifier: string,
    call: UserCall,
    { action, input: given }: Resolved,
    questions: Question[],
  ): void {
    const plan = { identifier, action, questions, given, notation: notationAt(sender) };
    const kept = draft?.identifier === identifier ? draft : undefined;
    resume({
      identifier,
      action,
      call,
      form: kept?.form ?? createForm(surface, words, plan),
      failure: kept?.failure,
    });
  }

  /** A form whose action may yet find fault with it stays in sight, unless the action needs the page for itself. */
  function linger(from: Asking): void {
    if (!from.action.errors || needsPage(from.action) || !opener.linger()) return;
    setAsking(from);
    from.form.wait();
    // The page has a modal dialog of its own.
    if (!dialog.contains(focusedElement(dialog.ownerDocument) ?? null)) close();
  }

  /** Closes first, so that the handler finds the focus where the user left it, and may move it. */
  function perform({ identifier, action, call }: Request, given?: unknown): void {
    const from = asking;
    const query = input.value;
    const isWaiting = (): boolean => opener.isLingering() && asking === from;
    /** Absent while the call has been synchronous. */
    let attention: Attention | undefined;
    let finished = false;

    function onFailure(error: ActionError): void {
      const declared = isDeclared(error);
      const failure = declared && from?.form.showError(error) ? undefined : () => words.error(error, action);
      if (from && declared) from.failure = failure;
      // After a slow call the user may be doing something else, so the palette reopens only for a fault that
      // they can mend.
      const isAwaited = !attention || isWaiting() || (declared && !dialog.open && !attention.hasMovedOn());
      const comesBack = isAwaited && sender.isConnected;
      if (comesBack && from) resume(from);
      else if (comesBack) show(query, action);
      if (comesBack || (from && asking?.form === from.form)) tell(failure);
    }

    function onComplete(outcome: Outcome): void {
      finished = true;
      attention?.stop();
      if (!outcome.ok) return onFailure(outcome.error);
      if (call.sender === sender) finder.noteUse(identifier);
      if (draft === from) draft = undefined;
      if (isWaiting()) close();
    }

    if (from) from.failure = undefined;
    draft = from ?? draft;
    close();
    void session.invoke(identifier, { ...call, input: given, onComplete });
    if (!finished && from) linger(from);
    if (!finished) attention = followAttention(action, dialog, () => isWaiting() && close());
  }

  function choose(withOptions: boolean): void {
    const action = finder.selected();
    if (!action) return;
    const call = { sender, source: "ui" } as const;
    const { state, reasons } = session.validate(action, call);
    const questions = questionsOf(surface, action);
    if (state !== "active") {
      revalidate();
      tell(() => words.reasons(session.validate(action, call).reasons));
      // The refusal is the app's cue to offer an upgrade or ask for a permission.
      if (reasons.some(isGateReason)) void session.invoke(action.id, call);
    } else if (questions.some(({ required }) => required || withOptions)) {
      ask(action.id, call, { ok: true, action, parameters: [], input: undefined }, questions);
    } else perform({ identifier: action.id, action, call });
  }

  function prompt(identifier: string, call: UserCall): boolean {
    const found = session.resolve(identifier);
    if (!found.ok || !canSupply(surface, found.action)) return false;
    const questions = questionsOf(surface, found.action).filter(
      ({ name }) => !found.input || (name !== undefined && !Object.hasOwn(found.input, name)),
    );
    const needed =
      questions.some(({ required }) => required) && session.validate(identifier, call).state === "active";
    if (needed) ask(identifier, call, found, questions);
    return needed;
  }

  function goBack(event: Event): void {
    event.preventDefault();
    if (asking?.call.sender === sender && !opener.isLingering()) show(input.value);
    else close();
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    if (!asking || opener.isLingering()) return;
    tell();
    const filled = asking.form.read();
    if (filled) perform(asking, filled.input);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target } = event;
    const move = MOVES.get(key);
    // A field's own list may have had the key.
    if (isComposing(event) || (asking && event.defaultPrevented)) return;
    if (key === "Escape" && asking) goBack(event);
    // The Enter that opened the form may still be down.
    else if (key === "Enter" && event.repeat && !matches(target, "textarea")) event.preventDefault();
    else if (key === "Enter" && asking && (event.ctrlKey || event.metaKey)) onSubmit(event);
    else if (target === input && (move || key === "Enter" || key === "Tab")) {
      event.preventDefault();
      if (move) finder.move(move);
      if (key === "Enter") choose(event.shiftKey);
    }
  }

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
  return { dialog, show: (query) => show(query), close, prompt };
}
