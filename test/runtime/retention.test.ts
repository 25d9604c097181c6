import { attachDebug } from "actions-gen/debug";
import { memorySource } from "actions-gen/runtime";
import { test } from "vitest";
import { startApp } from "../support/apps.js";
import { expectOnceCollected } from "../support/garbage.js";
import { generate } from "../support/project.js";

const generated = await generate({
  "editor.ts": "export interface Editor { text: string }",
  "actions.yaml": `
context:
  editor: ./editor.js#Editor
features:
  notes:
    constraints: { flag: notes }
    actions:
      attach:
        input:
          editor: ./editor.js#Editor
        queue: { name: disk, shared: true }
        whileRunning: restart
      fail:
`,
});
const { attach, fail } = generated.actions.notes;

function start() {
  const flags = memorySource({ notes: true });
  const { app } = startApp(generated, {
    gates: { flags },
    logging: { development: { outputs: [] } },
    handlers: {
      "notes.attach": async ({ input, logs }: any) => (logs.development.info("Attached", input), input),
      "notes.fail": ({ context }: any) => Promise.reject(context.editor),
    },
  });
  return { app, flags, debug: attachDebug(app) };
}

/** Gives a function for the names of the objects that are still alive once the work has let go of them. */
async function survivors(work: () => Promise<Record<string, object>>) {
  const references = await work().then((objects) =>
    Object.entries(objects).map(([name, object]) => [name, new WeakRef(object)] as const),
  );
  return () => references.filter(([, reference]) => reference.deref()).map(([name]) => name);
}

test("open stacks, the timeline and the log buffer hold no object of the app's", async () => {
  const { app, debug } = start();
  const kept = {};
  const alive = await survivors(async () => {
    const [editor, sender, provided] = [{ text: "a" }, {}, { text: "b" }];
    const { value } = await app.perform(attach, { editor }, { sender });
    await app.perform(fail, undefined, { context: { editor: provided } });
    return { editor, sender, provided, value, kept };
  });
  await expectOnceCollected(() => [alive(), debug.timeline().length, app.stacks().length, kept]).toEqual([
    ["kept"],
    4,
    1,
    {},
  ]);
});

test("a dropped session is collected, though it shared a source and a queue and was filtered by", async () => {
  const { app, flags, debug } = start();
  const alive = await survivors(async () => {
    const sessions = { window: app.session("window"), request: app.session("request", { gates: { flags } }) };
    for (const session of Object.values(sessions)) {
      session.provide(() => ({ editor: session }));
      session.observe(() => session);
      debug.subscribe(console.assert, { session });
      await session.perform(attach, { editor: session });
      debug.report({ session });
    }
    return sessions;
  });
  await expectOnceCollected(() => [alive(), debug.timeline().length, app.name]).toEqual([[], 4, "main"]);
});

test("a closed session is collected, though it had subscribed to a shared source", async () => {
  const { app, flags } = start();
  const alive = await survivors(async () => {
    const session = app.session("request", { gates: { flags } });
    session.subscribe(() => session);
    session.close();
    return { session };
  });
  await expectOnceCollected(() => [alive(), flags.get("notes"), app.name]).toEqual([[], true, "main"]);
});
