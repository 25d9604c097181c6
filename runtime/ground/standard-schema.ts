// The input check as other libraries take it: https://standardschema.dev

import type { Issue } from "./outcomes/outcome.js";
import { isObjectShape, jsonSchema, objectSchema } from "./shapes/json-schema.js";
import type { Shape, Table } from "./shapes/shape.js";

/** What is wrong, as a whole sentence, and where. */
interface StandardIssue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

type JsonSchemaWriter = (options: { readonly target: string }) => Record<string, unknown>;

/** A Standard Schema that is also a Standard JSON Schema. Form libraries, routers and AI SDKs take one as it is. */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The members that the standards name. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    /** Gives the value with its defaults, or what is wrong with it. It never gives a promise. */
    readonly validate: (
      value: unknown,
    ) =>
      { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    /** Each call gives a new JSON Schema, for the target `draft-2020-12` or `draft-07`. */
    readonly jsonSchema: { readonly input: JsonSchemaWriter; readonly output: JsonSchemaWriter };
    /** For the compiler only. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

interface Checking {
  readonly shape: Shape;
  readonly types: Table<Shape>;
  /** Gives the checked value, unless it adds to `issues`. */
  readonly check: (value: unknown, issues: Issue[]) => unknown;
  readonly word: (issue: Issue) => string;
}

const TARGETS = ["draft-2020-12", "draft-07"];

export function standardSchema<Input, Output>({
  shape,
  types,
  check,
  word,
}: Checking): StandardSchema<Input, Output> {
  const write: JsonSchemaWriter = ({ target }) => {
    if (!TARGETS.includes(target))
      throw new TypeError(`No JSON Schema is written for ${target}. Ask for ${TARGETS.join(" or ")}`);
    const schema = (isObjectShape(shape, types, "input") ? objectSchema : jsonSchema)(
      shape,
      types,
      "input",
      target,
    );
    // Libraries change what they are given, and lists and defaults in it are the manifest's own.
    return JSON.parse(JSON.stringify(schema)) as Record<string, unknown>;
  };
  return {
    "~standard": {
      version: 1,
      vendor: "actions-gen",
      validate(given) {
        const issues: Issue[] = [];
        const value = check(given, issues) as Output;
        if (!issues.length) return { value };
        return { issues: issues.map((issue) => ({ message: word(issue), path: issue.path })) };
      },
      jsonSchema: { input: write, output: write },
    },
  };
}
