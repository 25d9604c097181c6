import { expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

const project = createProject(`
context:
  views: { type: string, collect: true }
  counts: Record<integer>
  mixed: Record<integer> | string
  shape: { valueOf?: boolean, inner?: Record<string> }
features:
  f:
    actions:
      collected: { when: views }
      none: { when: "!views" }
      key: { when: counts.constructor }
      compared: { when: counts.toString > 1 }
      either: { when: mixed.length == 2 }
      field: { when: shape.valueOf }
      deep: { when: shape.inner.__proto__.length == 1 }
`);

test("a condition sees an empty collected list, and a key that is only inherited, as missing", async () => {
  const { app } = startApp(await project.load());
  const active = (context: object) =>
    app
      .list({ context })
      .filter(({ state }: any) => state === "active")
      .map(({ action }: any) => action.id);
  expect(active({ counts: {}, shape: { inner: {} } })).toEqual(["f.none"]);
  expect(
    active({
      views: "",
      mixed: "ab",
      counts: { constructor: 1, toString: 2 },
      shape: { valueOf: true, inner: { ["__proto__"]: "x" } },
    }),
  ).toEqual(["f.collected", "f.key", "f.compared", "f.either", "f.field", "f.deep"]);
  expect(project.compile("7") + project.compile("5.9")).toBe("");
});
