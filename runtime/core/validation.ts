import { shielded, synchronous } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { GateReason, Reason } from "../ground/outcomes/reasons.js";
import type { Members } from "../ground/shapes/objects.js";
import type { Judgement, ListedAction, Resolved, Validation, Verdict } from "./answers.js";
import type { Source, ValidateOptions } from "./call-options.js";
import { labeller, type Labeller } from "./labels.js";
import { checkInput, isHandled, planIn } from "./plans.js";
import { unfinishedCalls } from "./running.js";
import type { AnySession } from "./session.js";
import type { AccessSlot, Host, Plan, SessionState, Subject } from "./state.js";
import { titleOf } from "./texts.js";

/** The facts about a call that the app's callbacks are told. */
export interface Question {
  readonly action: Binding;
  readonly input: unknown;
  readonly context: Members;
  readonly parameters: readonly string[];
  readonly sender: object | undefined;
  readonly source: Source;
  readonly session: AnySession;
}

const inactive = <Why>(reasons: readonly Why[]): Judgement<Why> => ({ state: "inactive", reasons });

/** Code that names an access rule also names the extension. If that were missing, a call must fail rather than pass. */
export const accessOf = ({ host }: SessionState): AccessSlot => host.slots.access as AccessSlot;

/** Asks for a late action's handler, its `needs` and conditions, and if all is well its `validate`, which may throw. */
export function judge(host: Host, plan: Plan, question: Question, onlyNeeds?: boolean): Judgement {
  const unmet = host.slots.context?.unmet(host, plan, question.context, onlyNeeds) ?? [];
  if (plan.late && !isHandled(plan)) unmet.unshift({ kind: "validate", key: "" });
  if (unmet.length || onlyNeeds) return inactive(unmet);
  const verdict: Verdict = synchronous(plan.validate?.(question), "validate") ?? {};
  if (typeof verdict !== "object") throw new TypeError("validate must give an object or nothing");
  const active = (verdict.state ?? "active") === "active";
  return { ...verdict, reasons: active ? [] : [{ kind: "validate", key: verdict.reason ?? "" }] };
}

/** One reading of the context, or nothing if a provider threw. */
export function readContext(session: SessionState, options: ValidateOptions): Members | undefined {
  const { slots, report } = session.host;
  return shielded(
    () => slots.context?.gather(session, options) ?? {},
    (cause) => report(cause, { session, options }),
  );
}

/** A feature's gate is closed by its own constraints and by those above it, but not by those inside it. */
function hidesWhenClosed({ features }: Plan, closed: readonly GateReason[]): boolean {
  const outermost = features.findIndex(({ id }) => closed.some(({ feature }) => feature === id));
  return features.slice(outermost).some((feature) => feature.hideWhenClosed);
}

export interface Validator extends Pick<Labeller, "choicesOf"> {
  (target: Binding | string): Validation;
  /** For one who has a value's title already, so that `choices` is not asked for it. */
  readonly withoutLabel: (identifier: string) => Validation;
}

/** Validates any number of actions against one reading of the context and of each feature's gate. */
export function validator(
  session: SessionState,
  options: ValidateOptions,
  context: Members | undefined,
): Validator {
  const { host } = session;
  const gates = new Map<string, readonly GateReason[]>();
  const delegating = new Set<Plan>();
  const unfinished = new Set(unfinishedCalls(session).map((run) => run.plan?.action));
  const broken = (): Judgement => inactive([{ kind: "error", key: "" }]);
  const source = options.source ?? "app";
  const { choicesOf, labelOf } = labeller(session, context, (action) => validate(action).state === "active");

  function decide(
    plan: Plan,
    resolved: Resolved | undefined,
    subject: Subject,
    delegator?: Subject,
  ): Judgement<Reason> {
    const { action } = plan;
    const access = plan.restricted ? accessOf(session).judge(session, plan, gates) : undefined;
    if (access?.state === "hidden") return access;
    if (plan.gated) {
      const closed = gates.get(plan.feature) ?? session.gates.unmet(plan.gated);
      gates.set(plan.feature, closed);
      if (closed.length)
        return { state: hidesWhenClosed(plan, closed) ? "hidden" : "inactive", reasons: closed };
    }
    if (access?.reasons.length) return access;
    if (!context || delegating.has(plan)) return broken();
    const given = resolved?.input;
    const filled = plan.from && host.slots.from?.foresee(plan, given, context, source, delegator?.input);
    if (filled?.missing.length) return inactive(filled.missing);
    const input = (subject.input = filled?.input ?? given);
    const question: Question = {
      action,
      input: input && checkInput(host, plan, input, []),
      context: access ? { ...context, ...access.values } : context,
      parameters: resolved?.parameters ?? [],
      sender: options.sender ?? undefined,
      source,
      session: session.api,
    };
    const judged = judge(host, plan, question);
    const own = (plan.validate && host.slots.masking?.concealVerdict(subject, judged)) ?? judged;
    if (!plan.delegate || own.reasons.length) return own;
    const target = synchronous(plan.delegate(question), "delegate");
    if (!target) return inactive([{ kind: "validate", key: "" }]);
    delegating.add(plan);
    // The identifier may hand this action's secrets to plain fields of its target.
    host.slots.masking?.learn(subject);
    const delegated = validate(target, subject);
    delegating.delete(plan);
    return delegated.action ? { ...own, state: delegated.state, reasons: delegated.reasons } : broken();
  }

  function validate(target: Binding | string, delegator?: Subject, labelled = !delegator): Validation {
    const result = typeof target === "string" ? host.resolve(target) : undefined;
    const resolved = result?.ok ? result : undefined;
    const plan = planIn(session, resolved?.action ?? (target as Binding));
    if (!plan)
      return { action: undefined, state: "hidden", title: "", shortTitle: "", icon: undefined, reasons: [] };
    const { action } = plan;
    const subject: Subject = { session, plan, input: resolved?.input, context, secrets: delegator?.secrets };
    const report = (cause: unknown): void => host.report(cause, subject);
    const verdict: Judgement<Reason> =
      shielded(() => {
        const judgement = decide(plan, resolved, subject, delegator);
        return (context && host.slots.context?.draw(host, plan, context, judgement)) ?? judgement;
      }, report) ?? broken();
    const title = verdict.title ?? titleOf(host, `${action.id}.title`, action.title);
    const given = labelled && resolved?.input;
    const label = given && shielded(() => labelOf(plan, given), report);
    return {
      action,
      state: verdict.state ?? "active",
      title,
      shortTitle:
        verdict.shortTitle ??
        (action.shortTitle ? titleOf(host, `${action.id}.shortTitle`, action.shortTitle) : title),
      icon: verdict.icon ?? action.icon,
      reasons: verdict.reasons,
      ...(label && { label }),
      ...(verdict.checked !== undefined && { checked: verdict.checked }),
      ...(unfinished.has(action) && { busy: true }),
    };
  }

  const withoutLabel = (identifier: string): Validation => validate(identifier, undefined, false);
  return Object.assign((target: Binding | string) => validate(target), { choicesOf, withoutLabel });
}

/** `validator` on a fresh reading of the context. */
export const freshValidator = (
  session: SessionState,
  options: ValidateOptions,
): ReturnType<typeof validator> => validator(session, options, readContext(session, options));

export function listActions(session: SessionState, options: ValidateOptions): ListedAction[] {
  const listed = Object.values(session.host.registry.actions).filter((action) => !action.hidden);
  return listed.map(freshValidator(session, options)) as ListedAction[];
}
