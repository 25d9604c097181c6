import type { Issue } from "../../../index.js";
import { listen, type BoundRoot } from "../root.js";
import { closest, pathOf } from "../tree.js";

function nameOf(field: HTMLInputElement): string {
  const words = [...(field.labels?.[0]?.childNodes ?? [])].filter((node) => !node.contains(field));
  const label = words.map((node) => node.textContent).join("");
  return label.replace(/[\s:*]+$/, "").trim() || field.getAttribute("aria-label") || field.name;
}

/** Shows the input check's issues as the browser shows its own, until the user goes on. */
export function showIssues(
  root: BoundRoot,
  fields: readonly HTMLInputElement[],
  issues: readonly Issue[],
): void {
  const shown = new Map<HTMLInputElement, string>();
  for (const field of fields) {
    const issue = issues.find(({ path }) => path[0] === field.name);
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
  root.signal.addEventListener("abort", clear, { signal: until.signal });
  first.reportValidity();
}
