import { checkInput, requirePlan } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { Binding, InputOf } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import { standardSchema, type StandardSchema } from "../ground/standard-schema.js";
import type { Known } from "./calls.js";
import { explain } from "./explain.js";
import type { CheckedInput } from "./handlers.js";
import type { Session } from "./session.js";

/**
 * An action's input check as a Standard Schema, for a form library or any other that takes one. Its issues are
 * sentences in the app's language. It performs nothing, and asks no gate.
 *
 * @example
 * useForm({ resolver: standardSchemaResolver(schemaOf(app, actions.notes.rename)) });
 */
export function schemaOf<Types extends ManifestTypes, A extends Binding>(
  app: Session<Types>,
  action: Known<Types, A, A>,
): StandardSchema<InputOf<A>, CheckedInput<A>> {
  const { host } = stateOf(app);
  const plan = requirePlan(host, action as Binding, "schemaOf");
  return standardSchema({
    shape: plan.shape ?? { fields: {} },
    types: host.registry.types,
    check: (value, issues) => checkInput(host, plan, value, issues),
    word: (issue) => explain(app, { code: "invalid-input", message: "", issues: [issue] }, plan.action),
  });
}
