import { Worker } from "node:worker_threads";
import { THREAD_ENTRY } from "../installation.js";
import type { TaskReply, TaskRequest, Tasks } from "./tasks.js";

export interface Thread extends Tasks {
  close(): void;
}

/** Runs tasks on a thread of their own, which keeps the process alive only while it has work. */
export function startThread(): Thread {
  // A flag such as --input-type, meant for the caller's script, would stop a worker from starting.
  const worker = new Worker(THREAD_ENTRY, { execArgv: [] });
  const pending = new Map<number, (reply: TaskReply) => void>();
  let lastId = 0;
  let failure: string | undefined;

  function settle(reply: TaskReply): void {
    pending.get(reply.id)?.(reply);
    pending.delete(reply.id);
    if (pending.size === 0) worker.unref();
  }

  function stop(error: string): void {
    failure ??= error;
    for (const id of pending.keys()) settle({ id, error: failure });
  }

  worker.on("message", settle);
  worker.on("error", (error) => stop(error.message));
  worker.on("exit", () => stop("its thread stopped"));
  worker.unref();

  const remote =
    (name: keyof Tasks) =>
    (...args: unknown[]): Promise<string> =>
      new Promise((resolve, reject) => {
        const request: TaskRequest = { id: ++lastId, name, args };
        pending.set(request.id, (reply) =>
          "text" in reply ? resolve(reply.text) : reject(new Error(reply.error)),
        );
        worker.ref();
        if (failure) stop(failure);
        else worker.postMessage(request);
      });

  return {
    loadTsMorph: remote("loadTsMorph"),
    print: remote("print"),
    format: remote("format"),
    describeSettings: remote("describeSettings"),
    close: () => void worker.terminate(),
  };
}
