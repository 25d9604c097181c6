import { stateOf } from "../core/state.js";
import { attachDebug } from "../debug/attach.js";
import type { Debug } from "../debug/types.js";
import { frameTask } from "../dom/frame.js";
import type { AnySession } from "../types/session.js";
import { downloadReport } from "./download.js";
import { featuresView } from "./features-view.js";
import { logsView } from "./logs-view.js";
import { installOverrides } from "./overrides.js";
import { createPanel } from "./panel.js";
import { stacksView } from "./stacks-view.js";
import { timelineView } from "./timeline-view.js";

export interface InspectorOptions {
  /** A recording to show, with what came before. Without one, the inspector records from its mounting. */
  readonly debug?: Debug | undefined;
  /** Offers to override flags, purchases and permissions, if the app's development log channel is on too. */
  readonly overrides?: boolean | undefined;
  /** `false` leaves out the corner button, for an app that opens the panel its own way. */
  readonly launcher?: boolean | undefined;
  /** Where the element goes: the page's body, unless given. */
  readonly parent?: ParentNode | undefined;
}

/** Every function works detached from its object. */
export interface Inspector {
  readonly open: () => void;
  readonly close: () => void;
  readonly toggle: () => void;
  /** Takes the panel away, with every override and log focus that was set in it. */
  readonly remove: () => void;
}

/** Adds the inspector to the page, closed. */
export function mountInspector(session: AnySession, options: InspectorOptions = {}): Inspector {
  const state = stateOf(session);
  const { host, api } = state;
  const parent = options.parent ?? (globalThis.document as Document | undefined)?.body;
  if (!parent) throw new TypeError("The inspector needs a page with a body, or a parent");
  const debug = options.debug ?? attachDebug(session);
  const mayOverride = options.overrides === true && !!host.logging.channels.development;
  if (options.overrides && !mayOverride) {
    api.logs("actions-gen").production?.warn("The inspector offers no overrides without development logging");
  }
  const overrides = mayOverride ? installOverrides(state.gates) : undefined;
  const ownFocus = new Set<string>();

  const panel = createPanel({
    appName: host.registry.name,
    views: [
      featuresView(state, overrides),
      timelineView(debug),
      stacksView(api),
      logsView(host, debug, ownFocus),
    ],
    hasLauncher: options.launcher !== false,
    countOverrides: () => overrides?.list().length ?? 0,
    download(format) {
      // Every session's records, as in the panel, beside this session's gates and stacks.
      const { timeline, logs } = debug;
      downloadReport({ ...debug.report({ session }), timeline: timeline(), logs: logs() }, format);
    },
  });
  parent.append(panel.host);

  const task = frameTask(panel.update);
  const updateIfOpen = (): unknown => panel.isOpen() && task.schedule();

  const cleanups = [
    api.subscribe(task.schedule),
    debug.subscribe(updateIfOpen),
    // An action kept off the timeline still moves the stacks.
    state.watchers.add(updateIfOpen),
    overrides && debug.addSection("Inspector overrides", () => overrides.list()),
    () => overrides?.remove(),
    () => ownFocus.forEach((topic) => host.logging.control.defocus(topic)),
    !options.debug && debug.detach,
    task.cancel,
    panel.close,
    () => panel.host.remove(),
  ];

  return {
    open: panel.open,
    close: panel.close,
    toggle: () => (panel.isOpen() ? panel.close() : panel.open()),
    remove() {
      for (const undo of cleanups.splice(0)) if (undo) undo();
    },
  };
}
