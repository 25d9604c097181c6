import { onActivities } from "../../../access/events.js";
import { actionAt } from "../../../access/manifest.js";
import { isClosed } from "../../../access/sessions.js";
import { contains } from "../../../ground/shapes/shape.js";
import { HASH } from "../../../ground/urls/base.js";
import { pairsOf } from "../../../ground/urls/query.js";
import type { Activity } from "../../../index.js";
import type { RoutingOptions } from "../bind-options.js";
import { onUnbind, type BoundRoot } from "../root.js";
import { documentOf } from "../tree.js";
import {
  addressFor,
  destinationOf,
  isAnchor,
  lacksRoute,
  loadedAddress,
  withoutAnchor,
  type Destination,
  type PageBase,
} from "./destination.js";
import { undeclaredPairs, withoutFragmentFields } from "./fields.js";
import { trackScrolling } from "./scrolling.js";

/** What the page shows. */
interface View {
  readonly href: string;
  /** Each open feature's latest activity, oldest first. */
  readonly live: Map<string, Activity>;
}

/** A URL on its way through `open`. */
interface Visit extends Destination {
  /** Absent for the first load, and for back and forward: their history entry exists already. */
  readonly link?: Element;
  /** For back and forward, the view that is being left. */
  readonly from?: View;
  /** Whether an activity has written the address since it began. */
  moved?: boolean;
}

const latestOf = (live: View["live"]): Activity | undefined => [...live.values()].pop();

/** Opens the first address, back and forward, and writes activities to the title and the history. */
export function bindHistory(root: BoundRoot, base: PageBase, { title, scroll = true }: RoutingOptions): void {
  const { surface, signal } = root;
  const { session } = surface;
  const document = documentOf(root.node);
  const window = document.defaultView;
  if (!window) return;
  const { history, location } = window;
  const loaded = base.prefix === HASH ? loadedAddress(root, location, base) : location.href;
  if (loaded !== location.href) history.replaceState(history.state, "", loaded);
  const scrolling = scroll ? trackScrolling(root, window) : undefined;
  const here = (): Destination => destinationOf(root, location, base);
  const pageOf = (href: string): string => withoutAnchor(href, base);
  const plainTitle = document.title;
  const first: Visit = here();
  const home = (first.action && addressFor(`${base.inApp}/`, base, location)) ?? pageOf(location.href);
  let live: View["live"] = new Map();
  let seen = location.href;
  let current: Visit | undefined;
  let controller: AbortController | undefined;
  let waiting: Promise<unknown> | undefined = session.ready().then(() => (waiting = undefined));

  async function go(visit: Visit): Promise<void> {
    controller?.abort();
    const own = (controller = new AbortController());
    current = visit;
    scrolling?.hold();
    if (waiting) await waiting;
    if (own.signal.aborted || signal.aborted) return;
    const repeatable = !!visit.action?.activity;
    const { ok } = await session.open(visit.url, {
      rethrow: false,
      sender: visit.link,
      source: repeatable && visit.from ? "activity" : "url",
      // Only what is safe to repeat is safe to abandon for a later visit.
      signal: repeatable ? own.signal : undefined,
    });
    if (current !== visit) return;
    current = undefined;
    if (!signal.aborted) arrive(visit, ok);
  }

  function arrive({ action, anchor, link, from, moved }: Visit, ok: boolean): void {
    if (from && action && !ok && !moved) returnTo(from);
    else if (!link) scrolling?.resume(anchor);
    else if (moved) scrolling?.start(anchor);
    else scrolling?.enter();
  }

  /**
   * After a refused move back or forward, gives the entry the address of the view still showing. Undoing the
   * move instead would keep the user from ever getting past this entry.
   */
  function returnTo(view: View): void {
    const { action } = destinationOf(root, new URL(view.href), base);
    const maybeSecret =
      !view.live.size && action?.input && contains(action.input, "sensitive", surface.manifest.types);
    live = view.live;
    write(maybeSecret ? home : view.href, true);
    show(latestOf(live));
    scrolling?.stay();
  }

  function write(href: string, replace: boolean): void {
    if (replace) history.replaceState(history.state, "", href);
    else history.pushState(null, "", href);
    seen = location.href;
  }

  /** The query of an app's URL or of a page's address, which with hash routing is the route's. */
  function splitQuery(url: string): [path: string, query: string] {
    const start = base.prefix === HASH ? url.indexOf("#/") + 1 : 0;
    const [, path = "", query = ""] = /^([^?#]*)\??([^#]*)/.exec(url.slice(start)) ?? [];
    return [url.slice(0, start) + path, query];
  }

  /** Writes `page`, with what the address that it came from holds for others. */
  function setAddress(page: string | undefined, action: Destination["action"], visit?: Visit): void {
    if (!page) return;
    const source = visit ?? here();
    const actions = [action, source.action];
    const [path, query] = splitQuery(page);
    const [, sourceQuery] = splitQuery(source.url);
    const kept = undeclaredPairs(sourceQuery, actions, surface.manifest);
    const pairs = [query, ...kept].filter(Boolean);
    const whole = pairs.length ? `${path}?${pairs.join("&")}` : path;
    const same = isSamePage(whole, pageOf(location.href));
    const anchor = (visit?.action === action ? visit : same ? here() : undefined)?.anchor ?? "";
    const href = visit || same ? whole + withoutFragmentFields(anchor, actions, surface.manifest) : page;
    write(href, same || (!!visit && !visit.link));
    if (current) current.moved = true;
    if (!visit) scrolling?.enter();
  }

  /** The order of a query's keys does not make another page. */
  function isSamePage(...addresses: [string, string]): boolean {
    const [one, other] = addresses.map(splitQuery).map(([path, query]) => {
      const pairs = pairsOf(query).sort((a, b) => a.key.localeCompare(b.key));
      return [path, ...pairs.map(({ written }) => written)].join("&");
    });
    return one === other;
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
    setAddress(addressFor(url, base, location), action, visit);
    show(activity);
  }

  function onEnd(activity: Activity): void {
    const wasShown = latestOf(live) === activity;
    live.delete(activity.action.feature);
    if (!wasShown) return;
    const previous = latestOf(live);
    // A visit that ends a feature on its way has an address of its own.
    if (!current || (current.link && !current.action?.activity)) {
      setAddress(previous ? addressFor(previous.url, base, location) : home, previous?.action);
    }
    show(previous);
  }

  function onTraverse(): void {
    // A reload must still find the route that a link to `#part` has replaced.
    if (lacksRoute(location, base)) {
      const { hash } = location;
      write(pageOf(seen) + hash, true);
      return scrolling?.start(hash);
    }
    const onlyAnchor =
      pageOf(seen) === pageOf(location.href) &&
      seen !== location.href &&
      (base.prefix === HASH || isAnchor(root, location, base));
    // If the visit before this one has not arrived, its view never came.
    const from = (!current?.moved && current?.from) || { href: seen, live };
    seen = location.href;
    if (onlyAnchor) return scrolling?.enter();
    live = new Map();
    show(undefined);
    void go({ ...here(), from });
  }

  const stop = onActivities(session, (activity, ended) => {
    if (activity.session === session && !isClosed(session)) (ended ? onEnd : onActivity)(activity);
  });
  window.addEventListener("popstate", onTraverse, { signal });
  surface.followLink = (url, link, anchor) => void go({ url, link, anchor, action: actionAt(session, url) });
  onUnbind(root, () => {
    stop();
    surface.followLink = undefined;
  });
  void go(first);
}
