import { memorySource } from "actions-gen/runtime";
import { expect, test, vi } from "vitest";
import { codeOf, settled, startApp } from "../../support/apps.js";
import { filesOf } from "../../support/docs.js";
import { createProject } from "../../support/project.js";

const project = createProject(filesOf("docs/guides/integrations.md"));
const generated = await project.load();
const { useTransactions } = await import(/* @vite-ignore */ project.path("transactions.ts"));
const { useRetries, Conflict } = await import(/* @vite-ignore */ project.path("retries.ts"));

/** The handler writes a row, and then does as `attempt` says. */
function start(attempt: () => unknown, pause: () => unknown = () => {}) {
  const flags = memorySource<boolean>({ notes: true });
  const database = {
    rows: [] as number[],
    async transaction(work: () => Promise<unknown>) {
      const before = [...database.rows];
      return work().catch((error) => {
        database.rows = before;
        throw error;
      });
    },
  };
  let attempts = 0;
  const handlers = { "notes.save": () => (database.rows.push(++attempts), attempt()) };
  const { app, logs } = startApp(generated, { handlers, gates: { flags } });
  useRetries(app, pause);
  useTransactions(app, database);
  const save = (signal?: AbortSignal) => app.invoke("notes.save", { context: { dirty: true }, signal });
  return { save, flags, database, logs };
}

test("each attempt has its own transaction, and only the one that succeeds is kept", async () => {
  const { save, database, logs } = start(
    vi.fn().mockRejectedValueOnce(new Conflict()).mockResolvedValue("Saved"),
  );
  expect(await save()).toEqual({ ok: true, value: "Saved" });
  expect([database.rows, logs]).toEqual([[2], []]);
});

test("the third conflict is the call's failure", async () => {
  const attempt = vi.fn().mockRejectedValue(new Conflict());
  const { save, database, logs } = start(attempt);
  expect(codeOf(await save())).toBe("failed");
  expect([attempt.mock.calls.length, database.rows, logs.length]).toEqual([3, [], 1]);
});

test("a retry after the gate has closed does not reach the handler", async () => {
  const attempt = vi.fn().mockRejectedValue(new Conflict());
  const { save, flags, database, logs } = start(attempt, () => flags.set("notes", false));
  expect(codeOf(await save())).toBe("unavailable");
  await settled();
  expect([attempt.mock.calls.length, database.rows, logs]).toEqual([1, [], []]);
});

test("an aborted call rolls back, even if its handler carries on", async () => {
  const controller = new AbortController();
  const { save, database, logs } = start(async () => controller.abort());
  expect(codeOf(await save(controller.signal))).toBe("aborted");
  await settled();
  expect([database.rows, logs]).toEqual([[], []]);
});
