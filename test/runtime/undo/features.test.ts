// Undo beside the app's schemas, sensitive values, `from` and `access`.

import { createHistory } from "actions-gen/undo";
import { expect, test } from "vitest";
import { codeOf, settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate({
  "schemas.ts": `const schema = (validate: (given: any) => object) => ({ "~standard": { version: 1, vendor: "own", validate } });
    export const Day = schema((given) => given instanceof Date ? { value: { year: given.getUTCFullYear() } } : { issues: [{ message: "No date" }] });`,
  "actions.yaml": `
context: { card: { id: integer }, role: string }
features:
  cards:
    actions:
      plan: { input: { day: schema(./schemas.js#Day) } }
      issue: { output: { token: { type: string, sensitive: true } } }
      share:
      close: { input: { id: { type: integer, from: card.id } } }
      purge: { access: role == 'admin', needs: card }
      undo:
`,
});
const { cards } = generated.actions;

function start(handlers: object) {
  const started = startApp(generated, { handlers });
  return { ...started, history: createHistory(started.app) };
}

test("a redo gives a schema the instance that it turned into plain data", async () => {
  const { app, history } = start({ "cards.plan": ({ input, onUndo }: any) => (onUndo(() => {}), input) });
  await app.perform(cards.plan, { day: new Date(0) });
  await history.undo();
  expect(await history.redo()).toEqual({ ok: true, value: { day: { year: 1970 } } });
});

test.each(["undo", "redo"])(
  "a secret of a step's nested call stays masked in what its %s throws",
  async (verb) => {
    const { app, history, logs } = start({
      "cards.issue": () => ({ token: "open sesame" }),
      async "cards.share"({ perform, onUndo }: any) {
        const { token } = (await perform(cards.issue)).value;
        const reject = () => settled().then(() => Promise.reject(new Error(`Bad token ${token}`)));
        onUndo(verb === "undo" ? reject : () => {}, { redo: reject });
      },
      async "cards.undo"(call: any) {
        const undone = await history.undo(call);
        throw ((undone.ok ? await history.redo(call) : undone) as any).error.cause;
      },
    });
    await app.perform(cards.share);
    await app.perform(cards.undo);
    expect(logs.map(({ fields }) => fields.cause.message)).toEqual(Array(2).fill("Bad token [masked]"));
  },
);

test("a redo keeps what from gave, and is judged by who the user is now", async () => {
  const context = { card: { id: 1 }, role: "admin" };
  const seen: number[] = [];
  const { app, history } = start({
    "cards.close": ({ input, perform }: any) => (seen.push(input.id), perform(cards.purge)),
    "cards.purge": ({ context: { card }, onUndo }: any) => (seen.push(card.id), onUndo(() => {})),
  });
  app.provide(() => context);
  await app.invoke("cards.close", { source: "key" });
  await history.undo();
  Object.assign(context, { card: { id: 2 }, role: "guest" });
  expect(codeOf(await history.redo())).toBe("inactive");
  context.role = "admin";
  expect([codeOf(await history.redo()), seen]).toEqual(["ok", [1, 1, 1, 1]]);
});

test("what a step's code does in the user's name is filled from the step's record", async () => {
  let card = { id: 1 };
  const close = () => app.invoke("cards.close", { source: "ui" });
  const { app, history, calls } = start({ "cards.share": ({ onUndo }: any) => (onUndo(close), close()) });
  app.provide(() => ({ card }));
  await app.perform(cards.share);
  card = { id: 2 };
  await Promise.all([history.undo(), history.redo(), history.undo()]);
  expect(calls.map(({ input }) => input.id)).toEqual([1, 1, 1, 1]);
});
