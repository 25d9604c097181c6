import { shielded } from "../../ground/callbacks.js";
import type { AnySession } from "../../index.js";
import type { Tool } from "./tool.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

interface ModelContext {
  registerTool(tool: object, options: { signal: AbortSignal }): unknown;
}

/**
 * Offers the session's `tool: true` actions to the browser's agent through WebMCP, until the
 * returned function is called. Does nothing where there is no WebMCP.
 */
export function offerPageTools(session: AnySession, options: ToolOptions = {}): () => void {
  const toolbox = createToolbox(session, options);
  const modelContext = (globalThis as { document?: { modelContext?: ModelContext } }).document?.modelContext;
  if (typeof modelContext?.registerTool !== "function") return () => {};
  const offered = new Map<Tool, AbortController>();
  let unwatch: (() => void) | undefined;
  let stopped = false;

  function offer(tool: Tool): void {
    const controller = new AbortController();
    offered.set(tool, controller);
    const { name, title, description, inputSchema, annotations } = tool;
    const definition = {
      name,
      title,
      description,
      inputSchema,
      annotations: {
        readOnlyHint: annotations.readOnlyHint,
        consequentialHint: !!annotations.destructiveHint,
      },
      execute: (input: unknown, call?: { signal?: AbortSignal }) => toolbox.call(name, input, call?.signal),
    };
    shielded(
      () => modelContext?.registerTool(definition, { signal: controller.signal }),
      // Withdrawing a tool while it is being registered rejects too.
      (error) => controller.signal.aborted || toolbox.report(error),
    );
  }

  function offerOnly(tools: readonly Tool[]): void {
    const wanted = new Set(tools);
    for (const [tool, controller] of offered) {
      if (wanted.has(tool)) continue;
      offered.delete(tool);
      controller.abort();
    }
    for (const tool of tools) if (!offered.has(tool)) offer(tool);
  }

  toolbox
    .ready()
    .then(() => {
      if (stopped) return;
      unwatch = toolbox.watch(() => offerOnly(toolbox.list()));
      offerOnly(toolbox.list());
    })
    .catch(toolbox.report);

  return () => {
    stopped = true;
    unwatch?.();
    offerOnly([]);
  };
}
