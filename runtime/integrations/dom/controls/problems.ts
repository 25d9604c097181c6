// Which of a form's controls shows what went wrong, and in what words.

import { fieldAtFault } from "../../../access/language.js";
import { wordIssueAt } from "../../../ground/messages/errors.js";
import { fieldTextsOf } from "../../../ground/messages/fields.js";
import { itemIndex } from "../../../ground/urls/query.js";
import { explain, type ActionError, type Binding, type Issue } from "../../../index.js";
import type { BoundRoot } from "../root.js";
import type { Surface } from "../surface.js";
import { matches } from "../tree.js";
import { isChoice } from "./choices.js";
import { controlsOf, type Filled } from "./fields.js";
import { showValidity } from "./validity.js";

/** What a form, or one field, has sent. */
interface Submission {
  readonly action: Binding;
  readonly sender: HTMLElement;
  readonly submitter: HTMLElement | undefined;
  readonly fields: readonly HTMLInputElement[];
  readonly doubts: Filled["doubts"];
}

function labelOf(field: HTMLInputElement): string | null {
  const words = [...(field.labels?.[0]?.childNodes ?? [])].filter((node) => !node.contains(field));
  const label = words.map((node) => node.textContent).join("");
  return label.replace(/[\s:*]+$/, "").trim() || field.getAttribute("aria-label");
}

const holds = (field: HTMLInputElement, name: string | number | undefined): boolean =>
  name !== undefined && (name === field.name || itemIndex(field.name ?? "", String(name)) !== undefined);

const canShow = (field: HTMLInputElement): boolean => field.willValidate && !field.validity.customError;

function wordAt(
  { language, manifest }: Surface,
  action: Binding,
  field: HTMLInputElement,
  issue: Issue,
): string {
  const [name, ...path] = issue.path;
  const texts = fieldTextsOf(language, action, String(name), manifest.types);
  return wordIssueAt(language, { ...texts, title: labelOf(field) || texts.title }, { ...issue, path });
}

/** Its field, or else the form's button, which stands for the whole. */
function placeFor(
  name: string | undefined,
  { sender, submitter, fields }: Submission,
): HTMLInputElement | undefined {
  const controls = controlsOf(sender);
  return [
    ...fields.filter((field) => holds(field, name)),
    ...controls.filter((control) => control === submitter),
    ...controls.filter((control) => matches(control, "button, [type=submit]")),
    ...fields,
  ].find((control) => canShow(control) && (control.checkVisibility?.() ?? true));
}

/** Shows the input check's issues, or an error that the action declares. */
export function showProblems(root: BoundRoot, submission: Submission, error: ActionError): void {
  const { surface } = root;
  const { action, sender, fields, doubts } = submission;
  const shown = new Map<HTMLInputElement, () => string>();
  if (error.code === "failed" && error.declared !== undefined) {
    const place = placeFor(fieldAtFault(surface.session, error, action), submission);
    if (place) shown.set(place, () => explain(surface.session, error, action));
  } else if (error.code === "invalid-input" && !isChoice(sender)) {
    const issues = [...doubts, ...error.issues.map((issue) => () => issue)];
    for (const field of fields.filter(canShow)) {
      const issue = issues.find((each) => holds(field, each().path[0]));
      if (issue) shown.set(field, () => wordAt(surface, action, field, issue()));
    }
  }
  showValidity(root, shown);
}
