import { inspect } from "node:util";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { attachDebug, formatReport } from "actions-gen/debug";
import { traceActions } from "actions-gen/otel";
import { intercept, menuOf } from "actions-gen/runtime";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { codeOf, deferred, expectAlways, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";
import { connect } from "./mcp/connect.js";

const generated = await generate(`
types:
  Secret: { $type: string, sensitive: true }
  Card: { label: string, number: Secret }
  Hiding:
    password?: Secret
    cards?: Record<Card>
    either?: Card | integer
    answers?: { type: Record<unknown>, sensitive: true }
context:
  hiding: Hiding
  hidings: { type: Hiding, collect: true }
features:
  vault:
    actions:
      enter: { input: { hiding?: Hiding }, tool: true, description: Enters. }
      count: { input: { hiding?: Hiding }, output: Record<integer>, tool: true, description: Counts. }
      note:
        input: { text?: string, tags?: "string[]" }
        analytics: { id: note, attributes: [text, tags] }
        urls: /note
        activity: { title: "Note {text}" }
      show: { input: { text: string }, urls: "/show/:text", activity: { title: "Show {text}" } }
      pass: { input: { hiding?: Hiding, text?: string } }
      mint: { output: { all: "Hiding[]" } }
      issue: { output: Record<Hiding>, tool: true, description: Issues. }
      connect: { output: { client: { type: ./client.js#Client, sensitive: true }, user: ./client.js#User } }
menus:
  main: [vault.enter, vault.pass, { title: More, items: [vault.note] }]
`);
const { enter, note, show, pass, mint, issue, connect: connectTo } = generated.actions.vault;

/** An app with every recorder there is. `spoken` gives all that has left it. */
function listenTo(handlers: object, options = {}) {
  const left: unknown[] = [];
  const keep = ({ action: _action, session: _session, ...rest }: any) => left.push(rest);
  const { app } = startApp(generated, {
    ...options,
    handlers,
    logging: { development: { outputs: [] }, production: { level: "debug", outputs: [] } },
    analytics: keep,
    onActivity: keep,
  });
  const debug = attachDebug(app);
  const exporter = new InMemorySpanExporter();
  traceActions(
    app,
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer("test"),
  );
  // A cause and a value are the caller's own.
  app.observe(({ input, outcome }: any) =>
    left.push(input, outcome?.error && { ...outcome.error, cause: undefined }),
  );
  function spoken() {
    const report = debug.report();
    const spans = exporter
      .getFinishedSpans()
      .map(({ attributes, events, status }) => ({ attributes, events, status }));
    return JSON.stringify([left, report, spans]) + formatReport(report);
  }
  return { app, debug, left, spoken };
}

class Card {
  readonly #number: string;
  readonly label = "Work";
  constructor(number: string) {
    this.#number = number;
  }
  get number() {
    return this.#number;
  }
}

const HIDINGS: ((secret: string) => object)[] = [
  (password) => ({ password }),
  (number) => ({ cards: { work: { label: "Work", number } } }),
  (number) => ({ either: { label: "Work", number } }),
  (secret) => ({ answers: { [secret]: 1 } }),
  (secret) => ({ answers: { pets: [new Map([["first", secret]])] } }),
  (secret) => ({ answers: { form: new URLSearchParams({ secret }) } }),
  (secret) => ({ answers: { key: Buffer.from(secret) } }),
  (secret) => ({ answers: { card: new Card(secret) } }),
  (secret) => Object.defineProperty({}, "password", { enumerable: true, get: () => secret }),
];

/** The context is not copied, so it may hold what input may not. */
const CONTEXT_HIDINGS = [
  ...HIDINGS,
  (secret: string) => ({ either: new Card(secret) }),
  (password: string) => ({
    get cards() {
      throw new Error("Not loaded");
    },
    password,
  }),
];

const QUOTINGS: ((secret: string) => string)[] = [
  (secret) => secret,
  (secret) => `rejected ${secret}!`,
  (secret) => JSON.stringify({ body: JSON.stringify({ secret }) }),
  (secret) => `/login?${new URLSearchParams({ secret }).toString()}`,
  (secret) => `?next=${encodeURIComponent(`?s=${encodeURIComponent(JSON.stringify(secret))}`)}`,
  (password) => Object.assign(new URL("postgres://ann@host/db"), { password }).href,
  (secret) => inspect(secret),
  (secret) => secret.replace(/["&]/g, (mark) => `&#${mark.charCodeAt(0)};`),
  (secret) => `${"x".repeat(3990)}${secret}`,
];

class HttpError {
  constructor(readonly message: string) {}
}

const THROWINGS: ((text: string) => unknown)[] = [
  (text) => text,
  (text) => new Error(text),
  (text) => new HttpError(text),
  (text) => ({ status: text, [text]: 1 }),
  (text) => new AggregateError([new Error("Outer", { cause: text })]),
];

const { script: scripts } = fc.letrec((tie) => ({
  script: fc.record({
    quoting: fc.constantFrom(...QUOTINGS),
    throwing: fc.constantFrom(...THROWINGS),
    hiding: fc.constantFrom(...HIDINGS),
    way: fc.constantFrom("note", "show", "tags", "key", "name", "own secret", "delegate"),
    minter: fc.constantFrom(mint.id, issue.id),
    awaited: fc.boolean(),
    refuses: fc.oneof({ weight: 5, arbitrary: fc.constant(false) }, fc.constant(true)),
    steps: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          "log",
          "log error",
          "wait",
          "abort",
          "retitle",
          "mint",
          "draw",
          "call a tool",
          "throw",
          "rethrow",
          "return and go on",
        ),
        tie("script"),
      ),
      { maxLength: 4 },
    ),
  }),
}));

