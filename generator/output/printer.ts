import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { ModuleStructure } from "../../templates/module.js";
import { causeOf, UsageError } from "../diagnostics/problem.js";
import { heapMebibytes } from "../read/allowance.js";
import { hasHeader } from "./header.js";
import { formatWithProgram } from "./formatter-program.js";
import type { Formatters } from "./style.js";
import { tasks, type Tasks } from "./tasks.js";
import { startThread, type Thread } from "./thread.js";

/** Prettier takes over a hundred bytes for each character, and running out of memory cannot be caught. */
const PRETTIER_CHARACTERS_PER_MIB = 5000;

export interface HeadedModule extends ModuleStructure {
  readonly header: string;
}

export interface PrintJob {
  readonly dir: string;
  readonly modules: Iterable<HeadedModule>;
  readonly formatters: Formatters;
  /** The files that have CRLF now, which a formatter may be set to keep. */
  readonly crlf: ReadonlySet<string>;
  readonly onPrinted: (fileName: string, text: string) => void;
  /** A formatter could not do its work, and the file goes on without it. */
  readonly onUnformatted: (fileName: string, message: string) => void;
}

export interface Printer {
  /** Starts loading ts-morph on a second thread, while this one parses a large manifest. */
  warmUp(): void;
  print(job: PrintJob): Promise<void>;
  close(): void;
}

function prettierFailed(error: unknown): never {
  throw new UsageError(
    `Prettier could not use the project's settings: ${causeOf(error)}. Mend them, or set output.format to false.`,
  );
}

function withHeader(header: string, text: string): string {
  return `${header}\n\n`.replaceAll("\n", /\r\n?|\n/.exec(text)?.[0] ?? "\n") + text;
}

async function finish(
  { fileName, header }: HeadedModule,
  body: string,
  job: PrintJob,
  worker: Tasks,
): Promise<string> {
  const { prettier, program } = job.formatters;
  if (!prettier && !program) return withHeader(header, body);
  const heap = heapMebibytes();
  if (prettier && body.length > heap * PRETTIER_CHARACTERS_PER_MIB) {
    job.onUnformatted(
      fileName,
      `${fileName} is too large for Prettier in Node's heap of ${heap} MiB. Split its feature, or set NODE_OPTIONS=--max-old-space-size=${Math.ceil(body.length / PRETTIER_CHARACTERS_PER_MIB)}.`,
    );
    return withHeader(header, body);
  }
  const path = join(job.dir, fileName);

  async function format(source: string): Promise<string> {
    const given = job.crlf.has(fileName) ? source.replaceAll("\n", "\r\n") : source;
    const text = prettier ? await worker.format(given, path, prettier).catch(prettierFailed) : given;
    if (!program) return text;
    return formatWithProgram(text, path, program).catch((error: unknown) => {
      job.onUnformatted(
        fileName,
        `${program.name} could not format ${fileName}: ${causeOf(error)}. Mend its settings, or set output.format to false.`,
      );
      return text;
    });
  }

  const whole = await format(withHeader(header, body));
  // A plugin may carry the header off with the import below it, and the file would no longer be known as ours.
  return hasHeader(whole) ? whole : withHeader(header, await format(body));
}

export function createPrinter(): Printer {
  let thread: Thread | undefined;
  const prettierVersions = new Set<string | undefined>();

  async function print(job: PrintJob): Promise<void> {
    const { prettier, program } = job.formatters;
    const printing = thread ?? tasks;
    const printed = Array.from(job.modules, (module) => ({ module, body: printing.print(module) }));
    const allPrinted = Promise.all(printed.map(({ body }) => body));
    // Node never loads a module twice, so settings written as code, or an upgraded Prettier, need a new thread.
    const isUpgraded = prettier && prettierVersions.add(prettier.installed?.version).size > 1;
    const fresh = (prettier?.dynamic || isUpgraded) && printed.length > 0 ? startThread() : undefined;

    async function drain(worker: Tasks): Promise<void> {
      for (let next = printed.shift(); next; next = printed.shift()) {
        job.onPrinted(next.module.fileName, await finish(next.module, await next.body, job, worker));
      }
    }

    try {
      await Promise.all([
        ...Array.from({ length: program ? availableParallelism() : 1 }, () => drain(fresh ?? tasks)),
        // Once the second thread has printed everything, it shares the formatting.
        allPrinted.then(() => (thread && !fresh ? drain(thread) : undefined)),
      ]);
    } finally {
      fresh?.close();
    }
  }

  return {
    print,
    warmUp() {
      if (thread || availableParallelism() < 2) return;
      thread = startThread();
      // A failure to load is reported later, by the first call to print.
      thread.loadTsMorph().catch(() => undefined);
    },
    close() {
      thread?.close();
      thread = undefined;
    },
  };
}
