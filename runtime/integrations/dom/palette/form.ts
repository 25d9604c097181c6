import { choicesOf } from "../../../access/choices.js";
import { fieldAtFault } from "../../../access/language.js";
import { issuesOf } from "../../../access/manifest.js";
import { fieldTextsOf } from "../../../ground/messages/fields.js";
import { descriptionOf } from "../../../ground/messages/manifest.js";
import { setMember, type Members } from "../../../ground/shapes/objects.js";
import type { ActionError, Binding } from "../../../index.js";
import { create, setText } from "../create.js";
import type { Notation } from "../numbers.js";
import type { Surface, UserCall } from "../surface.js";
import { createField, type FormField } from "./field.js";
import type { Question } from "./questions.js";
import type { Wording, Words } from "./words.js";

export interface InputForm {
  readonly element: HTMLFormElement;
  /** Told that it is shown. A form that is kept may be shown for another sender the next time. */
  readonly start: (call: UserCall) => void;
  readonly stop: () => void;
  /** Follows the action's state and the language, and leaves alone what was entered. */
  readonly update: (isNewLanguage: boolean) => void;
  /** Goes to the first field with a problem, or else to the first. */
  readonly focus: () => void;
  /** Gives the input if it is valid. Otherwise shows each problem beside its field. */
  readonly read: () => { readonly input: unknown } | undefined;
  /** Shows a declared error beside its field, and says whether the form has that field. */
  readonly showError: (error: ActionError) => boolean;
  /** Shows that the action is running, until the form is stopped. */
  readonly wait: () => void;
}

export interface FormPlan {
  readonly identifier: string;
  readonly action: Binding;
  readonly questions: readonly Question[];
  /** What the identifier has supplied already. */
  readonly given: Members | undefined;
  readonly notation: Notation;
}

export function createForm(surface: Surface, words: Words, plan: FormPlan): InputForm {
  const { session } = surface;
  const { types } = surface.manifest;
  const { identifier, action, questions, given, notation } = plan;
  let call: UserCall | undefined;
  let wasActive = true;

  const fields = questions.map((question, index) =>
    createField(question, {
      id: `field-${index}`,
      types,
      words,
      notation,
      texts: () => fieldTextsOf(words.language, action, question.name, types),
      ask: (query, signal) =>
        choicesOf(session, action, question.name ?? "", {
          query,
          signal,
          sender: call?.sender,
          source: call?.source,
        }),
    }),
  );
  const heading = create("h2", { id: "heading", part: "heading" });
  const description = create("p", { part: "description" });
  const body = create("div", { class: "fields" }, ...fields.map((field) => field.element));
  const back = create("button", { type: "reset", part: "button back" });
  const submit = create("button", { type: "submit", part: "button submit" });
  const element = create(
    "form",
    { part: "form", novalidate: "", autocomplete: "off", "aria-labelledby": "heading" },
    heading,
    description,
    body,
    create("div", { class: "buttons" }, back, submit),
  );

  function update(isNewLanguage: boolean): void {
    const { title, state } = session.validate(identifier, call);
    const isWaiting = body.hasAttribute("inert");
    setText(heading, title);
    setText(description, descriptionOf(words.language, action));
    setText(back, words.text(isWaiting ? "close" : "back"));
    setText(submit, words.text(isWaiting ? "running" : "run"));
    submit.setAttribute("aria-disabled", String(isWaiting));
    for (const field of fields) field.reword();
    // Choices are not asked for at every update, since asking may itself make the app refresh.
    const isStale = isNewLanguage || wasActive !== (state === "active");
    wasActive = state === "active";
    if (isStale && !isWaiting) for (const field of fields) field.renew?.();
  }

  const focus = (): void => (fields.find((field) => field.hasProblem()) ?? fields[0])?.focus();

  function read(): { readonly input: unknown } | undefined {
    const problems = new Map<FormField, Wording>();
    const note = (field: FormField, problem: Wording): unknown =>
      problems.has(field) || problems.set(field, problem);
    let input: unknown = { ...given };
    for (const field of fields) {
      field.stop?.();
      const value = field.read((problem) =>
        note(field, () => field.wordIssue({ path: [], message: problem() })),
      );
      if (field.name === undefined) input = value;
      else if (value !== undefined) setMember(input as Members, field.name, value);
    }
    // A problem that no field can mend is left for the pipeline to refuse.
    for (const issue of issuesOf(session, action, input)) {
      const field = fields.find(({ name }) => name === undefined || name === issue.path[0]);
      const path = issue.path.slice(field?.name === undefined ? 0 : 1);
      if (field) note(field, () => field.wordIssue({ ...issue, path }));
    }
    for (const field of fields) field.showProblem(problems.get(field));
    if (!problems.size) return { input };
    focus();
    return undefined;
  }

  return {
    element,
    update,
    focus,
    read,
    start(next) {
      call = next;
      update(true);
    },
    stop() {
      body.removeAttribute("inert");
      for (const field of fields) field.stop?.();
    },
    showError(error) {
      const name = fieldAtFault(session, error, action);
      const field = fields.find((each) => name !== undefined && each.name === name);
      field?.showProblem(() => words.error(error, action));
      return !!field;
    },
    wait() {
      body.setAttribute("inert", "");
      update(false);
      submit.focus();
    },
  };
}