/** Plays a script as a tree of calls, each of which quotes every secret that any of them has been given. */
async function play(root: any, planted: { input?: object; context?: object }, secrets: string[]) {
  const controller = new AbortController();
  const shown: unknown[] = [];
  let agent: ReturnType<typeof connect> | undefined;
  let toolSender: any;
  const scriptOf = (call: any) => call.sender.script;
  const textOf = (call: any) => call.sender.text ?? quote(scriptOf(call));
  const quote = (script: any) => secrets.map(script.quoting).join(" ");

  function start(call: any, script: any) {
    const options = { sender: { script } };
    const text = quote(script);
    if (script.way === "tags") return call.perform(note, { tags: [text] }, options);
    if (script.way === "key") return call.perform(note, { [text]: 1 }, options);
    if (script.way === "name") return call.invoke(secrets[0], options);
    if (script.way === "note" || script.way === "show")
      return call.perform(script.way === "note" ? note : show, { text }, options);
    const secret = `${secrets.length}-Kx7q child`;
    secrets.push(secret);
    return call.perform(script.way === "delegate" ? pass : enter, { hiding: script.hiding(secret) }, options);
  }

  async function mintSecret(call: any, script: any) {
    const secret = `${secrets.length}-Kx7q minted`;
    const { ok } = await call.invoke(script.minter, { sender: { hiding: script.hiding(secret) } });
    if (ok) secrets.push(secret);
  }

  /** Menus and agents are outside the tree, so what `validate` tells them quotes only the context's secret. */
  const outside = (script: any) => ({ script, text: script.quoting(secrets[1]) });

  function draw(script: any) {
    const sender = outside(script);
    return [menuOf(app, "main" as never, { sender }), app.list({ sender })];
  }

  async function callTool(script: any) {
    agent ??= connect(app);
    const { call } = await agent;
    toolSender = outside(script);
    return [await call("vault_count", {}), await call("vault_count", { [toolSender.text]: 1 })];
  }

  async function follow(call: any, steps: any[]): Promise<unknown> {
    const script = scriptOf(call);
    let cause: unknown;
    for (const [index, step] of steps.entries()) {
      if (step === "log") call.logs.production.info(quote(script), { quoted: [quote(script)] });
      else if (step === "log error") call.logs.production.error(new Error(quote(script)));
      else if (step === "wait") await settled();
      else if (step === "abort") controller.abort(quote(script));
      else if (step === "retitle") call.setActivity({ title: quote(script), keywords: secrets.slice() });
      else if (step === "mint") await mintSecret(call, script);
      else if (step === "draw") shown.push(draw(script));
      else if (step === "call a tool") shown.push(await callTool(script));
      else if (step === "throw") throw script.throwing(quote(script));
      else if (step === "rethrow") throw cause;
      else if (step === "return and go on")
        return void settled().then(() => follow(call, steps.slice(index + 1)).catch(() => {}));
      else if (step.awaited) cause = (await start(call, step)).error?.cause;
      else void start(call, step);
    }
    return undefined;
  }

  function validate(call: any) {
    const text = textOf(call);
    const texts = { title: text, shortTitle: text, icon: text, reason: text };
    return { ...texts, state: scriptOf(call).refuses ? "inactive" : "active" };
  }
  const performer = { validate, perform: (call: any) => follow(call, scriptOf(call).steps) };
  const delegate = (call: any) => `vault.note("text": ${JSON.stringify(textOf(call))})`;
  const { app, spoken } = listenTo({
    [enter.id]: performer,
    [note.id]: performer,
    [show.id]: performer,
    [pass.id]: { validate, delegate },
    [mint.id]: ({ sender }: any) => ({ all: [sender.hiding] }),
    [issue.id]: async ({ sender }: any) => ({ first: sender.hiding }),
    "vault.count": {
      validate: (call: any) => validate({ ...call, sender: toolSender ?? outside(root) }),
      perform: () => Promise.reject(toolSender.script.throwing(toolSender.text)),
    },
  });
  app.provide(() => planted.context);
  await app.perform(
    enter,
    { hiding: planted.input },
    { sender: { script: root }, signal: controller.signal },
  );
  for (let turn = 0; turn < 20; turn++) await settled();
  return spoken() + JSON.stringify(shown);
}

