import { setMember } from "../../../ground/shapes/objects.js";
import type { ActionError } from "../../../index.js";
import type { FieldOption, FormField } from "../../ui/index.js";
import { create, setText } from "../create.js";
import type { Notation } from "../numbers.js";
import type { Surface } from "../surface.js";
import { createField, type DrawnField } from "./field.js";
import type { Inquiry } from "./inquiry.js";
import { isSameValue } from "./widgets/picks.js";
import type { Wording, Words } from "./words.js";

export interface InputForm {
  readonly element: HTMLFormElement;
  /** Whether what was typed into it may serve another call: one of the same identifier, which starts from the same values. */
  readonly suits: (inquiry: Inquiry) => boolean;
  /** Told that it is shown. A form that is kept may be shown for another call the next time. */
  readonly start: (inquiry: Inquiry, leadsBack: boolean) => void;
  readonly stop: () => void;
  /** Follows the action's state and the language, and leaves alone what was entered. */
  readonly update: (isNewLanguage: boolean) => void;
  /** Goes to the first field with a problem, or else to the first. */
  readonly focus: () => void;
  /** Gives the values if they are valid. Otherwise shows each problem beside its field. */
  readonly read: () => Record<string, unknown> | undefined;
  /** Shows a declared error beside its field, and says whether the form has that field. */
  readonly showError: (error: ActionError) => boolean;
  /** Shows that the action is running, until the form is stopped. */
  readonly wait: () => void;
}

/** What a second list had for its field when the user went on to the form. */
export interface Preset {
  readonly field: string;
  readonly picked: Partial<FieldOption> | undefined;
  readonly text: string;
}

export function createForm(
  { session }: Surface,
  words: Words,
  first: Inquiry,
  notation: Notation,
  preset?: Preset,
): InputForm {
  let inquiry = first;
  let { model } = first;
  let wasActive = true;
  /** Whether the list of commands is behind it. */
  let leadsBack = false;

  const fields = model.fields.map(({ name }, index) => {
    const field = (): FormField => model.fields[index] as FormField;
    const drawn: DrawnField = createField({
      id: `field-${index}`,
      words,
      notation,
      field,
      preset: preset?.field === name ? preset : undefined,
      parse: (text) => model.parse(name, text),
      async ask(query, signal) {
        const choices = await field().choices?.(query, signal);
        return inquiry.takeFailure(name) ? undefined : choices;
      },
      onEdit: () => drawn.hasProblem() && drawn.showProblem(check().problems.get(drawn)),
    });
    return drawn;
  });
  const heading = create("h2", { id: "heading", part: "heading" });
  const description = create("p", { part: "description" });
  const body = create("div", { class: "fields" }, ...fields.map((field) => field.element));
  const back = create("button", { type: "reset", part: "button back" });
  const submit = create("button", {
    type: "submit",
    part: `button submit${first.action.destructive ? " destructive" : ""}`,
  });
  const element = create(
    "form",
    { part: "form", novalidate: "", autocomplete: "off", "aria-labelledby": "heading" },
    heading,
    description,
    body,
    create("div", { class: "buttons" }, back, submit),
  );

  function update(isNewLanguage: boolean): void {
    const isActive = session.validate(inquiry.identifier, inquiry.call).state === "active";
    const isWaiting = body.hasAttribute("inert");
    model = inquiry.model.reworded();
    setText(heading, model.title);
    setText(description, model.description);
    setText(back, words.text(leadsBack && !isWaiting ? "back" : "close"));
    setText(submit, words.text(isWaiting ? "running" : "run"));
    submit.setAttribute("aria-disabled", String(isWaiting));
    for (const field of fields) field.reword();
    // Choices are not asked for at every update, since asking may itself make the app refresh.
    const isStale = isNewLanguage || wasActive !== isActive;
    wasActive = isActive;
    if (isStale && !isWaiting) for (const field of fields) field.renew?.();
  }

  const focus = (): void => (fields.find((field) => field.hasProblem()) ?? fields[0])?.focus();

  function check(): {
    readonly values: Record<string, unknown>;
    readonly problems: Map<DrawnField, Wording>;
  } {
    const problems = new Map<DrawnField, Wording>();
    const note = (field: DrawnField, problem: Wording): unknown =>
      problems.has(field) || problems.set(field, problem);
    const values: Record<string, unknown> = {};
    for (const field of fields) {
      const value = field.read((problem) => note(field, () => field.wordProblem(problem())));
      if (value !== undefined) setMember(values, field.name, value);
    }
    // Checked again for each wording, so that a problem follows the language.
    const messageFor = ({ name }: DrawnField): string | undefined =>
      model.schema["~standard"].validate(values).issues?.find(({ path }) => path[0] === name)?.message;
    // A problem that no field can mend is left for the pipeline to refuse.
    for (const field of fields.filter(messageFor)) note(field, () => field.retitle(messageFor(field) ?? ""));
    return { values, problems };
  }

  return {
    element,
    update,
    focus,
    suits: ({ identifier, action, model: { fields: others } }) =>
      identifier === first.identifier &&
      action === first.action &&
      others.length === fields.length &&
      first.model.fields.every(({ initial }, index) => isSameValue(initial, others[index]?.initial)),
    read() {
      for (const field of fields) field.stop?.();
      const { values, problems } = check();
      for (const field of fields) field.showProblem(problems.get(field));
      if (!problems.size) return values;
      focus();
      return undefined;
    },
    start(next, isFromList) {
      leadsBack = isFromList;
      inquiry = next;
      update(true);
    },
    stop() {
      body.removeAttribute("inert");
      for (const field of fields) field.stop?.();
    },
    showError(error) {
      const [problem] = model.problems(error);
      const field = fields.find(({ name }) => name === problem?.field);
      field?.showProblem(() => words.error(error, inquiry.action));
      return !!field;
    },
    wait() {
      body.setAttribute("inert", "");
      update(false);
      submit.focus();
    },
  };
}
