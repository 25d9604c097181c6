import { gateKeyOf } from "../../../runtime/ground/grammar/vscode-context.js";
import type { Action, Condition, Feature, Model } from "../../../schema/model/model.js";
import type { Place } from "../../../schema/model/places.js";
import type { Report } from "../../diagnostics/problem.js";
import { allOf, anyOf, constant, not, printClause, truthy, type Clause } from "../when/clause.js";
import { createTranslator } from "../when/from-manifest.js";
import { Unsayable } from "../when/host-key.js";

/** What the manifest asks of an action, as VS Code's conditions. Each list is empty if it asks nothing. */
export interface Guards {
  readonly written: (condition: Condition | undefined) => Clause[];
  readonly gate: (action: Action) => Clause[];
  /** What must hold for the action to be shown at all. */
  readonly shown: (action: Action) => Clause[];
  /** The opposite of `shown`, which is more than its negation where VS Code orders a key that is not set. */
  readonly unshown: (action: Action) => Clause;
  readonly enabled: (action: Action) => Clause[];
}

export const whenOf = (...clauses: readonly Clause[]): string | undefined =>
  clauses.length > 0 ? printClause(allOf(...clauses)) : undefined;

export function guardsOf(model: Model, report: Report): Guards {
  const translator = createTranslator(model);
  const features = new Map(model.allFeatures.map((feature) => [feature.id, feature]));
  const known = new Map<Condition, Clause>();

  function attempt(place: Place, subject: string, translate: () => Clause): Clause {
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Unsayable)) throw error;
      report("not-in-vscode", place, `VS Code cannot say ${subject}: ${error.message}`);
      return constant(true);
    }
  }

  function written(condition: Condition | undefined): Clause[] {
    if (!condition) return [];
    const clause =
      known.get(condition) ??
      attempt(condition.place, "this condition", () => translator.condition(condition.expression));
    known.set(condition, clause);
    return [clause];
  }

  /** Outermost first. */
  function around(id: string | undefined): Feature[] {
    const feature = id === undefined ? undefined : features.get(id);
    return feature ? [...around(feature.parentId), feature] : [];
  }

  function gate({ featureId }: Action): Clause[] {
    // A feature's key stands for those above it too.
    const gated = around(featureId).findLast(({ constraints }) => constraints);
    if (!gated) return [];
    if (model.app.name) return [truthy(gateKeyOf(model.app.name, gated.id))];
    const message = `VS Code follows the constraints of ${gated.id} through a key that starts with the app's name. Add app: { name: … } to the main manifest.`;
    report("missing-key", gated.place, message);
    return [];
  }

  const own = (action: Action, key: "when" | "visible"): Clause[] =>
    [...around(action.featureId), action].flatMap((owner) => written(owner[key]));

  const shown = (action: Action): Clause[] => [...gate(action), ...own(action, "visible")];

  function unshown(action: Action): Clause {
    const denials = [...around(action.featureId), action].flatMap(({ visible }) =>
      written(visible && { ...visible, expression: { kind: "not", operand: visible.expression } }),
    );
    return anyOf(...gate(action).map(not), ...denials);
  }

  const needs = ({ id, needs: names, place }: Action): Clause[] =>
    names
      .map((name) => attempt(place, `what ${id} needs`, () => translator.need(name)))
      .filter(({ kind }) => kind !== "constant");

  return {
    written,
    gate,
    shown,
    unshown,
    enabled: (action) => [...shown(action), ...needs(action), ...own(action, "when")],
  };
}