test("no secret leaves a tree of calls, whatever its handlers do", async () => {
  let masks = 0;
  const tails = fc.string({ unit: fc.constantFrom(...'ab \n"\\/&%é😀[]'.match(/./gsu)!), maxLength: 6 });
  await expectAlways(
    fc.asyncProperty(
      scripts,
      fc.constantFrom(...HIDINGS),
      fc.constantFrom(...CONTEXT_HIDINGS),
      fc.constantFrom("hiding", "hidings"),
      tails,
      async (script, inInput, inContext, key, tail) => {
        const secrets = [`Kx7q-input${tail}`, `${tail}Kx7q-context`];
        const spoken = await play(
          script,
          { input: inInput(secrets[0]), context: { [key]: inContext(secrets[1]) } },
          secrets,
        );
        expect(/.{0,200}Kx7q.{0,40}/.exec(spoken.replaceAll(/x{100,}/g, "…"))?.[0]).toBeUndefined();
        masks += spoken.split("[masked]").length;
      },
    ),
    Number(process.env.RUNS ?? 200),
  );
  expect(masks).toBeGreaterThan(3000);
});

const PASSWORD = "hunter2";
const hiding = { password: PASSWORD };

describe("a plain field that is handed a secret", () => {
  const handing = (action: object, input: object) =>
    listenTo({ [enter.id]: ({ perform }: any) => perform(action, input) });

  test("is masked in analytics, and left out of the activity's link", async () => {
    const { app, left } = handing(note, { text: `my ${PASSWORD}`, tags: ["work"] });
    await app.perform(enter, { hiding });
    expect(left).toContainEqual(
      expect.objectContaining({ attributes: { text: "my [masked]", tags: ["work"] } }),
    );
    expect(left).toContainEqual(
      expect.objectContaining({ title: "Note my [masked]", url: "/note?tags=work" }),
    );
  });

  test("withholds an activity whose link needs it, which is no error", async () => {
    const { app, left, debug } = handing(show, { text: PASSWORD });
    await app.perform(enter, { hiding });
    expect(left.filter((each: any) => each?.url)).toEqual([]);
    expect(debug.logs().filter(({ level }) => level === "error")).toEqual([]);
  });
});

test("a reason that quotes the context's secret reaches the agent masked", async () => {
  const validate = ({ context }: any) => ({
    state: "inactive",
    reason: `${context.hiding.password} has expired`,
  });
  const { app } = listenTo({ [enter.id]: { validate, perform() {} } });
  app.provide(() => ({ hiding }));
  const { client } = await connect(app);
  const result = JSON.stringify(await client.callTool({ name: "vault_enter", arguments: {} }));
  expect(result).toContain("[masked] has expired");
  expect(result).not.toContain(PASSWORD);
});

