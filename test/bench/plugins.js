import assert from "node:assert/strict";
import { mount } from "actions-gen/plugins";
import { toYaml } from "./manifests.js";
import { inTurns, looping, printRatio } from "./measure.js";
import { performableIn } from "./performing.js";
import { loadGenerated } from "./workspace.js";

const ROUNDS = 15;
const APPS = 20;
const CALLS = 100_000;

/** Ten actions with a type of the same name as every other plugin's, a URL each, and an item in a shared menu. */
function pluginManifest(number) {
  const keys = Array.from({ length: 10 }, (_, index) => `step-${index}`);
  const actionOf = (key) => ({
    input: { id: "integer", "item?": "Item" },
    urls: `/plugin-${number}/${key}/:id`,
  });
  return {
    types: { Item: { [`field${number}`]: "string" } },
    features: {
      [`plugin-${number}`]: { actions: Object.fromEntries(keys.map((key) => [key, actionOf(key)])) },
    },
    menus: {
      tools: keys.map((key, index) => ({ action: `plugin-${number}.${key}`, group: `g${index % 3}` })),
    },
  };
}

const withHandlers = ({ actionsById }) => ({
  handlers: Object.fromEntries(Object.keys(actionsById).map((id) => [id, () => {}])),
});

export async function benchPlugins({ manifest }) {
  const host = await loadGenerated(toYaml(manifest));
  const plugins = [];
  for (let number = 0; number <= 40; number++) {
    const generated = await loadGenerated(toYaml(pluginManifest(number)));
    plugins.push([generated.registry, withHandlers(generated)]);
  }
  const options = withHandlers(host);
  const [first, ...others] = plugins;

  /** The first mount also copies the host's tables, so it is timed apart. */
  const mounting = (count) => () => {
    const apps = Array.from({ length: APPS }, () => host.createApp(options));
    const start = performance.now();
    for (const app of apps) mount(app, ...first);
    const between = performance.now();
    for (const app of apps) for (const plugin of others.slice(0, count)) mount(app, ...plugin);
    return { first: (between - start) / APPS, ms: (performance.now() - between) / APPS };
  };
  const mounts = await inTurns(ROUNDS, { ten: mounting(10), forty: mounting(40) });
  printRatio("mount 40 plugins of 10 actions", "ms", mounts.forty.ms, "10 of them", mounts.ten.ms, 5);
  printRatio("the first mount in an app", "ms", mounts.forty.first, "a later one", mounts.forty.ms / 40);

  const calls = await performableIn(host);
  const [plain, extended] = [host.createApp(options), host.createApp(options)];
  for (const plugin of others) mount(extended, ...plugin);
  assert.equal(extended.list().length, plain.list().length + 400);
  const performing = (app) =>
    looping(CALLS, (count) => {
      for (let index = 0; index < count; index++) {
        const { action, input } = calls[index % calls.length];
        void app.perform(action, input);
      }
    });
  const times = await inTurns(ROUNDS, { plain: performing(plain), extended: performing(extended) });
  printRatio("perform with 40 plugins mounted", "ns", times.extended.ns, "with none", times.plain.ns, 1.1);
}
