// A manifest that is split into a host and plugins gives what the whole manifest gives.

import { toolsOf } from "actions-gen/mcp";
import { mount } from "actions-gen/plugins";
import { keymapOf, memorySource, menuOf } from "actions-gen/runtime";
import { listShortcuts, searchActions } from "actions-gen/ui";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const SHARED = {
  types: {
    Token: { $type: "string", sensitive: true },
    Layer: { name: { type: "string", minLength: 1 }, "children?": "Layer[]" },
  },
  products: { pro: { id: "store.pro" } },
};

/** Each is a feature, with what else only it needs, and with calls and URLs to try. */
const PARTS: Record<string, any> = {
  notes: {
    context: { note: "string" },
    actions: {
      open: { input: { id: "integer" }, urls: "/notes/:id", keys: "Mod+O", aliases: "show" },
      delete: { needs: "note", destructive: true, urls: "/delete", tool: true, description: "Deletes." },
    },
    calls: ["notes.open(id: 3)", "bar.show(id: x)", "notes.delete"],
    urls: ["/notes/3", "/notes/x", "demo://notes/4", "/delete"],
  },
  account: {
    context: { token: "Token" },
    actions: {
      "sign-in": {
        input: { password: "Token", email: { type: "string", format: "email" } },
        errors: { no: "No" },
        tool: true,
        description: "Signs in.",
      },
    },
    calls: [
      "account.sign-in(password: hunter-two, email: a@b.example)",
      "account.sign-in(password: hunter-two, email: a)",
    ],
  },
  layers: {
    actions: {
      add: { input: "Layer", output: "Layer", tool: true, description: "Adds.", keys: "G L" },
      find: { input: { path: "string[]", "page?": "integer" }, urls: "/layers/:path+", activity: true },
    },
    calls: ['layers.add("name": "a", "children": [{"name": ""}])', "layers.add(name: a)"],
    urls: ["https://demo.example/layers/a/b?page=2", "/layers"],
  },
  cloud: {
    constraints: { flag: "cloud", purchase: "pro" },
    actions: {
      sync: { queue: "disk", whileRunning: "skip", tool: true, description: "Syncs.", analytics: true },
    },
    calls: ["cloud.sync", "cloud.sync"],
  },
  beta: { constraints: { flag: "beta" }, actions: { try: { keys: "Mod+B" } }, calls: ["beta.try"] },
  edit: {
    context: { note: "string", role: "string" },
    actions: {
      align: { input: { to: ["left", "top"] }, when: "note == '7'", queue: "disk" },
      rename: { input: { id: { type: "string", from: "note" } }, access: "role == 'editor'" },
      purge: { access: "role == 'admin'" },
    },
    calls: ["edit.align(to: left)", "edit.rename", "edit.purge"],
  },
};

const NAMES = Object.keys(PARTS);

function manifestOf(names: string[], isHost: boolean) {
  const parts = names.map((name) => [name, PARTS[name]]);
  const items = parts.flatMap(([name, { actions }]) =>
    Object.keys(actions).map((key, index) => ({
      action: `${name}.${key}`,
      group: ["first", "second", name][index],
    })),
  );
  return JSON.stringify({
    ...SHARED,
    ...(isHost && { app: { schemes: "demo", domains: "demo.example" } }),
    context: Object.assign({}, ...parts.map(([, { context }]) => context)),
    features: Object.fromEntries(
      parts.map(([name, { constraints, actions }]) => [name, { constraints, actions }]),
    ),
    menus: { main: items },
    // An activity needs an origin, which a plugin may leave to its host.
    ...(!isHost && names.includes("layers") && { app: { schemes: "demo" } }),
  });
}

function handlersOf({ actionsById }: any) {
  const echo = async ({ id, input, context }: any) => {
    if (id === "account.sign-in") throw new Error(`Refused ${input.password} with ${context.token}`);
    return id === "layers.add" ? { ...input, extra: 1 } : [input, context.note];
  };
  return Object.fromEntries(Object.keys(actionsById).map((id) => [id, echo]));
}

function start(generated: any) {
  const told: unknown[] = [];
  const app = generated.createApp({
    handlers: handlersOf(generated),
    gates: {
      flags: memorySource({ cloud: true, beta: false }),
      purchases: memorySource({ "store.pro": true }),
    },
    confirm: ({ id }: any) => void told.push(["confirm", id]),
    analytics: ({ id }: any) => told.push(["analytics", id]),
    onActivity: ({ url }: any) => told.push(["activity", url]),
    logging: {
      production: { outputs: [({ message, fields }: any) => told.push([message, fields.cause?.message])] },
    },
  });
  app.provide(() => ({ note: "7", role: "editor", token: "context-secret" }));
  app.observe(({ type, action, input }: any) => told.push([type, action?.id, input]));
  return { app, told };
}

/** All that can be seen of an app, as plain data. */
async function behaviourOf({ app, told }: any) {
  told.length = 0;
  const parts = Object.values(PARTS);
  const [calls, urls] = [
    parts.flatMap(({ calls: each }) => each),
    parts.flatMap(({ urls: each = [] }) => each),
  ];
  const outcomes = await Promise.all([
    ...calls.map((call) => app.invoke(call, { source: "key" })),
    ...urls.map((url) => app.open(url)),
  ]);
  const tools = Object.entries(toolsOf(app)).map(([name, { inputSchema }]) => [
    name,
    inputSchema["~standard"].jsonSchema.input({ target: "draft-07" }),
  ]);
  const links = urls
    .map(app.match)
    .flatMap(({ ok, action, input }: any) => (ok ? app.link(action, input, { kind: "app" }) : []));
  return structuredClone({
    outcomes: outcomes.map(({ value, error }) => [value, error && { ...error, cause: undefined }]),
    told,
    links,
    tools,
    listed: app.list({ source: "ui" }),
    menu: menuOf(app, "main", { platform: "mac" }),
    keys: listShortcuts(app, "mac"),
    conflicts: keymapOf(app).conflicts("none", ["Mod+O", "G", "Mod+B"], "mac"),
    found: searchActions(app, "a"),
  });
}

// Each part goes to the host (0) or to one of three plugins. The order of the parts is that of mounting.
const splits = fc.sample(
  fc.tuple(
    fc.shuffledSubarray(NAMES, { minLength: NAMES.length }),
    fc.array(fc.nat(3), { minLength: NAMES.length, maxLength: NAMES.length }),
  ),
  { seed: SEED, numRuns: 12, unbiased: true },
);

test.each(splits)("%j split as %j", async (order, owners) => {
  const [own, ...others] = [0, 1, 2, 3].map((owner) =>
    order.filter((_, index) => (index ? owners[index] : 0) === owner),
  );
  const groups = others.filter((names) => names.length);
  const [whole, host, ...plugins] = await Promise.all([
    generate(manifestOf([...own, ...groups.flat()], true)),
    generate(manifestOf(own, true)),
    ...groups.map((names) => generate(manifestOf(names, false))),
  ]);
  const started = start(host);
  const alone = await behaviourOf(started);

  const mounted = plugins.map((plugin) =>
    mount(started.app, plugin.registry, { handlers: handlersOf(plugin) } as any),
  );
  const expected = await behaviourOf(start(whole));
  expect(await behaviourOf(started)).toEqual(expected);
  expect(JSON.stringify(expected.told)).toContain("Refused [masked] with [masked]");

  for (const { unmount } of mounted) unmount();
  expect(await behaviourOf(started)).toEqual(alone);
});