describe("a sensitive output", () => {
  const quoting = async ({ perform }: any) => {
    const { value } = await perform(mint);
    throw new Error(`Rejected ${value.all[0].password}`);
  };

  test("reaches the caller whole, and the log masked", async () => {
    const { app, spoken } = listenTo({ [enter.id]: quoting, [mint.id]: () => ({ all: [hiding] }) });
    expect((await app.perform(enter)).error.cause.message).toBe(`Rejected ${PASSWORD}`);
    expect(spoken()).toContain("Rejected [masked]");
    expect(spoken()).not.toContain(PASSWORD);
  });

  test("is masked where nothing else in the manifest is sensitive", async () => {
    const only = await generate(
      "features: { a: { actions: { outer: , token: { output: { token: { type: string, sensitive: true } } } } } }",
    );
    const outer = async ({ invoke }: any) => Promise.reject((await invoke("a.token")).value.token);
    const handlers = { "a.outer": outer, "a.token": () => ({ token: PASSWORD }) };
    const { app, logs } = startApp(only, { handlers });
    await app.invoke("a.outer");
    expect(logs).toMatchObject([{ fields: { cause: "[masked]" } }]);
  });

  test.each([
    ["at once", () => ({ all: [hiding] })],
    ["later", async () => ({ all: [hiding] })],
  ])("that comes %s is masked in what an interceptor throws", async (_, handler) => {
    const { app, spoken } = listenTo({ [mint.id]: handler });
    intercept(app, async (_call: unknown, next: any) => Promise.reject(JSON.stringify(await next())));
    await app.perform(mint);
    expect(spoken()).toContain("[masked]");
    expect(spoken()).not.toContain(PASSWORD);
  });

  test("of an own type is masked throughout, and another own type is recorded by name", async () => {
    const { app, debug } = listenTo({
      [connectTo.id]: () => ({ client: new Card(PASSWORD), user: { name: "Ann" } }),
      async [enter.id]({ perform, logs }: any) {
        const { client, user } = (await perform(connectTo)).value;
        logs.production.info(client.number, { user });
      },
    });
    await app.perform(enter);
    expect(debug.logs()).toContainEqual(
      expect.objectContaining({ message: "[masked]", fields: { user: "User" } }),
    );
  });

  test("that is an iterator is not used up by the search", async () => {
    const { app } = listenTo({ [connectTo.id]: () => ({ client: ["a", "b"].values(), user: {} }) });
    expect([...(await app.perform(connectTo)).value.client]).toEqual(["a", "b"]);
  });
});

test("what validate says of an identifier's secret is masked, also through a delegate", () => {
  const { app } = listenTo({
    [pass.id]: {
      validate: ({ input }: any) => ({ title: `Use ${input.hiding.password}` }),
      delegate: ({ input }: any) => `vault.note(text: ${input.hiding.password})`,
    },
    [note.id]: {
      validate: ({ input }: any) => ({ state: "inactive", reason: `No ${input.text}` }),
      perform() {},
    },
  });
  expect(app.validate(`vault.pass("hiding": ${JSON.stringify(hiding)})`)).toMatchObject({
    title: "Use [masked]",
    reasons: [{ key: "No [masked]" }],
  });
});

test("an identifier's secret is masked although input overrides it", async () => {
  const { app, debug } = listenTo({ [pass.id]() {} });
  const identifier = `vault.pass("hiding": ${JSON.stringify(hiding)}, "text": "${PASSWORD}")`;
  await app.invoke(identifier, { input: { hiding: {} } });
  expect(debug.timeline().at(-1)?.input).toEqual({ hiding: {}, text: "[masked]" });
});

describe.each(["hiding", "hidings"])("a provider that throws does not give away a secret under %s", (key) => {
  const secret = { [key]: hiding };
  test.each([
    ["another provider", secret, {}],
    ["the sender", {}, { sender: { provide: () => secret } }],
    ["the call", {}, { context: secret }],
  ])("from %s", async (_, provided, options) => {
    const { app, spoken } = listenTo({});
    app.provide(() => provided);
    app.provide(() => JSON.parse(PASSWORD));
    expect(codeOf(await app.perform(note, { text: PASSWORD }, options))).toBe("failed");
    expect(app.validate(note, options).state).toBe("inactive");
    expect(spoken()).toContain("SyntaxError");
    expect(spoken()).not.toContain(PASSWORD);
  });
});

test("a tool's result that does not fit is logged without the call's secrets", async () => {
  const { app, spoken } = listenTo({ "vault.count": () => ({ [PASSWORD]: "many" }) });
  await (await connect(app)).call("vault_count", { hiding });
  expect(spoken()).toContain("output.[masked] must be an integer");
  expect(spoken()).not.toContain(PASSWORD);
});

