import { boundKeys } from "../../../access/keys.js";
import { isClosed, onClose } from "../../../access/sessions.js";
import type { AnySession } from "../../../index.js";
import { listen } from "../root.js";
import { closest, focusedElement, matches, pathOf } from "../tree.js";
import { askForLayout, noteLayout } from "./layout.js";
import { isNotAPress } from "./read-press.js";
import { keyPlatformOf } from "./platform.js";
import { spellPress } from "./spell-press.js";

/** Cancels the recording that is under way. */
let cancelLatest: (() => void) | undefined;

const FOCUSABLE = "button, input, textarea, select, summary, a[href], [tabindex], [contenteditable]";

/** The control that has the focus is the recorder itself, unless the user could type in it. */
function isOnRecorder(event: Event): boolean {
  const control = closest(pathOf(event), FOCUSABLE);
  return control === focusedElement(document) && matches(control, ":not(:read-write)");
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** The key is still down: its repeats would run the new shortcut, and its release would click a button. */
function swallowUntilReleased({ code }: KeyboardEvent): void {
  const held = new AbortController();
  // A Mac tells of no release while Command is down, so a new press ends it too.
  listen(held, window, "keydown", (event) => (event.repeat ? swallow(event) : held.abort()), true);
  function onKeyUp(event: KeyboardEvent): void {
    if (event.code !== code) return;
    swallow(event);
    held.abort();
  }
  listen(held, window, "keyup", onKeyUp, true);
}

/**
 * Waits for one press, which the page does not get, and gives it as a keymap's `set` takes it.
 * Gives nothing after Escape, a click elsewhere, the signal, or the start of another recording.
 */
export function recordPress(
  app: AnySession,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): Promise<string | undefined> {
  const platform = keyPlatformOf(app);
  if (signal?.aborted || isClosed(app)) return Promise.resolve(undefined);
  cancelLatest?.();
  askForLayout();
  return new Promise((resolve) => {
    const recording = new AbortController();
    const cancel = (): void => finish(undefined);
    const forgetCancel = onClose(app, cancel);

    function finish(press: string | undefined): void {
      recording.abort();
      forgetCancel();
      cancelLatest = undefined;
      resolve(press);
    }

    function onKeyDown(event: KeyboardEvent): void {
      if (isNotAPress(event)) return;
      swallow(event);
      // The Enter that began the recording may still be down.
      if (event.repeat) return;
      noteLayout(event);
      const taken = boundKeys(app, platform).map(({ key }) => key);
      const press = spellPress(event, platform, taken);
      if (!press) return;
      finish(press === "Escape" ? undefined : press);
      swallowUntilReleased(event);
    }

    cancelLatest = cancel;
    signal?.addEventListener("abort", cancel, { signal: recording.signal });
    listen(recording, window, "keydown", onKeyDown, true);
    listen(recording, window, "pointerdown", (event) => isOnRecorder(event) || cancel(), true);
  });
}
