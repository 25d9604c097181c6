import { noteFocus } from "../context-chain.js";
import { frameTask } from "../frame.js";
import { onStale, type Surface } from "../surface.js";
import { focusedElement } from "../tree.js";
import { raise } from "./raise.js";

/** Opens and closes the palette's dialog, and keeps it current in between. */
export interface Opener {
  readonly open: () => void;
  /** Shows it again over a page that stays usable, unless a handler has moved the focus since it closed. */
  readonly linger: () => boolean;
  readonly isLingering: () => boolean;
  readonly close: () => void;
}

export function createOpener(surface: Surface, dialog: HTMLDialogElement, revalidate: () => void): Opener {
  const task = frameTask(revalidate);
  const focused = (): Element | undefined => focusedElement(dialog.ownerDocument);
  const isLingering = (): boolean => dialog.classList.contains("lingering");
  let stopWatching: (() => void) | undefined;
  let lower: (() => void) | undefined;
  /** What had the focus before the dialog. */
  let previous: Element | undefined;
  let leftAt: WeakRef<Element> | undefined;

  function begin(): void {
    noteFocus(surface, dialog.ownerDocument);
    previous = focused();
    stopWatching ??= onStale(surface, (now) => (now ? revalidate() : task.schedule()));
  }

  function close(): void {
    stopWatching?.();
    stopWatching = undefined;
    task.cancel();
    // A dialog gives the focus back only if it took it, and only while it is in the page.
    const owesFocus =
      dialog.open && (!dialog.isConnected || (isLingering() && dialog.contains(focused() ?? null)));
    const owed = owesFocus ? (previous as HTMLElement | undefined) : undefined;
    previous = undefined;
    dialog.classList.remove("lingering");
    owed?.focus();
    // jsdom has the element without its methods.
    if (dialog.close) dialog.close();
    else dialog.removeAttribute("open");
    lower?.();
    lower = undefined;
    // The browser takes the focus from a hidden element only later.
    const left = focused();
    leftAt = left && !dialog.contains(left) ? new WeakRef(left) : undefined;
  }

  return {
    close,
    isLingering,
    open() {
      if (dialog.open) return;
      // The browser may have closed it, and not yet have said so.
      lower?.();
      begin();
      lower = raise(dialog);
    },
    linger() {
      const now = focused();
      if (dialog.open || (now !== leftAt?.deref() && !dialog.contains(now ?? null))) return false;
      begin();
      dialog.classList.add("lingering");
      // `show` would close any popover that the handler has opened.
      dialog.toggleAttribute("open", true);
      return true;
    },
  };
}
