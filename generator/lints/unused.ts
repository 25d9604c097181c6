import { allConditions, keysNeededBy, keysRead } from "../../schema/model/expression-queries.js";
import { productsOf } from "../../schema/model/feature-queries.js";
import type { Model } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { reachableShapes } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Finding } from "./finding.js";

function unused(
  declared: Iterable<readonly [string, { readonly place: Place }]>,
  used: readonly string[],
  explain: (name: string) => string,
): Finding[] {
  const names = new Set(used);
  return [...declared]
    .filter(([name]) => !names.has(name))
    .map(([name, { place }]) => ({ message: explain(quote(name)), place }));
}

/** A type that only unused types mention, itself included, is unused too. */
export function unusedTypes({ types, actions, context }: Model): Finding[] {
  const members = [
    ...actions.flatMap(({ input, output }) => [input ?? [], output ?? []].flat()),
    ...[...context.values()].map(({ shape }) => shape),
  ];
  const reached = reachableShapes({ kind: "union", members }, types);
  const used = reached.flatMap((shape) => (shape.kind === "named" ? shape.name : []));
  return unused(types, used, (name) => `No input, output or context key uses the type ${name}. Remove it.`);
}

export function unusedProducts({ products, allFeatures }: Model): Finding[] {
  const used = allFeatures.flatMap(productsOf);
  return unused(products, used, (name) => `No feature's purchase names the product ${name}. Remove it.`);
}

/** A `collect` key is there for handlers to read, which the manifest cannot show. */
export function unusedContext(model: Model): Finding[] {
  const { context, actions } = model;
  return unused(
    [...context].filter(([, key]) => !key.collect),
    [
      ...actions.flatMap(keysNeededBy),
      ...[
        ...allConditions(model),
        ...actions.flatMap(({ vscode }) => vscode.shortcuts.flatMap(({ when }) => when ?? [])),
      ].flatMap(({ expression }) => keysRead(expression)),
    ],
    (name) =>
      `No "needs" or condition uses the context key ${name}. Remove it; if only handlers read it, put ignore: unused-context in this file.`,
  );
}

export function unusedReasons({ allFeatures, actions }: Model): Finding[] {
  return [...allFeatures, ...actions].flatMap(({ id, when, reason, ignore }) => {
    if (when || !reason) return [];
    const message = `A reason is shown while the "when" beside it is false, and ${id} has none. Add one, or remove this.`;
    return { message, place: reason.place, ignore };
  });
}

export function unusedHiding({ allFeatures }: Model): Finding[] {
  return allFeatures.flatMap(({ id, hideWhenClosed: place, conditional, ignore }) => {
    if (!place || conditional) return [];
    const message = `Neither ${id} nor a feature above it has constraints, so its gate never closes. Put "hideWhenClosed" beside the constraints, or use "visible" for a condition.`;
    return { message, place, ignore };
  });
}
