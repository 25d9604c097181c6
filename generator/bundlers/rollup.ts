import type { Plugin, PluginContext } from "rollup";
import { createRollupPlugin } from "unplugin";
import { createRebuildTrigger, type RebuildTrigger } from "./rebuild-trigger.js";
import { createGeneration } from "./generation.js";
import { errorWithoutStack, NAME, type Messages } from "./messages.js";
import type { ActionsGenOptions } from "./types.js";

export type { ActionsGenOptions };

function hooksFor({ manifest, out }: ActionsGenOptions): Partial<Plugin> {
  const summaries: string[] = [];
  const generation = createGeneration({
    manifest,
    out,
    cwd: process.cwd(),
    onSummary: (summary) => summaries.push(summary),
  });
  let trigger: RebuildTrigger | undefined;

  function watch(context: PluginContext): Promise<Messages> {
    trigger ??= createRebuildTrigger();
    trigger.acknowledge();
    context.addWatchFile(trigger.path);
    return generation.watch(() => trigger?.request());
  }

  return {
    buildStart: {
      // Another plugin may read the output as it starts, as TypeScript's does.
      order: "pre",
      sequential: true,
      async handler() {
        const { error, warning } = await (this.meta.watchMode ? watch(this) : generation.once());
        for (const summary of summaries.splice(0)) this.info(summary);
        if (warning) this.warn(warning);
        if (error) this.error(errorWithoutStack(error));
      },
    },
    async closeWatcher() {
      await generation.close();
      trigger?.remove();
      trigger = undefined;
    },
  };
}

/** Generates the bindings before Rollup builds, and in watch mode whenever the manifest changes. */
export function actionsGen(options: ActionsGenOptions = {}): Plugin {
  // unplugin gives a list only to a factory that returns one, which its types do not say.
  return createRollupPlugin(() => ({ name: NAME, rollup: hooksFor(options) }))() as Plugin;
}

export default actionsGen;
