// One of the app's Standard Schemas as a shape. Generated code makes these, so other apps bundle none of this folder.

import { isThenable, quietly } from "../callbacks.js";
import { SetupError } from "../outcomes/outcome.js";
import { isPlain, setMember, type Members } from "../shapes/objects.js";
import type { AppSchema, ShapeNode } from "../shapes/shape.js";
import { cutTo } from "./cut.js";
import { describeJson } from "./describe.js";
import type {
  JsonSchema,
  JsonSchemaConverter,
  SchemaIssue,
  Side,
  StandardIssue,
  StandardSchema,
} from "./standard.js";
import { valibotOptions } from "./valibot.js";

function issueOf({ message, path = [] }: StandardIssue): SchemaIssue {
  // ArkType's paths are a subclass of Array, whose `map` would make another of its kind.
  const keys = Array.from(path, (step) => (typeof step === "object" ? step.key : step));
  return { path: keys.map((key) => (typeof key === "number" ? key : String(key))), message };
}

function copyOfData(value: unknown, copies = new Map<unknown, Members>()): unknown {
  if (!isPlain(value) || copies.has(value)) return copies.get(value) ?? value;
  const copy = (Array.isArray(value) ? [] : {}) as Members;
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) setMember(copy, key, copyOfData(member, copies));
  return copy;
}

function appSchemaOf(name: string, given: unknown): AppSchema {
  const standard = (given as Partial<StandardSchema> | undefined)?.["~standard"];
  const converted = new Map<string, JsonSchema>();

  function convert(side: Side, target: string): JsonSchema {
    const converter = (standard as Partial<JsonSchemaConverter> | undefined)?.jsonSchema;
    const isValibot = standard?.vendor === "valibot";
    const cure = isValibot
      ? "Wrap it in toStandardJsonSchema from @valibot/to-json-schema"
      : "Use a version of its library that has Standard JSON Schema";
    if (!converter)
      throw new SetupError(
        `The schema ${name} has no JSON Schema. ${cure}, or declare the shape in the manifest.`,
      );
    try {
      return converter[side]({ target, ...(isValibot && { libraryOptions: valibotOptions(side) }) });
    } catch (cause) {
      const advice = `Keep its ${side} to what JSON can hold, such as text for a date, or declare the shape in the manifest.`;
      throw new SetupError(
        `The schema ${name} has no JSON Schema for its ${side} (${String(cause)}). ${advice}`,
        { cause },
      );
    }
  }

  function json(side: Side, target = "draft-2020-12"): JsonSchema {
    const known = converted.get(side + target) ?? convert(side, target);
    converted.set(side + target, known);
    return known;
  }

  const jsonIfAny = (side: Side): JsonSchema | undefined => quietly(() => json(side));

  let described: ShapeNode | undefined;
  const describe = (): ShapeNode => (described ??= describeJson(jsonIfAny("input") ?? {}));

  function apply(value: unknown, issues: SchemaIssue[]): unknown {
    if (!standard) throw new SetupError(`${name} is not a Standard Schema`);
    const result = standard.validate(value);
    if (isThenable(result)) {
      result.then(undefined, () => {});
      const cure =
        "Move what must wait into the handler. Zod also gives a promise when one of the schema's functions throws";
      throw new SetupError(`The schema ${name} is asynchronous, but it must answer at once. ${cure}`);
    }
    if (!result.issues) return result.value;
    for (const issue of result.issues) issues.push(issueOf(issue));
    // An empty list of issues is still a refusal.
    if (!result.issues.length) issues.push({ path: [], message: "Invalid value" });
    return undefined;
  }

  const check: AppSchema["check"] = (value, walk) => {
    // ArkType gives back parts of the object that it gets, and the handler must not share them with the caller. Only
    // what JSON Schema describes is known to be data that may be copied.
    const own = describe().type === "unknown" ? value : copyOfData(value);
    if (walk.skipsSchemas) return own;
    walk.isInSchema = true;
    const result = apply(own, walk.issues);
    walk.isInSchema = false;
    return result;
  };

  function publish(value: unknown, issues: SchemaIssue[]): unknown {
    const [input, output] = [jsonIfAny("input"), jsonIfAny("output")];
    // What a transform gives has no JSON Schema, or in ArkType one that allows anything, so unknown keys are dropped before it.
    const cutsFirst = input && (!output || standard?.vendor === "arktype");
    const result = apply(cutsFirst ? cutTo(input, value) : value, issues);
    return output ? cutTo(output, result) : result;
  }

  return { name, check, publish, json, describe };
}

/** Makes the shape of `schema(…)` in a manifest. */
export function schemaShape<Name extends string, Schema>(
  name: Name,
  schema: Schema extends StandardSchema
    ? Schema
    : `${Name} is not a Standard Schema: schema(…) in the manifest must name a value such as z.object(…)`,
): ShapeNode {
  const appSchema = appSchemaOf(name, schema);
  return {
    schema: appSchema,
    get union() {
      return [appSchema.describe()];
    },
  };
}
