import { checkInput } from "../../core/plans.js";
import type { CallFacts } from "../../core/session.js";
import type { PlannedRun, Step } from "../../core/state.js";
import { concealed } from "../../core/steps.js";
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
  readonly options: RoutingHost["options"] & ActivityOptions<Published>;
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

/** Takes what it needs of the input now, before the handler can change it. Gives nothing if a link needs a secret. */
function draftOf(host: RoutingHost, run: PlannedRun): () => ActivityDetails | undefined {
  const { types } = host.registry;
  const { action } = run.plan;
  const { title = [], keywords = [] } = action.activity ?? {};
  // Checking again makes a second deep copy.
  const input = (checkInput(host, run.plan, run.input, []) ?? {}) as Members;
  const given = isMembers(run.given) ? run.given : {};
  const carried = fieldsOf(action.input, types)
    .filter(({ name, shape }) => getMember(given, name) !== undefined && !contains(shape, "sensitive", types))
    .map(({ name }) => [name, input[name]] as const);
  const pieces = title.map((piece, index) =>
    index % 2 ? [getMember(input, piece)].flat().join(", ") : piece,
  );
  return () => {
    // A plain field may have been handed a secret by another call.
    const open = carried.filter(([, value]) => concealed(run, value) === value);
    const url = resumingLink(host, action, Object.fromEntries(open));
    if (typeof url === "string") return { title: pieces.join(""), url, keywords };
    if (open.length === carried.length) throw url;
    return undefined;
  };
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
    const activity: Published = {
      title: concealed(run, run.activity?.title ?? draft.title),
      url: draft.url,
      keywords: concealed(run, run.activity?.keywords ?? draft.keywords),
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
  host.preparations.push((action) => action.activity && prepare);
}
