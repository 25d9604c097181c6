import { expect, test } from "vitest";
import { settled } from "../../support/apps.js";
import { doc, start } from "./app.js";

/** `doc.paint` notes the shape that it acts on. The provider makes its value anew each time. */
function selecting(handlers: (select: (id?: string) => void) => object) {
  let selected: string | undefined = "a";
  const select = (id?: string) => void (selected = id);
  const painted: string[] = [];
  const paint = ({ context }: any) => void painted.push(context.shape.id);
  const started = start({ "doc.paint": paint, ...handlers(select) });
  started.app.provide(() => ({ shape: selected && { id: selected } }));
  /** Undoes and redoes twice, each time with another selection. */
  async function walk() {
    for (const [index, verb] of (["undo", "redo", "undo", "redo"] as const).entries()) {
      select(["x", "y", undefined, "z"][index]);
      expect(await started.history[verb]()).toMatchObject({ ok: true });
    }
    return painted.join("");
  }
  return { ...started, select, walk };
}

const paint = ({ perform }: any) => perform(doc.paint);

test.each(["archive", "batch"])("what %s and its undo perform stays on the first record", async (name) => {
  const { app, walk } = selecting(() => ({
    [`doc.${name}`]: async (call: any) => {
      call.onUndo(() => settled().then(() => paint(call)));
      await settled();
      await paint(call);
    },
  }));
  await app.perform(doc[name]);
  expect(await walk()).toBe("aaaaa");
});

test("so it does if the selection changes while the undo or the redo waits", async () => {
  let times = 0;
  const { app, walk } = selecting((select) => {
    const later = (call: any) => settled().then(() => (times++ && select("elsewhere"), paint(call)));
    return { "doc.archive": (call: any) => (call.onUndo(() => later(call)), later(call)) };
  });
  await app.perform(doc.archive);
  expect(await walk()).toBe("aaaaa");
});

test("a row's step is undone on the row, and its nested call redone where it acted", async () => {
  const { app, walk } = selecting(() => ({
    "doc.archive": (call: any) => (call.onUndo(() => paint(call)), paint(call)),
  }));
  await app.perform(doc.archive, undefined, { sender: { provide: () => ({ shape: { id: "r" } }) } });
  expect(await walk()).toBe("arara");
});

test("a handler that selects what it has made acts on that, and so does its undo", async () => {
  let made = 0;
  const { app, walk } = selecting((select) => ({
    "doc.batch": (call: any) => (select(String(++made)), call.onUndo(() => paint(call)), paint(call)),
  }));
  await app.perform(doc.batch);
  expect(await walk()).toBe("11223");
});

test("a handler that goes through several records does so again", async () => {
  const { app, walk } = selecting((select) => ({
    "doc.batch"(call: any) {
      call.onUndo(() => {});
      for (const id of ["a", "y", "c"]) void (select(id), paint(call));
    },
  }));
  await app.perform(doc.batch);
  expect(await walk()).toBe("aycaycayc");
});

test("a nested call that found nothing selected finds nothing again", async () => {
  const { app, select, walk } = selecting(() => ({
    "doc.batch": (call: any) => (call.onUndo(() => {}), paint(call)),
  }));
  select();
  await app.perform(doc.batch);
  expect(await walk()).toBe("");
});

test("an undo function may choose a record by its context, its sender or the selection", async () => {
  const { app, walk } = selecting((select) => ({
    "doc.archive": ({ onUndo, perform }: any) =>
      onUndo(() => {
        void perform(doc.paint, {}, { context: { shape: { id: "1" } } });
        void perform(doc.paint, {}, { sender: { provide: () => ({ shape: { id: "2" } }) } });
        select("3");
        void perform(doc.paint);
      }),
  }));
  await app.perform(doc.archive);
  expect(await walk()).toBe("123123");
});
