// What the features view says of all that can keep an action from running, beside its gate.

import { awaitsHandler, deniedTest } from "../../access/handlers.js";
import { isGateReason } from "../../ground/outcomes/reasons.js";
import { explainReason, type Binding, type Feature, type Session } from "../../index.js";
import { create } from "../dom/create.js";
import { badge } from "./elements.js";

export interface RuleRow {
  readonly row: Element;
  /** The action's id, for the filter. */
  readonly key: string;
  readonly update: () => void;
}

const detail = (key: string, value: string | undefined, reason?: string): Element[] =>
  value === undefined
    ? []
    : [
        create(
          "p",
          { class: "detail" },
          `${key} `,
          create("code", {}, value),
          !!reason && ` (otherwise “${reason}”)`,
        ),
      ];

/** A feature's hold for every action inside. */
export const conditionsOf = ({ when, reason, visible }: Feature | Binding): Element[] => [
  ...detail("when", when, reason),
  ...detail("visible", visible),
];

function show(target: HTMLElement, text: string, isGood: boolean): void {
  target.textContent = text;
  target.className = `badge ${isGood ? "good" : "bad"}`;
}

/** A row for each of the actions that has more to it than its gate. `features` are those around them. */
export function ruleRows(api: Session, features: readonly Feature[], actions: readonly Binding[]): RuleRow[] {
  const isConditioned = features.some(({ when, visible }) => when ?? visible);
  return actions.flatMap((action) => {
    const rules = [...features, action].flatMap(({ access }) => detail("access", access?.when));
    const own = [
      ...detail("needs", action.needs?.join(", ")),
      ...Object.entries(action.from ?? {}).flatMap(([field, path]) => detail(`${field} from`, path)),
      ...conditionsOf(action),
    ];
    const access = rules.length > 0 && badge("", "plain");
    const state = (own.length > 0 || isConditioned || !!action.late) && badge("", "plain");
    if (!access && !state && !action.remote) return [];
    const why = create("p", { class: "detail" });
    const row = create(
      "li",
      { class: "row", "data-inspected-action": action.id },
      create("span", { class: "name" }, "action ", create("code", {}, action.id)),
      !!action.remote && badge("remote", "plain"),
      access,
      state,
      ...rules,
      ...own,
      state && why,
    );

    function update(): void {
      if (access) {
        const isDenied = deniedTest(api)(action);
        show(access, isDenied ? "denied" : "allowed", !isDenied);
      }
      if (!state) return;
      const validation = api.validate(action, { source: "ui" });
      show(state, validation.state, validation.state === "active");
      // The gate's reasons stand beside its constraints.
      const reasons = validation.reasons.filter((reason) => !isGateReason(reason)).map(explainReason);
      why.textContent = awaitsHandler(api, action)
        ? "It is late, and has no handler yet"
        : [...new Set(reasons)].join(". ");
    }
    return { row, key: action.id, update };
  });
}
