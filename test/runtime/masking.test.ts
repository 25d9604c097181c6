import { attachDebug, formatReport } from "actions-gen/debug";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate({
  "editor.ts": "export interface Editor { text: string }",
  "actions.yaml": `
types:
  Token: { $type: string, sensitive: true }
  Card:
    label: string
    number: { type: string, sensitive: true }
  Folder:
    key?: Token
    children?: Folder[]
context:
  card: Card
  editor: ./editor.js#Editor
features:
  account:
    actions:
      signIn:
        input:
          user: string
          password: { type: string, sensitive: true, minLength: 2, pattern: "^[^#]*$" }
        urls: /sign-in/:user
      reset:
        input: { token: Token }
        urls: /reset/:token
      update:
        input:
          note?: string
          pin?: { type: integer, sensitive: true }
          tokens?: Token[]
          cards?: Record<Card>
          payment?: Card | string
          folder?: Folder
          answers?: { type: Record<string>, sensitive: true }
      attach:
        input:
          editor: ./editor.js#Editor
`,
});
const { signIn, reset, update, attach } = generated.actions.account;
const SECRET = "hunter2";
const MASK = "[masked]";

/** Everything that is kept of the work, by every recorder there is. */
async function recordsOf(
  work: (app: any) => unknown,
  handler: (call: any) => unknown = () => {},
  hooks = {},
) {
  const { app } = startApp(generated, {
    ...hooks,
    handlers: Object.fromEntries(Object.keys(generated.actionsById).map((id) => [id, handler])),
    logging: { development: { outputs: [] }, production: { level: "debug", outputs: [] } },
  });
  const debug = attachDebug(app);
  const observed: unknown[] = [];
  app.observe(({ input, outcome }: any) =>
    observed.push(input, outcome?.error?.message, outcome?.error?.issues),
  );
  await work(app);
  const report = debug.report();
  return { ...report, text: JSON.stringify([report, observed]) + formatReport(report) };
}

describe("a sensitive field is masked", () => {
  const card = (number: string) => ({ label: "Work", number });
  const shapes = (secret: string) => ({
    "in a list": { tokens: [secret, secret] },
    "in a record": { cards: { work: card(secret) } },
    "in a union": { payment: card(secret) },
    "in a recursive type": { folder: { children: [{ children: [{ key: secret }] }] } },
    "where another field repeats it": { note: `it is ${secret}`, tokens: [secret] },
  });

  test.each(Object.entries(shapes(SECRET)))("%s", async (name, input) => {
    const { text, timeline } = await recordsOf((app) => app.perform(update, input));
    expect(timeline[0].input).toEqual((shapes(MASK) as any)[name]);
    expect(text).not.toContain(SECRET);
  });

  test("with its keys, when it is a whole object", async () => {
    const { timeline } = await recordsOf((app) => app.perform(update, { answers: { pet: "Rex" }, pin: 7 }));
    expect(timeline[0].input).toEqual({ answers: MASK, pin: MASK });
  });

  test("but not from the handler", async () => {
    const { app, calls } = startApp(generated);
    attachDebug(app);
    await app.perform(reset, { token: SECRET });
    expect(calls[0].input).toEqual({ token: SECRET });
  });
});

test.each<[string, string, (app: any) => unknown]>([
  ["a URL's path", "ok", (app) => app.open(`/reset/${SECRET}`)],
  ["a URL's query", "ok", (app) => app.open(`/sign-in/ann?password=${SECRET}`)],
  ["a URL with no route", "no-route", (app) => app.open(`/rest/${SECRET}`)],
  ["a malformed URL", "invalid-url", (app) => app.open(`/reset/${SECRET}%E0%A4%A`)],
  ["an identifier", "ok", (app) => app.invoke(`account.reset(token: ${SECRET})`)],
  ["a malformed identifier", "invalid-identifier", (app) => app.invoke(`account.reset("token": "${SECRET})`)],
  ["an unknown action's arguments", "unknown-action", (app) => app.invoke(`account.rest(token: ${SECRET})`)],
  [
    "an unknown action's input",
    "unknown-action",
    (app) => app.invoke("nothing", { input: { token: SECRET } }),
  ],
  [
    "a value that breaks its pattern",
    "invalid-input",
    (app) => app.perform(signIn, { user: "ann", password: `${SECRET}#` }),
  ],
  ["a misspelt field", "invalid-input", (app) => app.perform(signIn, { user: "ann", pasword: SECRET })],
  ["a value of the wrong shape", "invalid-input", (app) => app.perform(reset, { token: { value: SECRET } })],
  ["a value in place of the input", "invalid-input", (app) => app.perform(reset, SECRET)],
  ["a value in place of a list", "invalid-input", (app) => app.perform(update, { tokens: SECRET })],
  [
    "the key of a sensitive record",
    "invalid-input",
    (app) => app.perform(update, { answers: { [SECRET]: 1 } }),
  ],
])("a secret in %s is never recorded", async (_, result, work) => {
  const { text, timeline } = await recordsOf(work);
  expect(timeline.at(-1)?.result).toBe(result);
  expect(text).not.toContain(SECRET);
});

test("the error of a link that cannot be built does not quote the secret", () => {
  const link = () => startApp(generated).app.link(signIn, { user: "..", password: SECRET });
  expect(link).toThrow(/account\.signIn/);
  expect(link).not.toThrow(SECRET);
});

