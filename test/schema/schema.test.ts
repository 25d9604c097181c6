import { readFileSync } from "node:fs";
import { join } from "node:path";
import schema from "actions-gen/actions.schema.json" with { type: "json" };
import { Ajv } from "ajv";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { manifestSchema } from "../../schema/document.js";
import { ROOT } from "../support/project.js";

const validate = new Ajv({ strict: true }).compile(schema);

test("the committed schema is current; `npm run schema` rewrites it", () => {
  expect(schema).toEqual(manifestSchema);
});

test("every property has a description", () => {
  const properties: [string, any][] = [];
  JSON.stringify(schema, (key, value) => {
    if (key === "properties") properties.push(...Object.entries(value));
    return value;
  });
  expect(properties.length).toBeGreaterThan(80);
  expect(properties.filter(([, property]) => !property.description)).toEqual([]);
});

test.each(globSync(["fixtures/{valid,notes}/**/*.yaml"], { cwd: ROOT }))(
  "a plain validator accepts %s",
  (file) => {
    validate(parse(readFileSync(join(ROOT, file), "utf8"), { merge: true }));
    expect(validate.errors).toBeNull();
  },
);

test.each([
  "{}",
  "{ version: 2, features: {} }",
  "{ features: {}, feature: {} }",
  "features: { 1st: }",
  "features: { a: { actions: { b: { titel: x } } } }",
  "features: { a: { actions: { b: { whileRunning: wait } } } }",
  "features: { a: { actions: { b: { input: { c: { type: string, max: 1 } } } } } }",
  "features: { a: { actions: { b: { input: { c: { type: string, collect: true } } } } } }",
  "features: { a: { actions: { b: { urls: { name: x } } } } }",
  "features: { a: { actions: { b: { keys: { input: {} } } } } }",
  "features: { a: { actions: { b: { input: { c: { type: string, format: url } } } } } }",
  "menus: { a: [{ command: b }] }",
  "features: { a: { constraints: { purchase: { any: [] } } } }",
])("a plain validator refuses %s", (text) => {
  expect(validate(parse(text))).toBe(false);
});
