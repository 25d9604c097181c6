import { buildOnce } from "../builder.js";
import type { Watcher } from "../watch/watcher.js";
import { messagesOf, messagesOfFailure, type Messages } from "./messages.js";
import type { ActionsGenOptions } from "./types.js";

export interface GenerationOptions extends ActionsGenOptions {
  readonly cwd: string;
  readonly onSummary: (summary: string) => void;
}

export interface Change {
  /** False when only the generated files changed. */
  readonly messagesChanged: boolean;
}

/** Keeps the output current for a bundler. Its methods give the last build's messages, and never reject. */
export interface Generation {
  once(): Promise<Messages>;
  /**
   * Starts our own watcher, unless it is running. A bundler can watch for a glob's new matches only by
   * watching whole folders, which may hold its own output, and so would build without end.
   */
  watch(onChange: (change: Change) => void): Promise<Messages>;
  close(): Promise<void>;
}

export function createGeneration({ manifest, out, cwd, onSummary }: GenerationOptions): Generation {
  let latest: Messages = {};
  let watcher: Promise<Watcher> | undefined;

  function take(messages: Messages): Change {
    const messagesChanged = messages.error !== latest.error || messages.warning !== latest.warning;
    latest = messages;
    if (messages.summary) onSummary(messages.summary);
    return { messagesChanged };
  }

  async function start(onChange: (change: Change) => void): Promise<Watcher> {
    const { startWatcher } = await import("../watch/watcher.js");
    // The bundler awaits the first build's messages, so only later builds notify it.
    let started = false;
    function tell(messages: Messages): void {
      const change = take(messages);
      if (started && (change.messagesChanged || messages.summary)) onChange(change);
    }
    const running = await startWatcher({
      manifest,
      out,
      cwd,
      onReport: async (report) => tell(await messagesOf(report, cwd)),
      onFailure: (error) => tell(messagesOfFailure(error)),
    });
    started = true;
    return running;
  }

  return {
    async once() {
      take(
        await buildOnce({ manifest, out, cwd }).then((report) => messagesOf(report, cwd), messagesOfFailure),
      );
      return latest;
    },
    async watch(onChange) {
      try {
        await (watcher ??= start(onChange));
      } catch (error) {
        // There is no manifest to watch. The next build looks again.
        watcher = undefined;
        take(messagesOfFailure(error));
      }
      return latest;
    },
    async close() {
      const closing = watcher;
      watcher = undefined;
      await (await closing?.catch(() => undefined))?.close();
    },
  };
}