describe("a secret that a handler passes on is masked", () => {
  const password = `${SECRET} "&/é`;
  const fail = (cause: unknown) => Promise.reject(cause);

  test.each<[string, (call: any) => unknown]>([
    ["in a message", ({ input, logs }) => logs.production.info(`Trying ${input.password}`)],
    [
      "in fields",
      ({ input, logs }) => logs.production.info("Trying", { deep: [{ input }], [input.password]: 1 }),
    ],
    ["in an error", ({ input }) => fail(new Error(`Wrong: ${input.password}`))],
    ["in an error's cause", ({ input }) => fail(new Error("Wrong", { cause: new Error(input.password) }))],
    ["in a thrown string", ({ input }) => fail(input.password)],
    ["in a thrown object", ({ input }) => fail({ sent: input })],
    ["as JSON", ({ input }) => fail(new Error(JSON.stringify(input)))],
    ["in a query string", ({ input }) => fail(new Error(new URLSearchParams(input).toString()))],
    ["in a link", ({ input, session }) => fail(new Error(session.link(signIn, input)))],
    ["where a long text is cut", ({ input }) => fail(new Error(input.password.padStart(4005, "x")))],
  ])("%s", async (_, handler) => {
    const { text, logs } = await recordsOf((app) => app.perform(signIn, { user: "ann", password }), handler);
    expect(logs.filter(({ channel }) => channel === "production")).toHaveLength(1);
    expect(text).not.toContain(SECRET);
  });
});

describe("what a handler logs", () => {
  async function logged(input: object, pick: (call: any) => unknown, context = {}) {
    const { app, logs } = startApp(generated, {
      handlers: { "account.update": (call: any) => call.logs.production.warn("Seen", { value: pick(call) }) },
    });
    await app.perform(update, input, { context });
    return logs[0].fields.value;
  }

  test.each([
    ["one secret begins another", [SECRET, `${SECRET}-and-more`]],
    ["one secret is part of the mask", ["ask", SECRET]],
    ["it is far down a long list", Array.from({ length: 3000 }, (_, index) => `token-${index}`)],
  ])("is masked whole when %s", async (_, tokens) => {
    expect(await logged({ tokens }, () => `<${tokens.at(-1)}>`)).toBe(`<${MASK}>`);
  });

  test("is masked when the secret lies deeper than a record goes", async () => {
    const folder = Array.from({ length: 20 }).reduce((inner) => ({ children: [inner] }), { key: SECRET });
    expect(await logged({ folder }, () => `<${SECRET}>`)).toBe(`<${MASK}>`);
  });

  test("has a short secret masked under its own name, and left alone in other text", async () => {
    const value = await logged({ pin: 42 }, ({ input }) => ({ ...input, text: "42 items" }));
    expect(value).toEqual({ pin: MASK, text: "42 items" });
  });

  test("has the context's secrets and own types masked too", async () => {
    const context = { card: { label: "Work", number: SECRET }, editor: { text: "Dear diary" } };
    expect(await logged({}, (call) => [call.context, `<${SECRET}>`], context)).toEqual([
      { card: { label: "Work", number: MASK }, editor: "Editor" },
      `<${MASK}>`,
    ]);
  });

  test("is masked when the secret was taken out of the input before anything was logged", async () => {
    expect(await logged({ tokens: [SECRET] }, ({ input }) => input.tokens.pop())).toBe(MASK);
  });
});

describe("a value of the app's own type", () => {
  const editor = { text: SECRET };
  const logIt = ({ input, logs }: any) => logs.production.info("Attached", { to: input.editor });

  test("is recorded as its type's name", async () => {
    const { text, timeline, logs } = await recordsOf((app) => app.perform(attach, { editor }), logIt);
    expect([timeline[0].input, logs[1].fields]).toEqual([{ editor: "Editor" }, { to: "Editor" }]);
    expect(text).not.toContain(SECRET);
  });

  test("or as what describe says", async () => {
    const hooks = { describe: (value: any, type: string) => ({ type, length: value.text.length }) };
    const { timeline } = await recordsOf((app) => app.perform(attach, { editor }), logIt, hooks);
    expect(timeline[0].input).toEqual({ editor: { type: "Editor", length: 7 } });
  });

  test("and a describe that throws costs the call nothing", async () => {
    const hooks = { describe: () => JSON.parse("{") };
    const { text, timeline } = await recordsOf((app) => app.perform(attach, { editor }), logIt, hooks);
    expect(timeline[1].result).toBe("ok");
    expect(text).not.toContain(SECRET);
  });
});

describe("a call's secrets stay masked", () => {
  const credentials = { user: "ann", password: SECRET };
  const leak = () => {
    throw new Error(`bad ${SECRET}`);
  };

  test("in a nested action that is handed one", async () => {
    const { text, timeline } = await recordsOf(
      (app) => app.perform(signIn, credentials),
      ({ action, input, perform }) =>
        action === signIn ? perform(update, { note: input.password }) : leak(),
    );
    expect(timeline[1]).toMatchObject({ action: update.id, input: { note: MASK } });
    expect(text).not.toContain(SECRET);
  });

  test("in what onComplete or an observer throws, which is logged under the call's session", async () => {
    const { text, logs } = await recordsOf((app) => {
      const session = app.session("request");
      session.observe(leak);
      return session.perform(signIn, credentials, { onComplete: leak });
    });
    const errors = logs.filter(({ channel }) => channel === "production");
    const error = { session: "request", topic: signIn.id, fields: { cause: { message: `bad ${MASK}` } } };
    expect(errors).toMatchObject([error, error, error]);
    expect(text).not.toContain(SECRET);
  });

  test("in what validate throws while the action is only drawn", () => {
    const { app, logs } = startApp(generated, {
      handlers: { [signIn.id]: { validate: leak, perform() {} } },
    });
    app.validate(`${signIn.id}(user: ann, password: ${SECRET})`);
    app.list({ context: { card: { label: "Visa", number: SECRET } } });
    expect(logs.map(({ fields }) => fields.cause.message)).toEqual([`bad ${MASK}`, `bad ${MASK}`]);
  });
});
