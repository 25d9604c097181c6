import type { Action } from "../../schema/model/model.js";
import { fieldsOf, mayBeLeftOut } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import type { Judge } from "./verdicts.js";

/** Markup and users' keymaps name an action without the fields that `from` fills, and no compiler checks them. */
export function fillsJudge({ before, after, record }: Comparison): Judge<Action> {
  return (old, now) => {
    if (old.fills.length + now.fills.length === 0) return;
    const earlier = new Map(fieldsOf(old.input, before.types)?.map((field) => [field.name, field]));
    for (const field of fieldsOf(now.input, after.types) ?? []) {
      const previous = earlier.get(field.name);
      const [was, is] = [previous?.from?.path, field.from?.path];
      // A field that comes or goes is judged with the input.
      if (!previous || was === is) continue;
      const lead = `${now.id}: the field ${quote(field.name)}`;
      const place = field.from?.place ?? field.place;
      if (is === undefined) {
        const message = `${lead} is no longer filled from ${was}, so controls and keys that leave it out lose its value.`;
        record("breaking", "from-changed", place, message);
      } else if (was !== undefined) {
        const message = `${lead} is filled from ${is} in place of ${was}, so controls and keys that leave it out may act on something else.`;
        record("breaking", "from-changed", place, message);
      } else if (mayBeLeftOut(previous, before.types)) {
        const message = `${lead} is now filled from ${is}, so controls and keys that leave it out give it a value.`;
        record("breaking", "from-changed", place, message);
      } else record("note", "action-changed", place, `${lead} is now filled from ${is}.`);
    }
  };
}
