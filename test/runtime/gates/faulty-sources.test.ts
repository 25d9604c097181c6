import { memorySource } from "actions-gen/runtime";
import { expect, test } from "vitest";
import { codeOf, settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
products:
  pro: { kind: subscription }
features:
  paid: { constraints: { purchase: pro }, actions: { run: } }
  modern: { constraints: { platforms: { android: 33 } } }
`);

test.each([
  ["rejects", () => Promise.reject(new Error("Offline"))],
  ["resolves", async () => true],
  ["throws", () => JSON.parse("{")],
])("a source whose get %s is unknown, and is logged once for all sessions", async (_, get) => {
  const { app, logs } = startApp(generated, { gates: { purchases: { get } } });
  expect(app.availability("paid").status).toBe("unknown");
  expect(codeOf(await app.session("request", { gates: { purchases: { get } } }).invoke("paid.run"))).toBe(
    "unavailable",
  );
  await settled();
  expect(logs).toMatchObject([{ level: "error", message: "Could not read purchases pro" }]);
});

test.each([undefined, null])("a session whose gates are %s is another user", (gates) => {
  const { app } = startApp(generated, { gates: { purchases: memorySource({ pro: true }) } });
  expect(app.session("guest", { gates }).availability("paid").status).toBe("unknown");
  expect(app.session("window", {}).availability("paid").status).toBe("available");
});

test("a platform's version may be a number", () => {
  const statusAt = (version: number) =>
    startApp(generated, { gates: { platform: { name: "android", version } } }).app.availability("modern")
      .status;
  expect([statusAt(32), statusAt(33)]).toEqual(["unavailable", "available"]);
});
