import { onActivities } from "../../../access/events.js";
import { actionAt } from "../../../access/manifest.js";
import { isClosed } from "../../../access/sessions.js";
import type { Activity, Binding } from "../../../index.js";
import { onUnbind, type BoundRoot } from "../root.js";
import { documentOf } from "../tree.js";
import { destinationOf } from "./links.js";

export interface RoutingOptions {
  /** The path that the app is served under, such as `/app`. */
  readonly base?: string;
  /** Words the page's title, which is otherwise the activity's own. */
  readonly title?: (activity: Activity) => string;
}

/** A URL on its way through `open`. */
interface Visit {
  readonly url: string;
  readonly action: Binding | undefined;
  readonly hash: string;
  /** Absent for the first load, and for back and forward: their history entry exists already. */
  readonly link?: Element;
}

/** Opens the first address, back and forward, and writes activities to the title and the history. */
export function bindHistory(root: BoundRoot, { base = "", title }: RoutingOptions): void {
  const { surface, signal } = root;
  const { session } = surface;
  const document = documentOf(root.node);
  const window = document.defaultView;
  if (!window) return;
  const { history, location } = window;
  const here = (): string => location.pathname + location.search;
  const plainTitle = document.title;
  const home = destinationOf(root, location, base).action ? `${base}/` : here();
  /** Each open feature's latest activity, oldest first. */
  const live = new Map<string, Activity>();
  let seen = { page: here(), hash: location.hash };
  let current: Visit | undefined;
  let controller: AbortController | undefined;
  let waiting: Promise<unknown> | undefined = session.ready().then(() => (waiting = undefined));

  async function go(visit: Visit): Promise<void> {
    controller?.abort();
    const own = (controller = new AbortController());
    current = visit;
    if (waiting) await waiting;
    if (own.signal.aborted || signal.aborted) return;
    const repeatable = !!visit.action?.activity;
    await session.open(visit.url, {
      rethrow: false,
      sender: visit.link,
      source: repeatable && !visit.link && visit !== first ? "activity" : "url",
      // Only what is safe to repeat is safe to abandon for a later visit.
      signal: repeatable ? own.signal : undefined,
    });
    if (current === visit) current = undefined;
  }

  function setAddress(url: string, hash: string | undefined, replace: boolean): void {
    const address = new URL(url.startsWith("/") ? base + url : url, location.href);
    if (address.origin !== location.origin) return;
    const same = address.pathname + address.search === here();
    address.hash = hash ?? (same ? location.hash : "");
    if (same || replace) history.replaceState(history.state, "", address);
    else history.pushState(null, "", address);
    seen = { page: here(), hash: location.hash };
  }

  function show(activity: Activity | undefined): void {
    document.title = activity ? (title?.(activity) ?? activity.title) : plainTitle;
  }

  function onActivity(activity: Activity): void {
    const { action, source, url } = activity;
    const visit = source === "url" || source === "activity" ? current : undefined;
    // The user has moved on from a first link that is still waiting.
    if (!visit && waiting) controller?.abort();
    live.delete(action.feature);
    live.set(action.feature, activity);
    // The address goes first, so that the title names the new entry and not the one before.
    setAddress(url, visit?.action === action ? visit.hash : undefined, !!visit && !visit.link);
    show(activity);
  }

  function onEnd(activity: Activity): void {
    const wasShown = [...live.values()].pop() === activity;
    live.delete(activity.action.feature);
    if (!wasShown) return;
    const previous = [...live.values()].pop();
    // A visit that ends a feature on its way has an address of its own.
    if (!current || (current.link && !current.action?.activity)) {
      setAddress(previous?.url ?? location.origin + home, undefined, false);
    }
    show(previous);
  }

  function onTraverse(): void {
    const onlyFragment = seen.page === here() && seen.hash !== location.hash;
    seen = { page: here(), hash: location.hash };
    if (onlyFragment) return;
    live.clear();
    show(undefined);
    void go({ ...destinationOf(root, location, base), hash: location.hash });
  }

  const stop = onActivities(session, (activity, ended) => {
    if (activity.session === session && !isClosed(session)) (ended ? onEnd : onActivity)(activity);
  });
  window.addEventListener("popstate", onTraverse, { signal });
  surface.followLink = (url, link, hash) => void go({ url, link, hash, action: actionAt(session, url) });
  onUnbind(root, () => {
    stop();
    surface.followLink = undefined;
  });
  const first: Visit = { ...destinationOf(root, location, base), hash: location.hash };
  void go(first);
}
