import { boundKeys } from "../../../access/keys.js";
import { isClosed, onClose } from "../../../access/sessions.js";
import { shielded } from "../../../ground/callbacks.js";
import type { AnySession } from "../../../index.js";
import { listen } from "../root.js";
import { surfaceOf } from "../surface.js";
import { closest, focusedElement, matches, pathOf } from "../tree.js";
import { askForLayout, noteLayout } from "./layout.js";
import { SEQUENCE_MS } from "./matcher.js";
import { swallow, swallowUntilReleased } from "./swallow.js";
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

/** The options of `recordPress`. */
export interface RecordOptions {
  /** Cancels the recording. */
  readonly signal?: AbortSignal | undefined;
  /** The most presses to take, which is 1 unless told. A sequence also ends when the user pauses. */
  readonly presses?: number | undefined;
  /** Told the shortcut so far, whenever another press may follow. */
  readonly onPress?: ((shortcut: string) => void) | undefined;
}

/**
 * Waits for one press or a sequence, which the page does not get, and gives it as a keymap's `set` takes it.
 * Gives nothing after Escape, a click elsewhere, the signal, or the start of another recording.
 *
 * @example
 * const key = await recordPress(app);
 * if (key) keymapOf(app).set("notes.pin", key);
 */
export function recordPress(
  app: AnySession,
  { signal, presses = 1, onPress }: RecordOptions = {},
): Promise<string | undefined> {
  const platform = keyPlatformOf(app);
  if (signal?.aborted || isClosed(app)) return Promise.resolve(undefined);
  cancelLatest?.();
  askForLayout();
  return new Promise((resolve) => {
    const recording = new AbortController();
    const cancel = (): void => finish(undefined);
    const forgetCancel = onClose(app, cancel);
    const recorded: string[] = [];
    let pause: ReturnType<typeof setTimeout> | undefined;

    function finish(shortcut: string | undefined): void {
      clearTimeout(pause);
      recording.abort();
      forgetCancel();
      cancelLatest = undefined;
      resolve(shortcut);
    }

    function onKeyDown(event: KeyboardEvent): void {
      if (isNotAPress(event)) return;
      swallow(event);
      // The Enter that began the recording may still be down.
      if (event.repeat) return;
      noteLayout(event);
      const taken = boundKeys(app, platform).map(({ key }) => key);
      const press = spellPress(event, platform, taken, recorded);
      if (!press) return;
      // Its repeats would run the new shortcut.
      swallowUntilReleased(window, event);
      if (press === "Escape") return cancel();
      recorded.push(press);
      const shortcut = recorded.join(" ");
      if (recorded.length >= presses) return finish(shortcut);
      clearTimeout(pause);
      pause = setTimeout(() => finish(shortcut), SEQUENCE_MS);
      shielded(() => onPress?.(shortcut), surfaceOf(app).report);
    }

    cancelLatest = cancel;
    signal?.addEventListener("abort", cancel, { signal: recording.signal });
    listen(recording, window, "keydown", onKeyDown, true);
    listen(recording, window, "pointerdown", (event) => isOnRecorder(event) || cancel(), true);
  });
}
