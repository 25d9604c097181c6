import { concealed } from "../../core/runs.js";
import type { CallFacts } from "../../core/session.js";
import type { FollowUp, Host, PlannedRun } from "../../core/state.js";
import { registrations, shielded, type Registrations } from "../../ground/callbacks.js";
import type { ActivityDetails, ActivityOptions } from "./activity.js";
import type { ActivityRun } from "./changes.js";
import { draftOf } from "./draft.js";

type Published = CallFacts & ActivityDetails;

type ActivityListener = (activity: Published, ended: boolean) => unknown;

interface PublishingHost extends Host {
  readonly options: Host["options"] & ActivityOptions<Published>;
  activityListeners?: Registrations<ActivityListener>;
}

/** Those who hear of activities. The first passes them to the callbacks in the app's options. */
export function activityListenersOf(host: PublishingHost): Registrations<ActivityListener> {
  if (!host.activityListeners) {
    const { onActivity, onActivityEnd } = host.options;
    host.activityListeners = registrations();
    if (onActivity ?? onActivityEnd)
      host.activityListeners.add((activity, ended) => (ended ? onActivityEnd : onActivity)?.(activity));
  }
  return host.activityListeners;
}

function tell(host: Host, activity: Published, ended: boolean): void {
  for (const listener of activityListenersOf(host).items)
    shielded(() => listener(activity, ended), host.report);
}

function publish(run: PlannedRun & ActivityRun, complete: () => ActivityDetails | undefined): void {
  const { stack, session, source, userInitiated } = run;
  if (!stack || !run.outcome?.ok || run.activity === null) return;
  const draft = complete();
  if (!draft) return;
  const {
    title = draft.title,
    subtitle = draft.subtitle,
    image = draft.image,
    keywords = draft.keywords,
  } = run.activity ?? {};
  const activity: Published = {
    title: concealed(run, title),
    ...(subtitle && { subtitle: concealed(run, subtitle) }),
    ...(image && { image: concealed(run, image) }),
    url: draft.url,
    keywords: concealed(run, keywords),
    action: run.plan.action,
    session: session.api,
    source,
    userInitiated,
  };
  tell(session.host, activity, false);
  const withdraw = (): void => tell(session.host, activity, true);
  if (session.stacks.get(stack.feature) === stack) stack.onClose = withdraw;
  else withdraw();
}

function publishActivity(run: PlannedRun): FollowUp | undefined {
  const { host } = run.session;
  if (!run.plan.action.activity || run.options.isRequest || !activityListenersOf(host).items.length)
    return undefined;
  const draft = draftOf(host, run);
  return () => publish(run, draft);
}

/** Publishes an activity when its action succeeds, and withdraws it when the feature ends. */
export function activities({ slots }: Host): void {
  slots.publishActivity = publishActivity;
}
