import { runCheck } from "../ground/check/walk.js";
import type { Binding } from "../ground/manifest/binding.js";
import { featuresDownTo, gatedFeatures } from "../ground/manifest/registry.js";
import type { Issue } from "../ground/outcomes/outcome.js";
import { getMember, isMembers, type Members } from "../ground/shapes/objects.js";
import { alternatives, contains, isOpaqueSchema } from "../ground/shapes/shape.js";
import type { Host, Plan, PlannedRun, SessionState } from "./state.js";

/** JavaScript callers may pass anything for a binding. */
export function idOf(binding: Binding | undefined): string {
  return typeof binding?.id === "string" ? binding.id : "";
}

/** Only the id of what a caller passes is trusted, so an altered copy of a binding gains nothing. */
export function planOf(host: Host, binding: Binding): Plan | undefined {
  const known = host.plans.get(binding);
  if (known) return known;
  const action = getMember(host.registry.actions, idOf(binding));
  if (!action || host.plans.has(action)) return host.plans.get(action);
  const entry = (host.options.handlers as Members | undefined)?.[action.id];
  // An action called `constructor` must not find the one that every object has.
  const plan = createPlan(host, action, entry === ({} as Members)[action.id] ? undefined : entry);
  host.plans.set(action, plan);
  return plan;
}

/** For a public function, named by `caller`, that takes a binding after the app. */
export function requirePlan(host: Host, binding: Binding, caller: string): Plan {
  const plan = planOf(host, binding);
  if (plan) return plan;
  const id = idOf(binding);
  throw new TypeError(
    id ? `The app has no action ${id}` : `${caller} needs one of the app's bindings after the app`,
  );
}

/** The plan with the handler that is in effect in a session. */
export function planIn(session: SessionState, binding: Binding): Plan | undefined {
  const plan = planOf(session.host, binding);
  return plan && (session.host.slots.suppliedPlan?.(session, plan) ?? plan);
}

export function createPlan(host: Host, action: Binding, handler: unknown): Plan {
  const parts = isMembers(handler) ? handler : {};
  // A part that is not a function is kept, so that the call that uses it fails and says so.
  const part = <Name extends "validate" | "delegate" | "perform">(name: Name): Plan[Name] =>
    (typeof parts[name] === "function" ? parts[name].bind(handler) : parts[name]) as Plan[Name];
  const features = featuresDownTo(host.registry, action.feature);
  const gated = gatedFeatures(host.registry, action.feature);
  const nodes = alternatives(action.input, host.registry.types);
  return {
    action,
    handler,
    id: action.id,
    feature: action.feature,
    shape: action.input,
    hasSchemas: action.input && contains(action.input, "schema", host.registry.types),
    endsFeature: action.endsFeature,
    late: action.late,
    from: action.from,
    remote: action.remote,
    features,
    restricted: [action, ...features].some(({ access }) => access),
    gated: gated[0] && gated,
    validate: part("validate"),
    delegate: part("delegate"),
    perform: part("perform") ?? (handler as Plan["perform"]),
    noInput:
      !nodes.some((node) => "default" in node) &&
      nodes.some((node) => node.fields ?? node.record ?? isOpaqueSchema(node))
        ? {}
        : undefined,
    check: undefined,
    waitingStages: undefined,
    onCall: undefined,
    entry: undefined,
  };
}

/** A handler that only validates, or only offers choices, performs nothing. */
export function isHandled({ perform, delegate }: Plan): boolean {
  return !!delegate || typeof perform === "function" || !!perform?.prepare;
}

/** Gives the input as the handler will see it, or nothing if it puts what is wrong in `issues`. */
export function checkInput(
  host: Host,
  plan: Plan,
  input: unknown,
  issues: Issue[],
  skipsSchemas?: boolean,
): unknown {
  const { shape } = plan;
  if (!shape && input === undefined) return undefined;
  const check = (plan.check ??= host.compileCheck(shape ?? { fields: {} }));
  const checked = runCheck(check, input === undefined ? plan.noInput : input, issues, skipsSchemas);
  return shape && checked;
}

/** A deep copy that the handler cannot change, made by checking again. The app's own objects stay themselves. */
export function copyOfInput({ session, plan, input }: PlannedRun): unknown {
  return checkInput(session.host, plan, input, [], true);
}
