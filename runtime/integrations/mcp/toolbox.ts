import { awaitsHandler, deniedTest, isRestricted } from "../../access/handlers.js";
import { invokeWithLogs } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import type { Signal } from "../../access/types.js";
import { shielded } from "../../ground/callbacks.js";
import { contains } from "../../ground/shapes/shape.js";
import { watch, type AnySession, type Binding } from "../../index.js";
import { withoutNullFields } from "./input.js";
import { answerOf, describeTool, resultOf, type Answer, type Tool, type ToolResult } from "./tool.js";

export interface ToolOptions {
  /** Narrows the manifest's tools. Those it turns down can be neither listed nor called. */
  readonly include?: (action: Binding) => boolean;
}

/** One session's tools, whatever carries them to the agent. */
export interface Toolbox {
  /** Waits for the gate sources the first time, so that a slow one does not pass for a closed gate. */
  ready(): Promise<unknown>;
  /** The tools whose feature is available, that have a handler and that the user has access to. A tool is the same object each time. */
  list(): Tool[];
  actionOf(name: string): Binding | undefined;
  answer(name: string, input: unknown, signal: Signal | undefined): Promise<Answer>;
  /** The same answer, as MCP's result. */
  call(name: string, input: unknown, signal: Signal | undefined): Promise<ToolResult>;
  /** Calls the listener once after each burst of events that may have changed the list. */
  watch(listener: () => unknown): () => void;
  readonly report: (error: unknown) => void;
}

export function createToolbox(session: AnySession, { include }: ToolOptions): Toolbox {
  const api = sessionOf(session);
  const manifest = manifestOf(session);
  const report = reporterOf(session);
  const actions = new Map<string, Binding>();
  for (const action of Object.values(manifest.actions)) {
    if (action.tool && (!include || include(action))) actions.set(action.tool.name, action);
  }
  const changeable = [...actions.values()].filter((action) => action.late ?? isRestricted(api, action));
  const described = new Map<string, Tool>();
  let ready: Promise<unknown> | undefined;
  let afterCall: (() => void) | undefined;

  function toolOf([name, action]: [string, Binding]): Tool {
    const tool = described.get(name) ?? describeTool(name, action, manifest.types);
    described.set(name, tool);
    return tool;
  }

  // The build cannot see into schemas, so a tool that cannot be served is found here, before any agent asks for it.
  for (const [name, action] of actions) {
    if (!contains({ union: [action.input ?? "null", action.output ?? "null"] }, "schema", manifest.types))
      continue;
    try {
      toolOf([name, action]);
    } catch (cause) {
      throw new TypeError(`${action.id} cannot be served as a tool. ${(cause as Error).message}`, { cause });
    }
  }

  async function answer(name: string, given: unknown, signal: Signal | undefined): Promise<Answer> {
    const action = actions.get(name) as Binding;
    const input = withoutNullFields(action.input ?? "unknown", manifest.types, given ?? {});
    const [outcome, logs] = await invokeWithLogs(api, action.id, { input, source: "tool", signal });
    // The call may have changed a source that has no way to say so.
    afterCall?.();
    return answerOf(api, action, outcome, logs);
  }

  /** Those of the actions that have a handler, and that no access rule denies. */
  function reachable(among: readonly Binding[]): Binding[] {
    const isDenied = deniedTest(api);
    return among.filter((action) => !awaitsHandler(api, action) && !isDenied(action));
  }

  /** Passes over the rest of what `watch` tells of, such as every call of every user. */
  function watchChangeable(listener: () => void): () => void {
    const read = (): string =>
      reachable(changeable)
        .map(({ id }) => id)
        .join();
    let known = read();
    return watch(api, () => {
      if (known !== read()) listener();
      known = read();
    });
  }

  return {
    ready: () => (ready ??= api.ready()),
    list() {
      const features = new Set([...actions.values()].map(({ feature }) => feature));
      const open = new Set([...features].filter((id) => api.availability(id).status === "available"));
      const offered = new Set(reachable([...actions.values()].filter(({ feature }) => open.has(feature))));
      return [...actions].filter(([, action]) => offered.has(action)).map(toolOf);
    },
    actionOf: (name) => actions.get(name),
    answer,
    call: async (name, input, signal) =>
      resultOf(await answer(name, input, signal), actions.get(name) as Binding, manifest.types),
    watch(listener) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const schedule = (): void => {
        timer ??= setTimeout(() => {
          timer = undefined;
          shielded(listener, report);
        });
      };
      const unsubscribe = api.subscribe(schedule);
      const unwatch = changeable.length ? watchChangeable(schedule) : undefined;
      afterCall = schedule;
      return () => {
        afterCall = undefined;
        clearTimeout(timer);
        unsubscribe();
        unwatch?.();
      };
    },
    report,
  };
}
