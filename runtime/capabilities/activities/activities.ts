import { addPreparation } from "../../core/preparation.js";
import type { CallFacts } from "../../core/session.js";
import type { PlannedRun, Step } from "../../core/state.js";
import { concealed } from "../../core/steps.js";
import { registrations, shielded, type Registrations } from "../../ground/callbacks.js";
import type { RoutingHost } from "../urls/router.js";
import type { ActivityDetails, ActivityOptions } from "./activity.js";
import type { ActivityRun } from "./changes.js";
import { draftOf } from "./draft.js";

type Published = CallFacts & ActivityDetails;

type ActivityListener = (activity: Published, ended: boolean) => unknown;

interface PublishingHost extends RoutingHost {
  readonly options: RoutingHost["options"] & ActivityOptions<Published>;
  activityListeners?: Registrations<ActivityListener>;
}

export function activityListenersOf(host: PublishingHost): Registrations<ActivityListener> {
  return (host.activityListeners ??= registrations());
}

/** Publishes an activity when its action succeeds, and withdraws it when the feature ends. */
export function activities(host: PublishingHost): void {
  const listeners = activityListenersOf(host);
  const { onActivity, onActivityEnd } = host.options;
  if (onActivity ?? onActivityEnd) {
    listeners.add((activity, ended) => (ended ? onActivityEnd : onActivity)?.(activity));
  }

  function tell(activity: Published, ended: boolean): void {
    for (const listener of listeners.items) shielded(() => listener(activity, ended), host.report);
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
    tell(activity, false);
    if (session.stacks.get(stack.feature) === stack) stack.onClose = () => tell(activity, true);
    else tell(activity, true);
  }

  const prepare: Step = (run) => {
    if (!listeners.items.length) return;
    const draft = draftOf(host, run);
    (run.followUps ??= []).push(() => publish(run, draft));
  };
  addPreparation(host, (action) => action.activity && prepare);
}
