// The order of a call's stages is the runtime's own, whatever generated code lists.

import * as codegen from "actions-gen/codegen/v1";
import { memorySource } from "actions-gen/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, deferred, expectAlways, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
app: { schemes: shop, domains: shop.example }
context: { basket: string }
products: { pro: }
features:
  shop:
    actions:
      empty:
        input: { reason?: string }
        destructive: true
        whileRunning: restart
        presenter: ./view.js#View
        urls: /empty
      pay:
        input: { card: { type: string, sensitive: true }, email: { type: string, format: email } }
        needs: basket
        queue: till
        errors: { declined: The card was declined }
        analytics: { attributes: email }
      show:
        input: { path: "string[]", page: { type: integer, default: 1 } }
        output: { page: integer }
        urls: [{ path: "/items/:path+", domains: shop.example }]
        activity: { title: "Page {page}" }
  club:
    constraints: { platforms: { web: any }, flag: club, toggle: { default: false }, purchase: pro, permissions: camera }
    actions: { join: }
  staff:
    access: basket == '7'
    actions: { count: { remote: true, input: { basket: { type: string, from: basket } } } }
`);
const { actions, registry } = generated;
const { extensions } = registry;

/** The generated index, as if the generator had listed other extensions. */
const listing = (listed: unknown[]) => ({
  ...generated,
  createApp: (options: any) => codegen.assembleApp({ ...registry, extensions: listed }, options),
});

const OPERATIONS: Record<string, (app: any) => unknown> = {
  empty: (app) => app.perform(actions.shop.empty),
  "empty by a tool": (app) => app.perform(actions.shop.empty, {}, { source: "tool" }),
  "empty by a link": (app) => app.open("shop://empty?reason=agreed"),
  pay: (app) => app.perform(actions.shop.pay, { card: "4242", email: "a@b.example" }),
  "pay without a basket": (app) =>
    app.perform(actions.shop.pay, { card: "4242", email: "a@b.example" }, { context: { basket: null } }),
  "pay with a bad card": (app) => app.perform(actions.shop.pay, { card: "0000", email: "a@b.example" }),
  "pay with a bad address": (app) => app.perform(actions.shop.pay, { card: "4242", email: "a" }),
  show: (app) => app.open("https://shop.example/items/tea/green?page=2"),
  "show elsewhere": (app) => app.open("https://other.example/items/tea"),
  count: (app) => app.perform(actions.staff.count, {}, { source: "key" }),
  join: (app) => app.perform(actions.club.join),
};

/** Everything that an app tells while it runs the operations. After each, the next of `again` is installed once more. */
async function transcriptOf(listed: any[], operations: string[], again: any[] = []) {
  const told: unknown[] = [];
  const telling = (what: string, answer?: (given: any) => unknown) => (given: any) => {
    told.push([what, given.id ?? given.url, given.attributes]);
    return answer?.(given);
  };
  let host: unknown;
  const flags = memorySource({ club: true });
  const { app, logs } = startApp(listing([...listed, (given: unknown) => (host = given)]), {
    gates: {
      platform: { name: "web" },
      flags,
      toggles: memorySource({ club: true }),
      purchases: memorySource({ pro: true }),
      permissions: { get: () => "granted" },
    },
    confirm: telling("confirm", async ({ input }) => input.reason === "agreed"),
    presenterFor: telling("presenter", async () => ({})),
    remote: async () => ({ version: 1, ok: false, error: { code: "busy", message: "" } }),
    analytics: telling("analytics"),
    onActivity: telling("activity"),
    handlers: {
      "shop.empty": telling("handler", settled),
      "shop.pay": telling("handler", async ({ input, fail }) => input.card === "0000" && fail("declined")),
      "shop.show": telling("handler", ({ input }) => ({ page: input.page })),
    },
  });
  app.provide(() => ({ basket: "7" }));
  app.observe(({ type, action, input, outcome }: any) => told.push([type, action?.id, input, outcome]));
  const outcomes = operations.map((name, index) => {
    const outcome = OPERATIONS[name]!(app);
    if (name === "join") flags.set("club", !flags.get("club"));
    again[index]?.(host);
    return outcome;
  });
  return { outcomes: await Promise.all(outcomes), told, logged: logs.map(({ message }) => message) };
}

test("the manifest here names every extension that does something, and reaches each way to end", async () => {
  const builtIn = codegen.scalars;
  const others = [
    "assembleApp",
    "startApp",
    "assembleServerApp",
    "schemaShape",
    "merge",
    "compare",
    "isIn",
    "isOneOf",
    "matches",
    "member",
  ];
  const unused = Object.entries(codegen).filter(
    ([name, value]) => value !== builtIn && !others.includes(name) && !extensions.includes(value),
  );
  expect(unused).toEqual([]);
  const { outcomes } = await transcriptOf(extensions, [...Object.keys(OPERATIONS), "join"]);
  expect(outcomes.map(codeOf)).toEqual([
    "aborted",
    "not-confirmed",
    "ok",
    "ok",
    "inactive",
    "failed",
    "invalid-input",
    "ok",
    "no-route",
    "busy",
    "ok",
    "unavailable",
  ]);
});

test("extensions give the same app in any order, when repeated, and when installed again while calls run", async () => {
  const some = fc.array(fc.constantFrom(...extensions), { maxLength: 12 });
  const listed = some.chain((repeats) => {
    const all = [...extensions, ...repeats];
    return fc.shuffledSubarray(all, { minLength: all.length });
  });
  const operations = fc.array(fc.constantFrom(...Object.keys(OPERATIONS)), { maxLength: 12, size: "max" });
  await expectAlways(
    fc.asyncProperty(listed, operations, some, async (shuffled, names, again) => {
      expect(await transcriptOf(shuffled, names, again)).toEqual(await transcriptOf(extensions, names));
    }),
  );
});

test("an extension that is first installed after the app has run takes effect", async () => {
  let host: unknown;
  const later: any[] = [codegen.formats, codegen.masking, codegen.urlPatterns, codegen.urlScopes];
  const first = extensions.filter((each: unknown) => !later.includes(each));
  const { app } = startApp(listing([...first, (given: unknown) => (host = given)]));
  const inputs: unknown[] = [];
  app.observe(({ input }: any) => inputs.push(input));
  await OPERATIONS["pay with a bad address"]!(app);
  await OPERATIONS["empty by a link"]!(app);

  for (const install of later) install(host);
  expect(codeOf(await OPERATIONS["pay with a bad address"]!(app))).toBe("invalid-input");
  expect(inputs.at(-1)).toEqual({ card: "[masked]", email: "a" });
  expect(codeOf(await OPERATIONS["show"]!(app))).toBe("ok");
});

test.each([
  ["as generated", extensions],
  ["reversed", extensions.toReversed()],
])(
  "with extensions %s, a call that is not confirmed leaves the user's running call alone",
  async (_, listed) => {
    const work = deferred();
    const { app } = startApp(listing(listed), {
      confirm: () => false,
      presenterFor: () => ({}),
      handlers: { "shop.empty": () => work.promise },
    });
    const users = app.perform(actions.shop.empty);
    expect(codeOf(await app.perform(actions.shop.empty, {}, { source: "tool" }))).toBe("not-confirmed");
    work.resolve();
    expect(codeOf(await users)).toBe("ok");
  },
);
