// Shows that the heap stays flat under long use, and fails if it does not.

import { setImmediate as nextTurn } from "node:timers/promises";
import { attachDebug } from "actions-gen/debug";
import { serveRequest } from "actions-gen/remote";
import { memorySource } from "actions-gen/runtime";
import { loadGenerated } from "./workspace.js";

const SAMPLES = 10;
/** A leak of one pointer per action, or of one small object per session, is several times this. */
const MAX_GROWTH = 512 * 1024;

const MANIFEST = `
context:
  selection: string
  role: string
products:
  pro: { kind: subscription }
features:
  notes:
    actions:
      open:
        input:
          id: string
          token: { type: string, sensitive: true }
      close: { endsFeature: true }
  sharing:
    constraints: { flag: sharing, purchase: pro }
    actions:
      send:
        needs: selection
        queue: { name: network, shared: true }
        whileRunning: restart
      done: { endsFeature: true }
  issues:
    remote: true
    constraints: { purchase: pro }
    access: role == 'editor'
    actions:
      close: { input: { id: string, token: { type: string, sensitive: true } }, output: string }
`;

if (!globalThis.gc) {
  console.error("Run this with node --expose-gc.");
  process.exit(2);
}

const { actions, createApp } = await loadGenerated(MANIFEST);
const { notes, sharing } = actions;
const flags = memorySource({ sharing: true });
const paying = () => ({ flags, purchases: memorySource({ pro: true }) });

function startApp() {
  const app = createApp({
    gates: paying(),
    logging: { production: { level: "info", outputs: [] } },
    handlers: {
      "notes.open": ({ input, logs }) => logs.production.info("Opened", { id: input.id }),
      "notes.close": () => {},
      "sharing.send": async ({ signal }) => signal.throwIfAborted(),
      "sharing.done": () => {},
      "issues.close": async ({ input }) => input.id,
    },
  });
  app.provide(() => ({ selection: "7" }));
  return { app, debug: attachDebug(app) };
}

async function perform(session, action, input) {
  const outcome = await session.perform(action, input);
  if (!outcome.ok) throw new Error(outcome.error.message);
}

const noteInput = (index) => ({ id: `note-${index}`, token: `token-${index}` });

/** Each stack opens under the other, which then closes: a child that held its parent would hold them all. */
const IN_TURN = [notes.open, sharing.done, sharing.send, notes.close];

function nextAction(app, index) {
  const action = IN_TURN[index % IN_TURN.length];
  return perform(app, action, action === notes.open ? noteInput(index) : undefined);
}

/** Half are other users; none is closed, and each is dropped with two stacks open. */
async function nextSession(app, index) {
  const session = app.session(`request ${index}`, index % 2 ? { gates: paying() } : {});
  session.provide(() => ({ selection: session.name }));
  session.observe(() => session);
  await perform(session, notes.open, noteInput(index));
  await perform(session, sharing.send);
}

/** Fifty users call at once. Every third is refused, and no session is closed. */
function nextRequests(app, round) {
  const calls = Array.from({ length: 50 }, async (_, user) => {
    const role = user % 3 ? "editor" : "viewer";
    const session = app.session(`user ${user}`, { gates: paying() });
    session.provide(() => ({ role }));
    const input = noteInput(round * 50 + user);
    const request = new Request("http://localhost/actions", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ version: 1, action: "issues.close", source: "ui", input }),
    });
    const reply = await (await serveRequest(session, request)).json();
    if (reply.ok !== (role === "editor")) throw new Error(`A ${role} got ${JSON.stringify(reply)}`);
  });
  return Promise.all(calls);
}

async function heapUsed() {
  await nextTurn();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(2);

/** The first sample comes after a tenth of the work, when the buffers are full and the code is compiled. */
async function measure(count, what, step) {
  const { app, debug } = startApp();
  const samples = [];
  for (let index = 0; index < count; index++) {
    await step(app, index);
    if ((index + 1) % (count / SAMPLES) === 0) samples.push(await heapUsed());
  }
  const growth = Math.max(...samples) - samples[0];
  const isFlat = growth <= MAX_GROWTH;
  const { timeline, logs } = debug.report();
  console.log(`${count.toLocaleString("en")} ${what}: ${isFlat ? "flat" : "GROWING"}`);
  console.log(`  heap after each tenth, MiB: ${samples.map(megabytes).join(" ")}`);
  console.log(`  peak growth: ${Math.round(growth / 1024)} KiB, of ${MAX_GROWTH / 1024} allowed`);
  console.log(`  held: ${timeline.length} timeline entries, ${logs.length} log events`);
  if (!isFlat) process.exitCode = 1;
}

await measure(1_000_000, "actions, with stacks opening and closing in turn", nextAction);
await measure(100_000, "dropped sessions", nextSession);
await measure(2000, "rounds of 50 users' requests at once", nextRequests);