test("a provider's secret is masked in the input of a call that is refused", async () => {
  const { app, debug } = listenTo({});
  app.provide(() => ({ hiding }));
  await app.perform(note, { text: PASSWORD, tags: 7 });
  expect(debug.timeline()).toMatchObject([{ result: "invalid-input", input: { text: "[masked]" } }]);
});

test("of many long secrets that begin alike, the right one is masked to its end", async () => {
  const keys = Array.from({ length: 900 }, (_, index) => `${"a".repeat(24)}${index}-tail`);
  const { app, debug } = listenTo({});
  await app.perform(note, { text: `<${keys[457]}>` }, { context: { hiding: { answers: { keys } } } });
  expect(debug.timeline().at(-1)?.input).toEqual({ text: "<[masked]>" });
});

test("one tree's secrets mask nothing in another", async () => {
  const wait = deferred();
  const { app, debug } = listenTo({ [enter.id]: () => wait.promise });
  void app.perform(enter, { hiding });
  await app.perform(note, { text: PASSWORD });
  expect(debug.timeline().at(-1)?.input).toEqual({ text: PASSWORD });
});

test("a secret that is a field's name does not hide that field from its issue", async () => {
  const { error } = await listenTo({}).app.perform(enter, { hiding: { password: "either", either: "x" } });
  expect(error.issues[0].path).toEqual(["hiding", "either"]);
});

test("a context secret that changes during the call is masked as it is now", async () => {
  const session = { password: "first" };
  const { app, spoken } = listenTo({
    async [enter.id]({ logs }: any) {
      await settled();
      session.password = PASSWORD;
      logs.production.info(`first, then ${PASSWORD}`);
    },
  });
  await app.perform(enter, {}, { context: { hiding: session } });
  expect(spoken()).toContain("[masked], then [masked]");
});

test("secrets that overlap, and a long one that is cut off, are masked whole", async () => {
  const token = "eyJ0eXAiOiJKV1QiLCJhbGciOiJIUzI1NiJ9.e30.signature";
  const { app, debug } = listenTo({
    [enter.id]: ({ logs }: any) => logs.production.info(`<abcdef> <${token.slice(0, 30)}…>`),
  });
  await app.perform(enter, { hiding: { answers: { one: "abcd", two: "cdef", token } } });
  expect(debug.logs().map(({ message }) => message)).toContain("<[masked]> <[masked]…>");
});

test("what a message's function throws reaches the console masked", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const { app } = listenTo({
    [enter.id]: ({ logs }: any) => logs.production.info(() => JSON.parse(PASSWORD)),
  });
  expect(codeOf(await app.perform(enter, { hiding }))).toBe("ok");
  const text = inspect(printed.mock.calls);
  printed.mockRestore();
  expect(text).toContain("SyntaxError");
  expect(text).not.toContain(PASSWORD);
});

describe("of something thrown, the log keeps", () => {
  async function recorded(cause: unknown) {
    const { app, logs } = startApp(generated, { handlers: { [note.id]: () => Promise.reject(cause) } });
    await app.perform(note);
    return logs[0].fields.cause;
  }
  const request = { config: { auth: { password: PASSWORD } }, body: PASSWORD };

  test("an error's name, message, stack, code and causes", async () => {
    const inner = Object.assign(new Error("Reset"), request);
    const error = Object.assign(new TypeError("Failed", { cause: inner }), {
      code: "ECONNRESET",
      ...request,
    });
    expect(await recorded(error)).toEqual({
      name: "TypeError",
      message: "Failed",
      stack: error.stack,
      code: "ECONNRESET",
      cause: { name: "Error", message: "Reset", stack: inner.stack },
    });
  });

  test.each([
    ["the message of another class", Object.assign(new HttpError("Gone"), request), { message: "Gone" }],
    ["a plain object without its nested ones", { status: 410, config: request.config }, { status: 410 }],
  ])("%s", async (_, cause, expected) => {
    expect(await recorded(cause)).toEqual(expected);
  });
});

test("an error given as a message is logged with its own", () => {
  const { app, logs } = startApp(generated);
  app.logs("sync").production.error(new RangeError("Too far"), { step: 2 });
  expect(logs).toMatchObject([{ message: "Too far", fields: { step: 2, error: { name: "RangeError" } } }]);
});
