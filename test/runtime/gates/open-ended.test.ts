import { explainReason } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
products: { a: { title: A }, b: { title: B }, c: { title: C }, d: { title: D } }
features:
  modern: { constraints: { platforms: { safari: 17, "*": any } } }
  nested: { constraints: { purchase: { all: [c, { any: [a, b] }] } } }
  either: { constraints: { purchase: { any: [{ all: [a, b] }, { all: [c, d] }] } } }
`);

function availability(feature: string, { platform = {}, owned = "" }) {
  const gates = { platform, purchases: { get: (id: string) => owned.includes(id) } };
  return startApp(generated, { gates }).app.availability(feature);
}

test.each([
  [{ name: "safari", version: "16.4" }, "unavailable"],
  [{ name: "safari", version: "17" }, "available"],
  [{ name: "firefox" }, "available"],
  [{ name: "constructor" }, "available"],
  [{}, "unknown"],
])("with a star among the platforms, %o is %s", (platform, status) => {
  expect(availability("modern", { platform }).status).toBe(status);
});

test("the test app never takes the star for a platform", () => {
  const { app } = createTestApp(generated.registry);
  expect(app.availability("modern").constraints).toMatchObject([{ key: "safari", status: "met" }]);
});

test.each([
  ["nested", "c", "Requires A or B"],
  ["nested", "a", "Requires C"],
  ["nested", "", "Requires C and (A or B)"],
  ["either", "", "Requires (A and B) or (C and D)"],
  ["either", "ad", "Requires B or C"],
])("%s, with %j owned, reads %j", (feature, owned, text) => {
  expect(availability(feature, { owned }).reasons.map(explainReason)).toEqual([text]);
});

test("a purchase reason keeps its tree", () => {
  expect(availability("nested", { owned: "c" }).reasons[0].tree).toMatchObject({
    status: "unmet",
    all: [
      { product: "c", status: "met" },
      { status: "unmet", any: [{ product: "a" }, { product: "b" }] },
    ],
  });
});
