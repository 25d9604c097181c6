// What an app otherwise tells only its own options, or only after a microtask.

import type { Activity } from "../app/options.js";
import { activityListenersOf } from "../capabilities/activities/activities.js";
import { refreshListenersOf } from "../capabilities/watching/watching.js";
import { onRegistryChange, stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";

/** Hears the activities of every session, as they are published and as they end. */
export function onActivities(
  app: AnySession,
  listener: (activity: Activity, ended: boolean) => unknown,
): () => void {
  return activityListenersOf(stateOf(app).host).add((activity, ended) =>
    listener(activity as Activity, ended),
  );
}

/** Hears the session's `refresh` before that returns. */
export function onRefresh(session: AnySession, listener: () => unknown): () => void {
  return refreshListenersOf(stateOf(session)).add(listener);
}

/**
 * Hears that a plugin came or went, before `mount` or `unmount` returns. An app always does. Any other session does only
 * once it has called one of a plugin's actions, so that the app need not keep it alive.
 */
export function onPluginsChanged(session: AnySession, listener: () => unknown): () => void {
  return onRegistryChange(stateOf(session), listener);
}
