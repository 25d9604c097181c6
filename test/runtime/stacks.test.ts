import { attachDebug } from "actions-gen/debug";
import { expect, test } from "vitest";
import { deferred, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  notes:
    actions:
      open: { input: { "id?": string } }
      edit:
      close: { endsFeature: true }
    features:
      share:
        actions:
          begin:
          cancel: { endsFeature: true }
  contacts:
    actions:
      pick:
`);

async function after(identifiers: string[], handlers = {}) {
  const { app } = startApp(generated, { handlers });
  for (const identifier of identifiers) await app.invoke(identifier);
  return app;
}

const outline = (app: any) =>
  app
    .stacks()
    .map(({ feature, entries }: any) => `${feature}: ${entries.map((entry: any) => entry.action).join(" ")}`);

test("a stack opens at a feature's first action, and takes the later ones even from under another", async () => {
  const app = await after(["notes.open", "contacts.pick", "notes.edit"]);
  expect(outline(app)).toEqual(["notes: notes.open notes.edit", "contacts: contacts.pick"]);
  expect(app.stacks()[0]).toMatchObject({
    activity: "notes.open",
    parent: undefined,
    time: expect.any(Number),
  });
});

test("each opens under the latest open one", async () => {
  const [notes, share, contacts] = (
    await after(["notes.open", "notes.share.begin", "notes.edit", "contacts.pick"])
  ).stacks();
  expect([share.parent, contacts.parent]).toEqual([notes.id, share.id]);
});

test("endsFeature closes its own feature's stack, and the next action opens a new one", async () => {
  const app = await after(["notes.open", "notes.share.begin", "notes.share.cancel"]);
  const [first] = app.stacks();
  expect(outline(app)).toEqual(["notes: notes.open"]);
  await app.invoke("notes.close");
  await app.invoke("notes.edit");
  expect(app.stacks()).toMatchObject([{ activity: "notes.edit", parent: undefined }]);
  expect(app.stacks()[0].id).not.toBe(first.id);
});

test("an ending action that comes first leaves nothing open", async () => {
  expect(outline(await after(["notes.close"]))).toEqual([]);
});

test("an ending action that fails leaves the stack open", async () => {
  const app = await after(["notes.open", "notes.close"], {
    "notes.close": () => Promise.reject(new Error("unsaved")),
  });
  expect(outline(app)).toEqual(["notes: notes.open notes.close"]);
});

test("a refused call opens nothing", async () => {
  expect(outline(await after(["notes.open(colour: red)", "nothing"]))).toEqual([]);
});

test("a child outlives its closed parent, and keeps only its id", async () => {
  const app = await after(["notes.open", "notes.share.begin"]);
  const [parent, child] = app.stacks();
  await app.invoke("notes.close");
  expect(app.stacks()).toEqual([{ ...child, parent: parent.id }]);
});

test("endFeature closes the stack, which the did event tells", async () => {
  const app = await after(["notes.open"], { "notes.edit": ({ endFeature }: any) => endFeature() });
  const ended: boolean[] = [];
  app.observe((event: any) => event.type === "did" && ended.push(event.endedFeature));
  await app.invoke("contacts.pick");
  await app.invoke("notes.edit");
  expect([outline(app), ended]).toEqual([["contacts: contacts.pick"], [false, true]]);
});

test("a slow call that outlives its stack does not close the next one", async () => {
  const wait = deferred();
  const app = await after([], { "notes.edit": ({ endFeature }: any) => wait.promise.then(endFeature) });
  const slow = app.invoke("notes.edit");
  await app.invoke("notes.close");
  await app.invoke("notes.open");
  wait.resolve();
  await slow;
  expect(outline(app)).toEqual(["notes: notes.open"]);
});

test.each([99, 100, 101, 250])("after %i actions it holds the newest 100, in order", async (count) => {
  const identifiers = Array.from({ length: count }, (_, index) => (index % 7 ? "notes.edit" : "notes.open"));
  const [stack] = (await after(identifiers)).stacks();
  expect(stack.entries.map((entry: any) => entry.action)).toEqual(identifiers.slice(-100));
  expect(stack.activity).toBe("notes.open");
});

test("entries are light and frozen, and a listing does not change afterwards", async () => {
  const app = await after(["notes.open(id: 7)"]);
  const [stack] = app.stacks();
  await app.invoke("notes.edit");
  expect(stack.entries).toEqual([{ action: "notes.open", source: "app", userInitiated: true }]);
  expect(Object.isFrozen(stack.entries[0])).toBe(true);
});

test("a log event keeps what brought the user here after that has ended, up to a limit", async () => {
  const say = ({ logs }: any) => logs.production.warn("here");
  const { app, logs } = startApp(generated, { handlers: { "contacts.pick": say, "notes.edit": say } });
  for (const id of ["notes.edit", "notes.share.begin", "notes.close", "contacts.pick"]) await app.invoke(id);
  expect(logs[0]).not.toHaveProperty("lineage");
  expect(logs[1]).toMatchObject({
    trail: ["notes.share.begin"],
    lineage: ["notes.edit", "notes.share.begin"],
  });
  const round = ["notes.open", "notes.share.cancel", "notes.share.begin", "notes.close"];
  for (const id of Array.from({ length: 50 }, () => round).flat()) await app.invoke(id);
  await app.invoke("notes.edit");
  expect(logs[2].lineage).toEqual(
    Array.from({ length: 5 }, () => ["notes.open", "notes.share.begin"]).flat(),
  );
});

test("with debug attached, a report's entries have their time and input", async () => {
  const app = await after(["notes.open(id: early)"]);
  const debug = attachDebug(app);
  const entries = () => debug.report().stacks[0]!.entries;
  await app.invoke("notes.open(id: a)");
  expect(entries()[0]).not.toHaveProperty("time");
  expect(entries()[1]).toMatchObject({ action: "notes.open", time: expect.any(Number), input: { id: "a" } });
  for (let id = 0; id < 250; id++) await app.invoke(`notes.open(id: ${id})`);
  expect(entries().map(({ input }: any) => +input.id)).toEqual(
    Array.from({ length: 100 }, (_, index) => 150 + index),
  );
  debug.clear();
  expect(entries().filter((entry) => "input" in entry)).toEqual([]);
});

test("a session tells whether its calls are the user's", () => {
  const { app } = startApp(generated);
  expect([app.userInitiated, app.session("job", { userInitiated: false }).userInitiated]).toEqual([
    true,
    false,
  ]);
});
