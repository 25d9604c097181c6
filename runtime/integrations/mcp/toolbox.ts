import { onPluginsChanged } from "../../access/events.js";
import { awaitsHandler, delegates, deniedTest } from "../../access/handlers.js";
import { manifestOf } from "../../access/manifest.js";
import { performTool } from "../../access/requests.js";
import { appOf, onClose, reporterOf, sessionOf } from "../../access/sessions.js";
import type { Signal } from "../../access/types.js";
import { shielded } from "../../ground/callbacks.js";
import { isGateReason } from "../../ground/outcomes/reasons.js";
import { watch, type AnySession, type Binding } from "../../index.js";
import { catalogueOf, type Catalogue } from "./catalogue.js";
import { withoutNullFields } from "./input.js";
import { answerOf, resultOf, type Answer, type Tool, type ToolResult } from "./tool.js";

/** The options of `serveTools`, `offerPageTools` and `toolsOf`. */
export interface ToolOptions {
  /** Narrows the manifest's tools. Those it turns down can be neither listed nor called. */
  readonly include?: (action: Binding) => boolean;
}

/** One session's tools, whatever carries them to the agent. */
export interface Toolbox {
  /** Waits for the gate sources the first time, so that a slow one does not pass for a closed gate. */
  ready(): Promise<unknown>;
  /** The tools that have a handler, and that no gate or access rule keeps from the user. A tool is the same object each time. */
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
  const report = reporterOf(session);
  const described = new WeakMap<Binding, Tool>();
  let catalogue = catalogueOf(api, include, described, (error) => {
    throw error;
  });
  let ready: Promise<unknown> | undefined;
  let afterCall: (() => void) | undefined;

  /** A plugin's faulty tool is only logged, since it must not take the host's tools down with it. */
  function current(): Catalogue {
    if (catalogue.manifest !== manifestOf(api)) catalogue = catalogueOf(api, include, described, report);
    return catalogue;
  }

  /** `toolsOf` and a page may still hold a tool whose plugin has gone. */
  async function answer(
    action: Binding | undefined,
    given: unknown,
    signal: Signal | undefined,
  ): Promise<Answer> {
    if (!action) return { error: "unknown-action: This tool has been removed" };
    const input = withoutNullFields(action.input ?? "unknown", manifestOf(api).types, given ?? {});
    const performed = await performTool(api, action, input, signal);
    // The call may have changed a source that has no way to say so.
    afterCall?.();
    return answerOf(api, action, performed);
  }

  /** Whether the action hands its calls to one that an access rule or a gate keeps from this user. */
  const delegatesInVain = (action: Binding): boolean =>
    delegates(api, action) &&
    api.validate(action, { source: "tool" }).reasons.some((reason) => isGateReason(reason) || reason.access);

  /** Those of the actions that have a handler, and that no access rule denies. */
  function reachable(among: readonly Binding[]): Binding[] {
    const isDenied = deniedTest(api);
    return among.filter(
      (action) => !awaitsHandler(api, action) && !isDenied(action) && !delegatesInVain(action),
    );
  }

  /** Calls the listener only if such a tool has come or gone, since `watch` also tells of every call of every user. */
  function watchChangeable(listener: () => void): (() => void) | undefined {
    if (!current().changeable.length) return undefined;
    const read = (): string =>
      reachable(current().changeable)
        .map(({ id }) => id)
        .join();
    let known = read();
    return watch(api, () => {
      if (known !== read()) listener();
      known = read();
    });
  }

  const actionOf = (name: string): Binding | undefined => current().actions.get(name);

  return {
    ready: () => (ready ??= api.ready()),
    list() {
      const { actions, toolOf } = current();
      const features = new Set([...actions.values()].map(({ feature }) => feature));
      const open = new Set([...features].filter((id) => api.availability(id).status === "available"));
      return reachable([...actions.values()].filter(({ feature }) => open.has(feature))).map(toolOf);
    },
    actionOf,
    answer: (name, input, signal) => answer(actionOf(name), input, signal),
    async call(name, input, signal) {
      const action = actionOf(name);
      return resultOf(await answer(action, input, signal), action?.output, manifestOf(api).types);
    },
    watch(listener) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const schedule = (): void => {
        timer ??= setTimeout(() => {
          timer = undefined;
          shielded(listener, report);
        });
      };
      const unsubscribe = api.subscribe(schedule);
      let unwatch = watchChangeable(schedule);
      const unfollow = onPluginsChanged(appOf(api), () => {
        unwatch?.();
        unwatch = watchChangeable(schedule);
        schedule();
      });
      const forget = onClose(api, unfollow);
      afterCall = schedule;
      return () => {
        afterCall = undefined;
        clearTimeout(timer);
        for (const undo of [unsubscribe, unwatch, unfollow, forget]) undo?.();
      };
    },
    report,
  };
}
