import { isGateReason } from "../../../ground/outcomes/reasons.js";
import type { ActionError, Binding, Outcome } from "../../../index.js";
import { beginChoice, type Chooser, type InputRequest } from "../../ui/index.js";
import { setText } from "../create.js";
import { notationAt } from "../numbers.js";
import type { Surface } from "../surface.js";
import { focusedElement, isComposing, matches } from "../tree.js";
import { followAttention, needsPage, type Attention } from "./attention.js";
import { listCommands } from "./commands.js";
import { createOpener } from "./dialog.js";
import { createFinder } from "./finder.js";
import { createForm, type InputForm, type Preset } from "./form.js";
import { createIcons } from "./icons.js";
import { inquire, type Call, type Inquiry } from "./inquiry.js";
import { MOVES } from "./list.js";
import type { PaletteOptions } from "./options.js";
import { createRecents } from "./recents.js";
import { listValues } from "./values.js";
import { createView } from "./view.js";
import { createWords, isDeclared, type Wording } from "./words.js";

export interface Controller {
  readonly dialog: HTMLDialogElement;
  readonly show: (query?: string) => void;
  readonly close: () => void;
  /** Asks for the required input that a button, a menu or a key did not bring. */
  readonly prompt: (request: InputRequest) => void;
}

/** The place in the first list from which the user chose. */
interface Origin {
  readonly query: string;
  readonly identifier: string;
  /** What the list of recent actions keeps of the choice, which is never a record. */
  readonly use: string;
  /** Knows the row that the palette was opened on, which holds when the user comes back to the list. */
  readonly chooser: Chooser;
}

/** A call that waits for the user, in a form or else in a second list. */
interface Asking extends Inquiry {
  readonly origin: Origin | undefined;
  readonly form?: InputForm | undefined;
  /** Why its last call failed, if that is about no one field. */
  failure?: Wording | undefined;
}

type Start = (onComplete: (outcome: Outcome) => void) => unknown;

