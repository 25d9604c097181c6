// The entry of the second thread.

import { parentPort } from "node:worker_threads";
import { causeOf } from "./diagnostics/problem.js";
import { tasks, type TaskReply, type TaskRequest } from "./output/tasks.js";

const reply = (message: TaskReply): void => parentPort?.postMessage(message);

parentPort?.on("message", ({ id, name, args }: TaskRequest) => {
  (tasks[name] as (...given: unknown[]) => Promise<string>)(...args).then(
    (text) => reply({ id, text }),
    (error: unknown) => reply({ id, error: causeOf(error) }),
  );
});
