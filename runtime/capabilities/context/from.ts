// `from`: a person's call takes the fields that it lacks from the context.

import { finish, refusalFor } from "../../core/ending.js";
import type { Filling, Host, Plan, PlannedRun, Run } from "../../core/state.js";
import type { Source } from "../../core/call-options.js";
import { keyOfPath, valuesFrom } from "../../ground/manifest/from.js";
import { getMember, isMembers, memberOf, setMember, type Members } from "../../ground/shapes/objects.js";
import { fieldsOf } from "../../ground/shapes/shape.js";
import { needsReason } from "./conditions.js";

const isByHand = (source: Source): boolean => source === "ui" || source === "key";

/** What a delegate names is still the person's call. What a handler performs is code's, though it has the same source. */
function firstOfDelegates(run: Run): Run {
  const { parent, parentId } = run;
  return parent?.plan?.delegate && parent.id === parentId ? firstOfDelegates(parent) : run;
}

function fill(
  { registry }: Host,
  { action }: Plan,
  given: unknown,
  found: Members,
  handedOn?: unknown,
): Filling {
  // The input check refuses anything else.
  if (given !== undefined && !isMembers(given)) return { input: given, missing: [] };
  const input = { ...given };
  const missing = new Set<string>();
  for (const { name, optional } of fieldsOf(action.input, registry.types)) {
    const value = [given, handedOn]
      .map((each) => (isMembers(each) ? memberOf(each, name) : undefined))
      .find((each) => each !== undefined);
    const path = getMember(action.from, name);
    if (value !== undefined) setMember(input, name, value);
    else if (Object.hasOwn(found, name)) setMember(input, name, found[name]);
    else if (path && !optional) missing.add(keyOfPath(path));
  }
  return { input, missing: [...missing].map((key) => needsReason(registry, key)) };
}

function fillCall(run: PlannedRun): boolean {
  const { session, plan, options } = run;
  const { host } = session;
  const first = firstOfDelegates(run);
  const earlier = first.options.filled;
  if (!earlier && !(isByHand(run.source) && first.parentId === undefined && !first.options.isRequest))
    return true;
  run.context = host.slots.context?.gather(session, options) ?? {};
  // In an undo or a redo, the fields come from the record that the step had.
  host.slots.history?.recallContext(run);
  const found = earlier?.get(plan.action) ?? valuesFrom(host.registry, plan.action, run.context);
  (first.filled ??= new Map()).set(plan.action, found);
  const { input, missing } = fill(host, plan, run.given, found);
  run.given = run.input = input;
  const refusal = refusalFor(plan.id, "inactive", missing);
  if (refusal) finish(run, refusal);
  return !refusal;
}

/** Gives behaviour to `from`. */
export function inputFromContext(host: Host): void {
  host.slots.from = {
    fillCall,
    foresee: (plan, given, context, source, handedOn) =>
      isByHand(source)
        ? fill(host, plan, given, valuesFrom(host.registry, plan.action, context), handedOn)
        : undefined,
  };
}
