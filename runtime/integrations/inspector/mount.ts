import { manifestOf } from "../../access/manifest.js";
import { sessionOf } from "../../access/sessions.js";
import { watch, type AnySession } from "../../index.js";
import { attachDebug, type Debug } from "../debug/index.js";
import { frameTask } from "../dom/frame.js";
import { downloadReport } from "./download.js";
import { featuresView } from "./features-view.js";
import { logsView } from "./logs-view.js";
import { installOverrides } from "./overrides.js";
import { createPanel } from "./panel.js";
import { stacksView } from "./stacks-view.js";
import { timelineView } from "./timeline-view.js";

/** The options of `mountInspector`. */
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

/** Controls the panel that `mountInspector` added. Its functions can be passed around on their own. */
export interface Inspector {
  /** Shows the panel, as its corner button does. */
  readonly open: () => void;
  /** Hides the panel, which can be opened again. */
  readonly close: () => void;
  /** Shows the panel if it is hidden, and hides it otherwise. */
  readonly toggle: () => void;
  /** Takes the panel away, with every override and log focus that was set in it. */
  readonly remove: () => void;
}

/**
 * Adds a panel to the page that shows the app's features, calls, stacks and logs. It starts closed, behind a button
 * in the corner.
 *
 * @example
 * mountInspector(app, { overrides: true }).open();
 */
export function mountInspector(session: AnySession, options: InspectorOptions = {}): Inspector {
  const api = sessionOf(session);
  const parent = options.parent ?? (globalThis.document as Document | undefined)?.body;
  if (!parent) throw new TypeError("The inspector needs a page with a body, or a parent");
  const debug = options.debug ?? attachDebug(session);
  const logs = api.logs("actions-gen");
  const mayOverride = options.overrides === true && !!logs.development;
  if (options.overrides && !mayOverride) {
    logs.production?.warn("The inspector offers no overrides without development logging");
  }
  const overrides = mayOverride ? installOverrides(api) : undefined;
  const ownFocus = new Set<string>();

  const panel = createPanel({
    appName: manifestOf(api).name,
    views: [
      featuresView(api, overrides),
      timelineView(debug),
      stacksView(api, debug),
      logsView(api, debug, ownFocus),
    ],
    hasLauncher: options.launcher !== false,
    countOverrides: () => overrides?.list().length ?? 0,
    download(format) {
      // Every session's records, as in the panel, beside this session's gates and stacks.
      downloadReport(
        { ...debug.report({ session }), timeline: debug.timeline(), logs: debug.logs() },
        format,
      );
    },
  });
  parent.append(panel.host);

  const task = frameTask(panel.update);
  const updateIfOpen = (): unknown => panel.isOpen() && task.schedule();

  const cleanups = [
    api.subscribe(task.schedule),
    debug.subscribe(updateIfOpen),
    // An action kept off the timeline still moves the stacks.
    watch(api, updateIfOpen),
    overrides && debug.addSection("Inspector overrides", () => overrides.list()),
    () => overrides?.remove(),
    () => ownFocus.forEach((topic) => api.logging.defocus(topic)),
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
