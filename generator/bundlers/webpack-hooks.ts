// webpack and rspack, whose compilers have the same hooks.

import { createGeneration } from "./generation.js";
import { errorWithoutStack, NAME, type Messages } from "./messages.js";
import type { ActionsGenOptions } from "./types.js";

const UNRESOLVED = /Module not found: /;

interface AsyncHook {
  tapPromise(name: string, run: () => Promise<void>): void;
}

interface Hook<Argument = void> {
  tap(name: string, run: (argument: Argument) => void): void;
}

interface Compilation {
  readonly errors: Error[];
  readonly warnings: Error[];
}

interface Compiler {
  readonly context: string;
  readonly watching?: { invalidate(): void } | undefined;
  readonly hooks: {
    readonly beforeRun: AsyncHook;
    readonly watchRun: AsyncHook;
    readonly watchClose: Hook;
    readonly thisCompilation: Hook<Compilation>;
    readonly afterCompile: Hook<Compilation>;
  };
  getInfrastructureLogger(name: string): { info(message: string): void };
}

/** Uses the compiler's own hooks, since unplugin's `buildStart` runs while modules are being resolved. */
export function hookInto(compiler: Compiler, { manifest, out }: ActionsGenOptions): void {
  const { hooks } = compiler;
  const generation = createGeneration({
    manifest,
    out,
    cwd: compiler.context,
    onSummary: (summary) => compiler.getInfrastructureLogger(NAME).info(summary),
  });
  let messages: Messages = {};

  hooks.beforeRun.tapPromise(NAME, async () => {
    messages = await generation.once();
  });
  hooks.watchRun.tapPromise(NAME, async () => {
    // The compiler sees for itself that a generated file has changed.
    messages = await generation.watch(
      ({ messagesChanged }) => messagesChanged && compiler.watching?.invalidate(),
    );
  });
  hooks.thisCompilation.tap(NAME, ({ errors, warnings }) => {
    if (messages.error) errors.push(errorWithoutStack(messages.error));
    if (messages.warning) warnings.push(errorWithoutStack(messages.warning));
  });
  // With no output yet, "Module not found" would cover the cause.
  hooks.afterCompile.tap(NAME, ({ errors }) => {
    if (!messages.error) return;
    const others = errors.filter(({ message }) => !UNRESOLVED.test(message));
    if (others.length < errors.length) errors.splice(0, errors.length, ...others);
  });
  hooks.watchClose.tap(NAME, () => void generation.close());
}