export function createController(surface: Surface, sender: HTMLElement, options: PaletteOptions): Controller {
  const { session } = surface;
  const words = createWords(surface, options);
  const view = createView(words);
  const { dialog, input } = view;
  const recents = createRecents(options.recentsKey ?? "actions-gen.recents");
  const icons = createIcons(surface, sender, options);
  const finder = createFinder({ view, words, icons, onChoose: choose, onSelect: () => tell() });
  const opener = createOpener(surface, dialog, revalidate);
  let chooser: Chooser | undefined;
  let asking: Asking | undefined;
  /** The latest form whose call did not succeed, so that what was typed is not lost. */
  let draft: Asking | undefined;
  let notice: Wording | undefined;

  function tell(next?: Wording): void {
    notice = next;
    setText(view.alert, next?.());
  }

  function revalidate(): void {
    // The action that was being asked about has left with its plugin.
    const found = asking && session.resolve(asking.identifier);
    if (found && (!found.ok || found.action !== asking?.action)) return leave();
    const isNewLanguage = words.changed();
    if (asking?.form) {
      view.reword();
      asking.form.update(isNewLanguage);
    } else finder.update(isNewLanguage);
    tell(notice);
  }

  function setAsking(next: Asking | undefined): void {
    finder.stop();
    asking?.form?.stop();
    asking?.form?.element.remove();
    asking = next;
    words.changed();
    view.reword();
    tell();
    view.finder.hidden = !!next?.form;
    if (next?.form) view.alert.before(next.form.element);
  }

  function show(query = "", origin?: Origin): void {
    if (opener.isLingering()) close();
    chooser = origin?.chooser ?? beginChoice(session, { sender });
    setAsking(undefined);
    finder.show(
      listCommands(surface, { words, sender, options, recents, onAnswer: finder.draw }),
      query,
      origin?.identifier,
    );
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
    const { form, model } = next;
    if (form) form.start(next, !!next.origin);
    else if (model.list)
      finder.show(
        listValues(next, model.list, { words, leadsBack: !!next.origin, onAnswer: finder.draw }),
        "",
      );
    (form ?? input).focus();
    tell(next.failure);
  }

  const formFor = (inquiry: Inquiry, preset?: Preset): InputForm =>
    createForm(surface, words, inquiry, notationAt(sender), preset);

  function ask(inquiry: Inquiry, origin: Origin | undefined, wantsForm: boolean): void {
    const kept = draft?.form?.suits(inquiry) ? draft : undefined;
    const form = kept?.form ?? (wantsForm || !inquiry.model.list ? formFor(inquiry) : undefined);
    resume({ ...inquiry, origin, form, failure: kept?.failure });
  }

  /** A form whose action may yet find fault with it stays in sight, unless the action needs the page for itself. */
  function linger(from: Asking): void {
    if (!from.form || !from.action.errors || needsPage(from.action) || !opener.linger()) return;
    setAsking(from);
    from.form.wait();
    // The page has a modal dialog of its own.
    if (!dialog.contains(focusedElement(dialog.ownerDocument) ?? null)) close();
  }

  /** Closes first, so that the handler finds the focus where the user left it, and may move it. */
  function perform(action: Binding, origin: Origin | undefined, start: Start): void {
    const from = asking;
    const isWaiting = (): boolean => opener.isLingering() && asking === from;
    /** Absent while the call has been synchronous. */
    let attention: Attention | undefined;
    let finished = false;

    function onFailure(error: ActionError): void {
      const declared = isDeclared(error);
      const failure = declared && from?.form?.showError(error) ? undefined : () => words.error(error, action);
      if (from && declared) from.failure = failure;
      // After a slow call the user may be doing something else, so the palette reopens only for a fault that
      // they can mend.
      const isAwaited = !attention || isWaiting() || (declared && !dialog.open && !attention.hasMovedOn());
      const comesBack = isAwaited && sender.isConnected;
      if (comesBack && from) resume(from);
      else if (comesBack) show(origin?.query, origin);
      if (comesBack || (from?.form && asking?.form === from.form)) tell(failure);
    }

    function onComplete(outcome: Outcome): void {
      finished = true;
      attention?.stop();
      if (!outcome.ok) return onFailure(outcome.error);
      if (origin) recents.add(origin.use);
      if (draft === from) draft = undefined;
      if (isWaiting()) close();
    }

    if (from) from.failure = undefined;
    if (from?.form) draft = from;
    close();
    start(onComplete);
    if (!finished && from) linger(from);
    if (!finished) attention = followAttention(action, dialog, () => isWaiting() && close());
  }

  function submit({ action, origin, submit: start }: Asking, values: Record<string, unknown>): void {
    perform(action, origin, (onComplete) => start(values, onComplete));
  }

  function chooseCommand(withOptions: boolean): void {
    const line = finder.selected();
    const found = line && session.resolve(line.key);
    if (!line || !found?.ok || !chooser) return;
    const { key: identifier } = line;
    const { action } = found;
    const where = chooser.whereFor(identifier);
    if (!where) return tell(() => words.text("changed"));
    const call = { ...where, source: "ui" } as const;
    const origin = { query: input.value, identifier, use: line.isRecord ? action.id : identifier, chooser };
    const { state, reasons } = session.validate(identifier, call);
    if (state !== "active") {
      revalidate();
      tell(() => words.reasons(session.validate(identifier, call).reasons));
      // The refusal is the app's cue to offer an upgrade or ask for a permission.
      if (reasons.some(isGateReason)) void session.invoke(identifier, call);
    } else if (line.needsInput || (withOptions && line.optionalInput)) {
      ask(inquire(session, identifier, action, call), origin, withOptions);
    } else perform(action, origin, (onComplete) => session.invoke(identifier, { ...call, onComplete }));
  }

  /** The form takes over for the other fields, and for text that is no choice's title. */
  function chooseValue(from: Asking, field: string, withOptions: boolean): void {
    const line = finder.selected();
    const takesText = from.model.fields.some(({ name, choices }) => name === field && choices);
    if (line && !line.enabled) tell(() => line.reason ?? "");
    else if (line && !withOptions) submit(from, { ...initialValuesOf(from), [field]: line.value });
    else if (withOptions || (takesText && !view.empty.hidden && input.value))
      resume({ ...from, form: formFor(from, { field, picked: line, text: input.value }) });
  }

  function choose(withOptions: boolean): void {
    if (asking?.model.list) chooseValue(asking, asking.model.list.field, withOptions);
    else chooseCommand(withOptions);
  }

  function prompt({ identifier, ...where }: InputRequest): void {
    const found = session.resolve(identifier);
    const call: Call = { source: "ui", ...where };
    if (found.ok) ask(inquire(session, identifier, found.action, call), undefined, false);
  }

  function leave(): void {
    if (asking?.origin && !opener.isLingering()) show(asking.origin.query, asking.origin);
    else close();
  }

  function goBack(event: Event): void {
    event.preventDefault();
    leave();
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    if (!asking?.form || opener.isLingering()) return;
    tell();
    const values = asking.form.read();
    if (values) submit(asking, values);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, repeat } = event;
    const move = MOVES.get(key);
    // A field's own list may have had the key.
    if (isComposing(event) || (asking && event.defaultPrevented)) return;
    const erasesTitle = key === "Backspace" && target === input && !input.value && !repeat && asking?.origin;
    if ((key === "Escape" && asking) || erasesTitle) goBack(event);
    // The Enter that opened the form may still be down.
    else if (key === "Enter" && repeat && !matches(target, "textarea")) event.preventDefault();
    else if (key === "Enter" && asking?.form && (event.ctrlKey || event.metaKey)) onSubmit(event);
    else if (target === input && (move || key === "Enter" || key === "Tab")) {
      event.preventDefault();
      if (move) finder.move(move);
      if (key === "Enter") choose(event.shiftKey);
    }
  }

  dialog.addEventListener("keydown", onKeyDown);
  dialog.addEventListener("submit", onSubmit);
  dialog.addEventListener("reset", goBack);
  view.crumb.addEventListener("click", goBack);
  // Escape must uncover the page before the next key arrives. A file input's `cancel` bubbles here too.
  dialog.addEventListener("cancel", ({ target }) => target === dialog && close());
  // The event comes late, when the palette may have been opened again.
  dialog.addEventListener("close", () => dialog.open || close());
  // Only the backdrop has the dialog itself as its target. A stray click must not throw a form away.
  let pressed: EventTarget | null = null;
  dialog.addEventListener("pointerdown", ({ target }) => (pressed = target));
  dialog.addEventListener(
    "click",
    ({ target }) => target === dialog && pressed === dialog && !asking?.form && close(),
  );
  return { dialog, show: (query) => show(query), close, prompt };
}

/** The fields that a second list does not ask keep what the form would have started from. */
const initialValuesOf = ({ model }: Inquiry): Record<string, unknown> =>
  Object.fromEntries(
    model.fields.flatMap(({ name, initial }) => (initial === undefined ? [] : [[name, initial]])),
  );
