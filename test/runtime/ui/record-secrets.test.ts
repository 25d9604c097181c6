import { searchRecords } from "actions-gen/ui";
import { expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

test("the rows of records repeat no secret of the context", async () => {
  const generated = await generate(`
context: { token: { type: string, sensitive: true } }
features: { keys: { actions: { open: { input: { id: string }, search: id } } } }`);
  const id = ({ context: { token } }: any) => [
    { value: "work", title: `Key ${token}` },
    { value: `id-${token}`, title: "Key at home" },
  ];
  const { app } = startApp(generated, { handlers: { "keys.open": { perform() {}, choices: { id } } } });
  app.provide(() => ({ token: "sesame" }));
  expect(await searchRecords(app, "key")).toMatchObject([
    { identifier: "keys.open(id: work)", label: "Key [masked]" },
  ]);
});
