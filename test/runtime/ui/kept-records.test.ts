import { beginChoice, formOf } from "actions-gen/ui";
import { beforeAll, expect, test } from "vitest";
import { codeOf, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

let generated: any;
beforeAll(async () => {
  generated = await generate(`
types: { Note: { id: integer } }
context: { note: Note, path: string, locked: boolean, picked: { type: Note, collect: true } }
features:
  notes:
    actions:
      star: { needs: note, when: "!locked" }
      next: { needs: note }
      open: { needs: path }
      tag: { needs: picked }
      look:
`);
});

function start(provided: object = {}) {
  const state: any = { note: { id: 4 } };
  const row: any = { provided };
  const echo = ({ context }: any) => context;
  const next = ({ context }: any) => void (state.note = { id: context.note.id + 1 });
  const handlers = { "notes.star": echo, "notes.open": echo, "notes.look": echo, "notes.next": next };
  const { app } = startApp(generated, { handlers });
  app.provide(() => state);
  return { app, state, row, where: { sender: { provide: () => row.provided } } };
}

test("a choice and a form keep their row's record, and the rest of the context stays current", async () => {
  const { app, row, where } = start({ note: { id: 2 }, path: "a", locked: false });
  const [choose, form] = [beginChoice(app, where), formOf(app, "notes.star", where)];
  row.provided = { path: "b" };
  const kept = { value: { note: { id: 2 }, path: "b" } };
  expect([await choose("notes.star"), await choose("notes.look"), await form.submit({})]).toMatchObject([
    kept,
    kept,
    kept,
  ]);
  expect(await choose("notes.open")).toMatchObject({ value: { path: "a" } });
  row.provided = { note: { id: 2, title: "Renamed" } };
  expect(await form.submit({})).toMatchObject({ value: { note: { title: "Renamed" } } });
  row.provided = { locked: true };
  expect(codeOf(await form.submit({}))).toBe("inactive");
});

test("a record that cannot be kept has the call refused", async () => {
  const { app, state, row, where } = start({ picked: { id: 2 } });
  const choose = beginChoice(app, where);
  row.provided = { picked: { id: 3 } };
  state.note.id = 5;
  const refused = { error: { code: "inactive" } };
  expect([await choose("notes.tag"), await choose("notes.star")]).toMatchObject([refused, refused]);
  state.note = undefined;
  expect(await choose("notes.star")).toMatchObject(refused);
});

test("a menu that stays open follows what its own item selects, but not past a row that has gone", async () => {
  const { app, state, row, where } = start();
  const choose = beginChoice(app);
  for (let count = 0; count < 2; count++) await choose({ identifier: "notes.next", keepOpen: true });
  expect(state.note).toEqual({ id: 6 });

  row.provided = { note: { id: 2 } };
  const chooseInRow = beginChoice(app, where);
  const starred = chooseInRow({ identifier: "notes.star", keepOpen: true });
  row.provided = {};
  await starred;
  expect(await chooseInRow("notes.star")).toMatchObject({ value: { note: { id: 2 } } });
});
