import { expect, test } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  notes:
    actions:
      open:
        input:
          id: string
          mode: { type: [view, edit], default: view }
          tags?: string[]
        analytics: { id: note-open, attributes: [mode, tags] }
      close: { analytics: true }
      scroll:
      share: { input: { id: string }, analytics: { id: shared, attributes: { note_id: id } } }
`);
const { open, close, scroll } = generated.actions.notes;

function start(handlers = {}) {
  const reports: any[] = [];
  return {
    reports,
    ...startApp(generated, { handlers, analytics: (report: unknown) => reports.push(report) }),
  };
}

test("a report has the listed attributes, with their defaults, and nothing else of the input", async () => {
  const { app, reports } = start();
  const window = app.session("window");
  await window.perform(open, { id: "7" }, { source: "key" });
  expect(reports).toStrictEqual([
    {
      id: "note-open",
      attributes: { mode: "view" },
      result: "ok",
      action: open,
      session: window,
      source: "key",
      userInitiated: true,
    },
  ]);
});

test("only actions with analytics are reported, by their own id unless they name one", async () => {
  const { app, reports } = start();
  await app.perform(scroll);
  await app.perform(close);
  expect(reports.map(({ id, attributes }) => [id, attributes])).toEqual([["notes.close", {}]]);
});

test("attributes are what was passed, whatever the handler does to them", async () => {
  const { app, reports } = start({ "notes.open": ({ input }: any) => input.tags.push(input.id) });
  await app.perform(open, { id: "7", tags: ["work"] });
  expect(reports[0].attributes.tags).toEqual(["work"]);
});

test("a failed call is reported with its code, and a refused one not at all", async () => {
  const { app, reports } = start({ "notes.close": () => Promise.reject(new Error("unsaved")) });
  await app.perform(open, {});
  await app.perform(close);
  expect(reports.map(({ result }) => result)).toEqual(["failed"]);
});

test("a hook that throws is logged, and the call still succeeds", async () => {
  const { app, logs } = startApp(generated, { analytics: () => JSON.parse("{") });
  expect(codeOf(await app.perform(close))).toBe("ok");
  expect(logs).toMatchObject([{ level: "error", fields: { cause: { name: "SyntaxError" } } }]);
});

test("a renamed attribute is reported under its new name alone", async () => {
  const { app, reports } = start();
  await app.invoke("notes.share(id: 7)");
  expect(reports.map(({ attributes }) => attributes)).toEqual([{ note_id: "7" }]);
});
