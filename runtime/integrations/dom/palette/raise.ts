import { setAttribute } from "../create.js";
import { isolate } from "../layer.js";
import { modalsIn } from "../overlays.js";
import { ancestry, matches } from "../tree.js";

/**
 * A library's dialog hides the rest of the page, and the palette with it, from screen readers and testing tools.
 * This takes that off one element, and gives the undo, which is told whether that dialog is still open.
 */
function reveal(element: HTMLElement): (isCovered: boolean) => void {
  const { inert } = element;
  const hidden = element.getAttribute("aria-hidden") ?? undefined;
  // If the library uncovers the page meanwhile, it removes this too.
  element.setAttribute("aria-hidden", "false");
  element.inert = false;
  return (isCovered) => {
    if (!matches(element, "[aria-hidden=false]")) return;
    setAttribute(element, "aria-hidden", hidden);
    if (inert && isCovered) element.inert = true;
  };
}

/** Opens the dialog above the page and other libraries' dialogs. Gives the undo, to be called once it has closed. */
export function raise(dialog: HTMLDialogElement): () => void {
  const life = new AbortController();
  const beneath = modalsIn(dialog);
  const covering = beneath.length ? "[aria-hidden=true], [inert]" : "[aria-hidden=true]:not([inert])";
  const undos = ancestry(dialog)
    .filter((node) => matches(node, covering))
    .map(reveal);
  isolate(dialog.getRootNode() as ShadowRoot, life.signal);
  // jsdom has the element without its methods.
  if (dialog.showModal) dialog.showModal();
  else dialog.toggleAttribute("open", true);
  return () => {
    life.abort();
    const modals = modalsIn(dialog);
    for (const undo of undos) undo(beneath.some((modal) => modals.includes(modal)));
    // A dialog that opened meanwhile could not take the focus.
    const late = modals.findLast((modal) => !beneath.includes(modal));
    if (matches(late, ":not(:focus-within)")) late.focus();
  };
}
