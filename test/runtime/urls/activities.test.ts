import { expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
app: { domains: notes.example }
features:
  f:
    actions:
      open:
        input: { id: string, mode: { type: [view, edit], default: view }, key?: { type: string, sensitive: true } }
        urls: [/keys/:key/:id, /notes/:id]
        activity: { title: "{{{mode}}} {id}", keywords: [note, read] }
      about: { urls: { path: /about, domains: notes.example }, activity: true }
      photo:
        input: { id: string }
        urls: /photos/:id
        activity: { title: Photo, subtitle: "Number {id}", image: "/thumbs/{id}.png" }
      quiet: { urls: /quiet }
      close: { endsFeature: true }
`);
const { open, about, quiet, close } = generated.actions.f;

function start(handlers = {}, options = {}) {
  const published: any[] = [];
  const ended: any[] = [];
  const hooks = {
    onActivity: (activity: any) => published.push(activity),
    onActivityEnd: (activity: any) => ended.push(activity),
  };
  return { ...startApp(generated, { handlers, ...hooks, ...options }), published, ended };
}

test("success publishes a title, keywords and a link that resumes the action, without its secrets", async () => {
  const { app, published, calls } = start();
  const session = app.session("window");
  await session.perform(open, { id: "a b", key: "secret" });
  await app.perform(about);
  await app.perform(quiet);
  expect(published).toMatchObject([
    { title: "{view} a b", url: "/notes/a%20b", keywords: ["note", "read"], action: open, session },
    { title: "About", url: "https://notes.example/about", keywords: [] },
  ]);
  await app.open(published[0].url, { source: "activity" });
  expect(calls.at(-1)).toMatchObject({ source: "activity", input: { id: "a b", mode: "view" } });
});

test("a handler can amend or withhold it, and changing the input does neither", async () => {
  const { app, published } = start({
    "f.open": ({ input, setActivity }: any) => {
      setActivity(input.id === "private" ? null : { title: "Groceries" });
      input.id = "changed";
    },
  });
  await app.perform(open, { id: "private" });
  await app.perform(open, { id: "7", mode: "edit" });
  expect(published).toMatchObject([
    { title: "Groceries", url: "/notes/7?mode=edit", keywords: ["note", "read"] },
  ]);
});

test("a failure publishes nothing, and a link that cannot be made is logged without failing the action", async () => {
  const { app, published, logs } = start({ "f.about": () => Promise.reject(new Error("offline")) });
  expect([
    codeOf(await app.perform(about)),
    codeOf(await app.perform(open, { id: ".." })),
    published,
  ]).toEqual(["failed", "ok", []]);
  expect(logs[1].fields.cause.message).toMatch(/Cannot link to f\.open/);
});

test("ending the feature withdraws its latest activity, in that session only", async () => {
  const { app, published, ended } = start({ "f.quiet": ({ endFeature }: any) => endFeature() });
  const session = app.session("window");
  for (const id of ["1", "2"]) await app.perform(open, { id });
  await session.perform(open, { id: "3" });
  await app.perform(close);
  await app.perform(close);
  expect(ended).toEqual([published[1]]);
  await session.perform(quiet);
  expect(ended).toEqual([published[1], published[2]]);
});

test("it may have a subtitle and an image, whose fields are escaped", async () => {
  const { app, published } = start({
    "f.about": ({ setActivity }: any) => setActivity({ image: "/logo.png" }),
  });
  await app.invoke("f.photo", { input: { id: "a/b?" } });
  await app.perform(about);
  expect(published[0]).toMatchObject({ subtitle: "Number a/b?", image: "/thumbs/a%2Fb%3F.png" });
  expect(published[1].image).toBe("/logo.png");
  expect(published[1]).not.toHaveProperty("subtitle");
});

test("its texts are localised, and a translation brings out no other field", async () => {
  const messages = { "f.open.activity.title": "{{{id}}} {key}", "f.about.title": "Über" };
  const { app, published } = start({}, { messages });
  await app.perform(open, { id: "7", key: "secret" });
  await app.perform(about);
  expect(published.map(({ title }) => title)).toEqual(["{7} {key}", "Über"]);
});
