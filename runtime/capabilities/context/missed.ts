// A nested call does not inherit its parent's sender or context. From a row, it would act on the app's selection instead.

import type { Responder } from "../../core/call-options.js";
import type { Run } from "../../core/state.js";
import { quietly } from "../../ground/callbacks.js";
import { logsOf } from "../logs/call-logs.js";

type RespondersFrom = (sender: object) => Iterable<Responder>;

const gives = (provided: unknown, key: string): boolean =>
  !!quietly(() => provided && key in (provided as object));

/** A `collect` key's list is made anew for each call. */
function isSame(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return Object.is(one, other);
  return one.length === other.length && one.every((item, index) => Object.is(item, other[index]));
}

/** The option through which a call was given a key, if it was. */
function optionGiving(
  { options: { context, sender } }: Run,
  key: string,
  respondersFrom: RespondersFrom,
): string | undefined {
  if (gives(context, key)) return "context";
  const isProvided = quietly(
    () => sender && [...respondersFrom(sender)].some((link) => gives(link.provide?.(), key)),
  );
  return isProvided ? "sender" : undefined;
}

export function warnOfMissedContext(run: Run, respondersFrom: RespondersFrom): void {
  const { plan, context, options } = run;
  if (!plan || !context || options.sender) return;
  for (const key of plan.action.needs ?? []) {
    if (gives(options.context, key)) continue;
    let outer = run.parent;
    while (outer && !optionGiving(outer, key, respondersFrom)) outer = outer.parent;
    if (!outer || isSame(outer.context?.[key], context[key])) continue;
    const option = optionGiving(outer, key, respondersFrom);
    const cure = option === "sender" ? "{ sender }" : `{ context: { ${key} } }`;
    logsOf(run).development?.warn(
      `${plan.id} does not get the ${key} that ${outer.plan?.id} has from its ${option}, since a nested call reads the context afresh. To act on the same ${key}, pass ${cure} in the nested call's options.`,
    );
  }
}
