import { shielded } from "../core/listeners.js";
import type { Host, PlannedRun, Run } from "../core/state.js";
import { getMember, isMembers, type Members } from "../shapes/objects.js";
import { contains, fieldsOf } from "../shapes/shape.js";
import type { Activity } from "../types/app.js";
import type { Binding } from "../types/binding.js";

type Draft = Pick<Activity, "title" | "url" | "keywords">;

/** The first kind of link that the action can give. */
function resumingLink(host: Host, action: Binding, input: Members): string | Error {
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

function draftOf(host: Host, action: Binding, run: Run): Draft | Error {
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
export function activities(host: Host): void {
  const { onActivity, onActivityEnd } = host.options;
  if (onActivity ?? onActivityEnd) {
    host.activityListeners.add((activity, ended) => (ended ? onActivityEnd : onActivity)?.(activity));
  }

  function tell(activity: Activity, ended: boolean): void {
    for (const listener of host.activityListeners.items)
      shielded(() => listener(activity, ended), host.report);
  }

  function publish(run: PlannedRun, draft: Draft | Error): void {
    const { stack, session, source, userInitiated } = run;
    if (!stack || !run.outcome?.ok || run.activity === null) return;
    if (draft instanceof Error) throw draft;
    const activity: Activity = {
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

  host.draftActivity = (run) => {
    if (!host.activityListeners.items.length) return;
    const draft = draftOf(host, run.plan.action, run);
    (run.followUps ??= []).push(() => publish(run, draft));
  };
}
