// The input check as other libraries take it: https://standardschema.dev

import type { Issue } from "./outcomes/outcome.js";

/** What is wrong, as a whole sentence, and where. */
interface StandardIssue {
  /** A whole sentence, in the app's language. */
  readonly message: string;
  /** Field names and list indexes, from the top of the value. */
  readonly path: readonly (string | number)[];
}

/** A Standard Schema, which form libraries and routers take as it is. */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The members that the standard names. */
  readonly "~standard": {
    /** The version of the standard that it follows. */
    readonly version: 1;
    /** The name of the library that made the schema. */
    readonly vendor: string;
    /** Gives the value with its defaults, or what is wrong with it. It never gives a promise. */
    readonly validate: (value: unknown) =>
      | {
          /** The checked value, with its defaults. */
          readonly value: Output;
          /** What is wrong with the value. It is absent if the value passed. */
          readonly issues?: undefined;
        }
      | {
          /** What is wrong with the value. It is absent if the value passed. */
          readonly issues: readonly StandardIssue[];
        };
    /** For the compiler only. */
    readonly types?:
      | {
          /** The type that the schema takes. */
          readonly input: Input;
          /** The type that the schema gives. */
          readonly output: Output;
        }
      | undefined;
  };
}

/** `check` gives the checked value, unless it adds to `issues`. */
export function standardSchema<Input, Output>(
  check: (value: unknown, issues: Issue[]) => unknown,
  word: (issue: Issue) => string,
): StandardSchema<Input, Output> {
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
    },
  };
}
