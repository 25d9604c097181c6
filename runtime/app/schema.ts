import { checkInput, requirePlan } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { Plan, Run, SessionState } from "../core/state.js";
import type { Binding, InputOf } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import { invalidInput, type Issue } from "../ground/outcomes/outcome.js";
import type { Side } from "../ground/schemas/standard.js";
import { isObjectShape, jsonSchema, objectSchema } from "../ground/shapes/json-schema.js";
import { contains, type Shape, type Table } from "../ground/shapes/shape.js";
import { standardSchema, type StandardSchema } from "../ground/standard-schema.js";
import type { Known } from "./calls.js";
import { explain } from "./explain.js";
import type { CheckedInput } from "./handlers.js";
import type { Session } from "./session.js";

/** Writes a JSON Schema in the dialect that `target` names. */
type JsonSchemaWriter = (options: {
  /** The dialect to write: `draft-2020-12` or `draft-07`. */
  readonly target: string;
}) => Record<string, unknown>;

/** A Standard Schema that is also a Standard JSON Schema, which AI SDKs take for a tool's input. */
export interface InputSchema<Input = unknown, Output = Input> {
  /** The members that the two standards name. */
  readonly "~standard": StandardSchema<Input, Output>["~standard"] & {
    /** Each call gives a new JSON Schema, for the target `draft-2020-12` or `draft-07`. */
    readonly jsonSchema: {
      /** Describes what a caller may pass. */
      readonly input: JsonSchemaWriter;
      /** Describes the checked value, which has its defaults filled in. */
      readonly output: JsonSchemaWriter;
    };
  };
}

const TARGETS = ["draft-2020-12", "draft-07"];

function writerFor(shape: Shape, types: Table<Shape>, side: Side): JsonSchemaWriter {
  return ({ target }) => {
    if (!TARGETS.includes(target))
      throw new TypeError(`No JSON Schema is written for ${target}. Ask for ${TARGETS.join(" or ")}`);
    const write = isObjectShape(shape, types, side) ? objectSchema : jsonSchema;
    // Libraries change what they are given, and the lists and defaults in it are the manifest's own.
    return JSON.parse(JSON.stringify(write(shape, types, side, target))) as Record<string, unknown>;
  };
}

/** A schema's message may quote a secret, which a form would print beside the field that hides it. */
function masked(session: SessionState, plan: Plan, input: unknown, issues: Issue[]): readonly Issue[] {
  const outcome = session.host.slots.masking?.concealIn(
    { session, plan, input } as Run,
    invalidInput(plan.id, issues),
  );
  return outcome?.ok === false && "issues" in outcome.error ? outcome.error.issues : issues;
}

/**
 * An action's input check as a Standard Schema, for a form library or any other that takes one. Its issues are
 * sentences in the app's language. It performs nothing, and asks no gate.
 *
 * @example
 * const schema = schemaOf(app, actions.notes.add);
 * const { issues } = schema["~standard"].validate({ title: 7 });
 */
export function schemaOf<Types extends ManifestTypes, A extends Binding>(
  app: Session<Types>,
  action: Known<Types, A, A>,
): InputSchema<InputOf<A>, CheckedInput<A>> {
  const session = stateOf(app);
  const { host } = session;
  const plan = requirePlan(host, action as Binding, "schemaOf");
  const { "~standard": standard } = standardSchema<InputOf<A>, CheckedInput<A>>(
    (value, issues) => {
      const checked = checkInput(host, plan, value, issues);
      if (issues.length) issues.push(...masked(session, plan, value, issues.splice(0)));
      return checked;
    },
    (issue) => explain(app, { code: "invalid-input", message: "", issues: [issue] }, plan.action),
  );
  const { shape = { fields: {} } } = plan;
  const { types } = host.registry;
  const input = writerFor(shape, types, "input");
  // Only one of the app's schemas can give another type than it takes.
  const output = contains(shape, "schema", types) ? writerFor(shape, types, "output") : input;
  return { "~standard": { ...standard, jsonSchema: { input, output } } };
}
