import { expect, test } from "vitest";
import { problemsOf } from "../support/project.js";

const problemsOfType = (type: string) =>
  problemsOf(`types:\n  Day: ${type}\nfeatures: { f: { actions: { a: { input: Day } } } }\n`);

test.each([
  "{ type: [mon], labels: { mon: Monday } }",
  "{ type: string, description: A day of the week }",
  "{ type: string, format: date }",
  "{ type: integer, minimum: 1 }",
  "{ type: string, sensitive: true }",
  "{ type: [mon, tue], default: mon }",
])("%s fails as fields, and is advised to use $type", async (type) => {
  expect(await problemsOfType(type)).toEqual([expect.stringContaining("$type")]);
});

test.each(["{ type: Monday, title: string }", "{ type: string, title: Monday, owner: string }"])(
  "%s has another mistake, and is not",
  async (type) => {
    expect(await problemsOfType(type)).toEqual([expect.not.stringContaining("$type")]);
  },
);
