// What the features view says of `access` and `remote`.

import { deniedTest } from "../../access/handlers.js";
import type { AccessRule } from "../../ground/manifest/feature.js";
import type { Binding, Feature, Session } from "../../index.js";
import { create } from "../dom/create.js";
import { badge } from "./elements.js";

export interface RuleRow {
  readonly row: Element;
  /** The action's id, for the filter. */
  readonly key: string;
  readonly update: () => void;
}

/** A row for each of the actions that is remote or under an access rule. `features` are those around them. */
export function ruleRows(api: Session, features: readonly Feature[], actions: readonly Binding[]): RuleRow[] {
  return actions.flatMap((action) => {
    const rules = [...features, action].flatMap(({ access }): AccessRule | [] => access ?? []);
    if (!rules.length && !action.remote) return [];
    const status = rules.length > 0 && badge("", "plain");
    const row = create(
      "li",
      { class: "row", "data-inspected-action": action.id },
      create("span", { class: "name" }, "action ", create("code", {}, action.id)),
      !!action.remote && badge("remote", "plain"),
      status,
      ...rules.map(({ when }) => create("p", { class: "detail" }, "access ", create("code", {}, when))),
    );
    function update(): void {
      if (!status) return;
      const isDenied = deniedTest(api)(action);
      status.textContent = isDenied ? "denied" : "allowed";
      status.className = `badge ${isDenied ? "bad" : "good"}`;
    }
    return { row, key: action.id, update };
  });
}
