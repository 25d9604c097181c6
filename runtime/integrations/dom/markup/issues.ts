import { itemIndex } from "../../../ground/urls/query.js";
import type { Issue } from "../../../index.js";
import { listen, type BoundRoot } from "../root.js";
import { closest, pathOf } from "../tree.js";

function nameOf(field: HTMLInputElement): string {
  const words = [...(field.labels?.[0]?.childNodes ?? [])].filter((node) => !node.contains(field));
  const label = words.map((node) => node.textContent).join("");
  return label.replace(/[\s:*]+$/, "").trim() || field.getAttribute("aria-label") || field.name;
}

/**
 * No event tells of a value that a script corrects, and the browser would refuse `requestSubmit()` for
 * the old message. So while one is shown, the browser's check is put off until that has been cleared.
 */
function checkAfterClearing(form: HTMLFormElement, until: AbortController, clear: () => void): void {
  if (form.hasAttribute("novalidate")) return;
  form.toggleAttribute("novalidate", true);
  until.signal.addEventListener("abort", () => form.removeAttribute("novalidate"));
  function onSubmit(event: SubmitEvent): void {
    if (event.target !== form) return;
    clear();
    if (event.submitter?.hasAttribute("formnovalidate") || form.reportValidity()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  listen(until, form.getRootNode(), "submit", onSubmit, true);
}

/** Shows the input check's issues as the browser shows its own, until the user goes on. */
export function showIssues(
  root: BoundRoot,
  fields: readonly HTMLInputElement[],
  issues: readonly Issue[],
): void {
  const shown = new Map<HTMLInputElement, string>();
  for (const field of fields) {
    const issue = issues.find(
      ({ path }) => path[0] === field.name || itemIndex(field.name ?? "", String(path[0])) !== undefined,
    );
    if (!issue || !field.willValidate || field.validity.customError) continue;
    const inner = issue.path.slice(1).map((step) => (typeof step === "number" ? `#${step + 1}` : step));
    shown.set(field, [nameOf(field), ...inner, issue.message].join(" "));
  }
  const [first] = shown.keys();
  if (!first || root.signal.aborted) return;
  for (const [field, message] of shown) field.setCustomValidity(message);

  // A message that stayed would keep the browser from submitting the form again.
  const until = new AbortController();
  function clear(): void {
    until.abort();
    for (const [field, message] of shown)
      if (field.validationMessage === message) field.setCustomValidity("");
  }
  const scope = first.getRootNode();
  for (const type of ["input", "reset"] as const) listen(until, scope, type, clear, true);
  listen(
    until,
    scope,
    "click",
    (event) => closest(pathOf(event), "button, [type=submit], [type=image]") && clear(),
    true,
  );
  listen(until, scope, "keydown", ({ key }) => key === "Enter" && clear(), true);
  if (first.form) checkAfterClearing(first.form, until, clear);
  root.signal.addEventListener("abort", clear, { signal: until.signal });
  first.reportValidity();
}
