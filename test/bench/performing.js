import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { jsonSchemaOf, sampleOf } from "./inputs.js";
import { toYaml } from "./manifests.js";
import { inTurns, looping, printRatio } from "./measure.js";
import { loadGenerated } from "./workspace.js";

const require = createRequire(new URL("peers/", import.meta.url));

const ROUNDS = 15;
const CALLS = 100_000;

/** Each action that a sample of its input gets through to, with that sample. */
export async function performableIn(generated) {
  const bindings = Object.values(generated.actionsById);
  const app = generated.createApp({ handlers: Object.fromEntries(bindings.map(({ id }) => [id, () => {}])) });
  const calls = [];
  for (const action of bindings.filter(({ input }) => input)) {
    const input = sampleOf(action.input, generated.registry.types);
    if ((await app.perform(action, input)).ok) calls.push({ action, id: action.id, input });
  }
  return calls;
}

/** Goes round all of the manifest's actions, each with an input of its own shape. */
export async function benchPerforming({ manifest }) {
  // Lumino looks at the browser when it loads.
  globalThis.navigator ??= { platform: "", userAgent: "" };
  globalThis.Element ??= class {};
  globalThis.document ??= { createElement: () => ({}) };
  const { CommandRegistry } = require("@lumino/commands");
  const { Ajv } = require("ajv");
  const { z } = require("zod");

  const generated = await loadGenerated(toYaml(manifest));
  const calls = await performableIn(generated);
  if (calls.length === 0) return;
  let handled = 0;
  const handler = (input) => {
    if (input !== undefined) handled++;
  };

  const app = generated.createApp({
    handlers: Object.fromEntries(calls.map(({ id }) => [id, ({ input }) => handler(input)])),
  });
  const [unchecked, withAjv, withZod] = [0, 1, 2].map(() => new CommandRegistry());
  const ajv = new Ajv();
  for (const { action, id } of calls) {
    const schema = jsonSchemaOf(action.input, generated.registry.types);
    const isValid = ajv.compile(schema);
    const parser = z.fromJSONSchema(schema);
    unchecked.addCommand(id, { execute: (input) => handler(input) });
    withAjv.addCommand(id, { execute: (input) => isValid(input) && handler(input) });
    withZod.addCommand(id, { execute: (input) => handler(parser.parse(input)) });
  }

  const executing = (commands) =>
    looping(CALLS, (count) => {
      for (let index = 0; index < count; index++) {
        const { id, input } = calls[index % calls.length];
        void commands.execute(id, input);
      }
    });
  const times = await inTurns(ROUNDS, {
    ours: looping(CALLS, (count) => {
      for (let index = 0; index < count; index++) {
        const { action, input } = calls[index % calls.length];
        void app.perform(action, input);
      }
    }),
    unchecked: executing(unchecked),
    withAjv: executing(withAjv),
    withZod: executing(withZod),
  });
  assert.equal(handled, 4 * CALLS * (ROUNDS + 1));
  const work = `perform over ${calls.length} inputs`;
  printRatio(work, "ns", times.ours.ns, "Lumino's unchecked execute", times.unchecked.ns, 6);
  printRatio(work, "ns", times.ours.ns, "Lumino with compiled ajv", times.withAjv.ns);
  printRatio(work, "ns", times.ours.ns, "Lumino with Zod", times.withZod.ns);
}
