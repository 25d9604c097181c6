import type { CallFacts } from "../../core/session.js";
import type { Host, PlannedRun, Run, Step } from "../../core/state.js";
import { registrations, shielded, type Registrations } from "../../ground/callbacks.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { getMember, isMembers, type Members } from "../../ground/shapes/objects.js";
import { contains, fieldsOf } from "../../ground/shapes/shape.js";
import type { RoutingHost } from "../urls/router.js";
import type { ActivityDetails, ActivityOptions } from "./activity.js";
import type { ActivityRun } from "./changes.js";

type Published = CallFacts & ActivityDetails;

type ActivityListener = (activity: Published, ended: boolean) => unknown;

interface PublishingHost extends RoutingHost {
  readonly options: Host["options"] & ActivityOptions<Published>;
  activityListeners?: Registrations<ActivityListener>;
}

export function activityListenersOf(host: PublishingHost): Registrations<ActivityListener> {
  return (host.activityListeners ??= registrations());
}

/** The first kind of link that the action can give. */
function resumingLink(host: RoutingHost, action: Binding, input: Members): string | Error {
  let problem: Error | undefined;
  for (const kind of ["path", "web", "app"] as const) {
    try {
      const url = host.router?.link(action, input, { kind });
      if (url) return url;
    } catch (error) {
      problem ??= error as Error;
    }
  }
  return problem ?? new Error(`${action.id} has no urls`);
}

function draftOf(host: RoutingHost, action: Binding, run: Run): ActivityDetails | Error {
  const { types } = host.registry;
  const { title = [], keywords = [] } = action.activity ?? {};
  const input = isMembers(run.input) ? run.input : {};
  const given = isMembers(run.given) ? run.given : {};
  const carried = fieldsOf(action.input, types)
    .filter(({ name, shape }) => getMember(given, name) !== undefined && !contains(shape, "sensitive", types))
    .map(({ name }) => [name, input[name]] as const);
  const url = resumingLink(host, action, Object.fromEntries(carried));
  if (typeof url !== "string") return url;
  const pieces = title.map((piece, index) =>
    index % 2 ? [getMember(input, piece)].flat().join(", ") : piece,
  );
  return { title: pieces.join(""), url, keywords };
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

  function publish(run: PlannedRun & ActivityRun, draft: ActivityDetails | Error): void {
    const { stack, session, source, userInitiated } = run;
    if (!stack || !run.outcome?.ok || run.activity === null) return;
    if (draft instanceof Error) throw draft;
    const activity: Published = {
      title: run.activity?.title ?? draft.title,
      url: draft.url,
      keywords: run.activity?.keywords ?? draft.keywords,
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
    const draft = draftOf(host, run.plan.action, run);
    (run.followUps ??= []).push(() => publish(run, draft));
  };
  host.preparations.push((action) => action.activity && prepare);
}
