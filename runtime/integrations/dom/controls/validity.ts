import { listen, type BoundRoot } from "../root.js";
import { closest, pathOf } from "../tree.js";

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

/** Shows messages as the browser shows its own, until the user goes on. */
export function showValidity(root: BoundRoot, shown: ReadonlyMap<HTMLInputElement, () => string>): void {
  const [first] = shown.keys();
  if (!first || root.signal.aborted) return;
  const written = new Map<HTMLInputElement, string>();
  function write(): void {
    for (const [field, word] of shown) {
      // The app may have set a message of its own since.
      if (written.has(field) && field.validationMessage !== written.get(field)) continue;
      const message = word();
      if (message !== written.get(field)) field.setCustomValidity(message);
      written.set(field, message);
    }
  }
  write();

  // A message that stayed would keep the browser from submitting the form again.
  const until = new AbortController();
  const stopWriting = root.surface.redraws.add(write);
  function clear(): void {
    until.abort();
    stopWriting();
    for (const [field, message] of written)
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
