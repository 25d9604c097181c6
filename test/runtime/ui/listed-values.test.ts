// Values that are not those of a plain, required field.

import { memorySource, menuOf } from "actions-gen/runtime";
import { askWith, beginChoice, choose, formOf, searchActions } from "actions-gen/ui";
import { expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { createProject } from "../../support/project.js";

const project = createProject({
  "actions.yaml": `
features:
  view:
    actions:
      dock: { input: { to: schema(./schemas.js#Side) } }
      slide: { input: schema(./schemas.js#Side) }
      face: { input: [north, south] }
      sort: { input: { by: { type: [name, date], default: name } } }
      copy: { input: { page?: string } }
  launch:
    constraints: { flag: secret_launch }
    actions: { aim: { input: { at: [moon, mars] } } }
menus:
  view: [{ action: view.sort, each: by }, { action: view.copy, each: page }]
`,
  "schemas.js": `import { z } from "zod"; export const Side = z.enum(["left", "right"]);`,
});
project.link("zod");
const generated = await project.load();

function start() {
  const flags = memorySource({ secret_launch: true });
  return { ...startApp(generated, { gates: { flags } }), flags };
}

test.each([
  ["dock left", "view.dock(to: left)"],
  ["slide left", "view.slide"],
  ["south", "view.face"],
  ["sort date", "view.sort(by: date)"],
])("%s finds %s", (query, identifier) => {
  expect(searchActions(start().app, query).map((row) => row.identifier)).toEqual([identifier]);
});

test("the item that stands in for an optional field's values asks, though its identifier does not", async () => {
  const { app, calls } = start();
  const asked: string[] = [];
  askWith(app, ({ identifier }) => asked.push(identifier));
  const item: any = menuOf(app, "view").at(-1);
  await choose(app, item);
  await beginChoice(app)(item);
  expect([asked, calls]).toEqual([["view.copy", "view.copy"], []]);
  expect(codeOf(await choose(app, item.identifier))).toBe("ok");
});

test("a flag that closes under an open form is not named", async () => {
  const { app, flags } = start();
  const form = formOf(app, "launch.aim");
  flags.set("secret_launch", false);
  const outcome: any = await form.submit({ at: "moon" });
  expect(form.problems(outcome.error)).toEqual([{ message: "Not available now" }]);
  expect(await form.list!.search("moon")).toMatchObject([{ reason: "Not available now" }]);
});
