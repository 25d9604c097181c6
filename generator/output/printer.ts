import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { ModuleStructure } from "../../templates/module.js";
import { causeOf, UsageError } from "../diagnostics/problem.js";
import { HEADER } from "./header.js";
import type { PrettierSetup } from "./prettier-config.js";
import { tasks, type Tasks } from "./tasks.js";
import { startThread, type Thread } from "./thread.js";

export interface PrintJob {
  readonly dir: string;
  readonly modules: readonly ModuleStructure[];
  readonly prettier: PrettierSetup | undefined;
  readonly onPrinted: (fileName: string, text: string) => void;
}

export interface Printer {
  /** Starts loading ts-morph on a second thread, while this one parses a large manifest. */
  warmUp(): void;
  print(job: PrintJob): Promise<void>;
  close(): void;
}

function prettierFailed(error: unknown): UsageError {
  return new UsageError(
    `Prettier could not use the project's settings: ${causeOf(error)}. Mend them, or set output.format to false.`,
  );
}

function withHeader(text: string): string {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return HEADER + lineEnd + lineEnd + text;
}

export function createPrinter(): Printer {
  let helper: Thread | undefined;

  async function print({ dir, modules, prettier, onPrinted }: PrintJob): Promise<void> {
    const emitter = helper ?? tasks;
    const printed = modules.map((module) => ({ name: module.fileName, text: emitter.print(module) }));
    const allPrinted = Promise.all(printed.map(({ text }) => text));
    // Node never loads a module twice, so settings written as code need a thread that has not seen them.
    const fresh = prettier?.dynamic && modules.length > 0 ? startThread() : undefined;

    async function drain(formatter: Tasks): Promise<void> {
      for (let next = printed.shift(); next; next = printed.shift()) {
        let text = await next.text;
        if (prettier) {
          text = await formatter.format(text, join(dir, next.name), prettier).catch((error: unknown) => {
            throw prettierFailed(error);
          });
        }
        onPrinted(next.name, withHeader(text));
      }
    }

    try {
      // The helper joins in the formatting once it has printed everything.
      await Promise.all([
        drain(fresh ?? tasks),
        allPrinted.then(() => (helper && !fresh ? drain(helper) : undefined)),
      ]);
    } finally {
      fresh?.close();
    }
  }

  return {
    print,
    warmUp() {
      if (helper || availableParallelism() < 2) return;
      helper = startThread();
      // A failure shows again when something is printed.
      helper.loadEmitter().catch(() => undefined);
    },
    close() {
      helper?.close();
      helper = undefined;
    },
  };
}
