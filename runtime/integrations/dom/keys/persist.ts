import { NO_CHANGES, onKeysChanged, reloadKeymap } from "../../../access/keys.js";
import { languageOf } from "../../../access/language.js";
import { warn } from "../../../access/logs.js";
import { isClosed, onClose, reporterOf } from "../../../access/sessions.js";
import { shielded } from "../../../ground/callbacks.js";
import { KEYMAP } from "../../../ground/messages/keys.js";
import { say } from "../../../ground/messages/language.js";
import { keymapOf, type AnySession } from "../../../index.js";
import { onStorageChange, readStored, store } from "../storage.js";

/** Stored text that is damaged or newer. Nothing is saved while it is there. */
interface Unreadable {
  /** What was found in storage, so that you can keep a copy before you overwrite it. */
  readonly text: string;
  /** Gives the text up, and saves the keymap in its place. */
  readonly overwrite: () => void;
}

/** The options of `persistKeymap`. */
export interface PersistKeymapOptions {
  /** The storage key. Two apps or two users on one origin need their own. */
  readonly key?: string;
  /**
   * Told when the stored keymap cannot be opened, or a change cannot be saved. By default that is logged.
   * `explanation` is for the user, in the app's language.
   */
  readonly onError?: (
    error: Error & {
      /** Says what happened in words for the user, in the app's language. */
      readonly explanation: string;
    },
    unreadable?: Unreadable,
  ) => unknown;
}

const NOT_SAVED = "The keymap could not be saved: storage is blocked or full";

/**
 * Keeps the user's shortcuts in `localStorage`. It loads them, saves each change and follows other tabs, until the
 * returned function is called.
 *
 * @example
 * persistKeymap(app, { onError: (error) => alert(error.explanation) });
 */
export function persistKeymap(
  app: AnySession,
  { key = "actions-gen.keymap", onError }: PersistKeymapOptions = {},
): () => void {
  const keymap = keymapOf(app);
  /** The stored text that the keymap was last in step with. */
  let known: string | null = null;
  /** Edits that storage lacks. They are made again over whatever another tab has stored meanwhile. */
  let unsaved: (() => void)[] = [];
  let loading = false;

  function complain(error: Error, unreadable?: Unreadable): void {
    if (!onError) return warn(app, error.message);
    const explanation = say(languageOf(app), KEYMAP, unreadable ? "unreadable" : "notSaved");
    shielded(() => onError(Object.assign(error, { explanation }), unreadable), reporterOf(app));
  }

  function write(): void {
    const text = JSON.stringify(keymap.save());
    if (!store(key, text)) return complain(new Error(NOT_SAVED));
    known = text;
    unsaved = [];
  }

  /** Gives what is wrong with the text, if it cannot be loaded. */
  function adopt(text: string | null): Error | undefined {
    loading = true;
    try {
      reloadKeymap(app, text ?? NO_CHANGES);
      for (const repeat of unsaved) repeat();
      known = text;
      return undefined;
    } catch (error) {
      return error as Error;
    } finally {
      loading = false;
    }
  }

  function synchronise(): void {
    const text = readStored(key);
    const error = text !== undefined && text !== known && adopt(text);
    // If another tab has stored something since the error was reported, that is read and not overwritten.
    const overwrite = (): void => (readStored(key) === text ? write() : synchronise());
    if (error) complain(error, { text: text ?? "", overwrite });
    else if (unsaved.length) write();
  }

  function onEdit(repeat: (() => void) | undefined): void {
    if (!repeat || loading) return;
    unsaved.push(repeat);
    synchronise();
  }

  if (isClosed(app)) return () => {};
  const undos = [onKeysChanged(app, onEdit), onStorageChange((changed) => changed === key, synchronise)];
  const stop = (): void => undos.forEach((undo) => undo());
  undos.push(onClose(app, stop));
  synchronise();
  return stop;
}
