import { runInNewContext } from "node:vm";
import { consoleOutput } from "actions-gen/runtime";
import { afterEach, describe, expect, test, vi } from "vitest";
import { codeOf, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  notes:
    actions:
      open: { input: { id: string } }
      close: { endsFeature: true }
    features:
      share:
        actions:
          begin:
          send: { id: send-note }
  contacts:
    actions:
      pick:
`);
const LEVELS = ["error", "warn", "info", "debug"];

afterEach(() => void vi.restoreAllMocks());

function start({ handlers, development: devLevel, production: prodLevel }: any = {}) {
  const development: any[] = [];
  const production: any[] = [];
  const logging = {
    development: { level: devLevel, outputs: [(event: unknown) => development.push(event)] },
    production: { level: prodLevel, outputs: [(event: unknown) => production.push(event)] },
  };
  const { app } = startApp(generated, { handlers, logging });
  /** The most talkative level that gets through. */
  function levelAt(topic: string, channel: "development" | "production" = "development") {
    const written = { development, production }[channel];
    written.length = 0;
    for (const level of LEVELS) app.logs(topic)[channel][level]("probe");
    return written.at(-1)?.level ?? "off";
  }
  return { app, development, production, levelAt };
}

function spyOnConsole() {
  const printed: string[] = [];
  for (const method of ["log", "info", "warn", "error"] as const) {
    vi.spyOn(console, method).mockImplementation((...parts) => void printed.push(parts.join(" ")));
  }
  return printed;
}

describe("channels", () => {
  test("by default only production is on, at warn, to the console", () => {
    const printed = spyOnConsole();
    const logs = startApp(generated, { logging: undefined }).app.logs("notes");
    for (const level of LEVELS) logs.production[level](`at ${level}`);
    expect(logs.development).toBeUndefined();
    expect(printed).toEqual([expect.stringContaining("at error"), expect.stringContaining("at warn")]);
  });

  test.each([
    [{ development: {} }, true],
    [{ development: undefined }, true],
    [{ development: {}, production: undefined }, false],
    [{}, false],
  ])("with %o, production is on: %s", (logging, isOn) => {
    expect(!!generated.createApp({ handlers: {}, logging }).logs("f").production).toBe(isOn);
  });

  test("a channel that is not configured is undefined in handlers too", async () => {
    const { app, calls } = startApp(generated, {
      logging: { development: { outputs: [] }, production: undefined },
    });
    await app.invoke("contacts.pick");
    expect([typeof calls[0].logs.development, calls[0].logs.production]).toEqual(["object", undefined]);
  });

  test("a lazy message is built once for all outputs, and not at all when dropped", () => {
    const [first, second, message] = [vi.fn(), vi.fn(), vi.fn(() => "built")];
    const { app } = startApp(generated, { logging: { production: { outputs: [first, second] } } });
    app.logs("notes").production.info(message);
    app.logs("notes").production.warn(message);
    expect(message).toHaveBeenCalledOnce();
    expect([first.mock.calls, second.mock.calls]).toMatchObject([
      [[{ message: "built" }]],
      [[{ message: "built" }]],
    ]);
  });

  test("an output or a message that throws is reported, and harms nothing else", async () => {
    const printed = spyOnConsole();
    const kept = vi.fn();
    const broken = () => JSON.parse("{");
    const { app } = startApp(generated, {
      logging: { production: { outputs: [broken, async () => broken(), kept] } },
      handlers: {
        "contacts.pick": ({ logs }: any) => [logs.production.warn(broken), logs.production.warn("fine")],
      },
    });
    expect(codeOf(await app.invoke("contacts.pick"))).toBe("ok");
    await settled();
    expect([kept.mock.calls.length, printed.length]).toEqual([1, 3]);
  });

  test("a level that does not exist is refused by name", () => {
    expect(() => start({ production: "verbose" })).toThrow("off, error, warn, info, debug");
    expect(() => start().app.logging.setLevel("production", "notes", "trace")).toThrow("off, error, warn");
  });
});

describe("events", () => {
  test("tell where the user is and how they got there; only development has the input", async () => {
    const say = ({ logs }: any) => [
      logs.development.warn("hello", { n: 1 }),
      logs.production.warn("hello", { n: 1 }),
    ];
    const { app, development, production } = start({ development: "warn", handlers: { "notes.open": say } });
    const window = app.session("window");
    for (const id of ["contacts.pick", "notes.share.begin", "notes.open(id: 7)"]) {
      await window.invoke(id, { source: "key" });
    }
    const event = {
      time: expect.closeTo(Date.now(), -5),
      level: "warn",
      message: "hello",
      fields: { n: 1 },
      session: "window",
      topic: "notes.open",
      activity: "notes.open",
      trail: ["contacts.pick", "notes.share.begin"],
      source: "key",
      userInitiated: true,
    };
    expect(production).toStrictEqual([{ ...event, channel: "production" }]);
    expect(development).toStrictEqual([{ ...event, channel: "development", input: { id: "7" } }]);
  });

  test("the topic is the feature's path whatever the id, and closed stacks leave the trail", async () => {
    const { app, development } = start();
    for (const id of ["notes.open(id: 7)", "notes.share.begin", "send-note"]) await app.invoke(id);
    const context = { topic: "notes.share.send", activity: "notes.share.begin" };
    expect(development.at(-1)).toMatchObject({ ...context, trail: ["notes.open"] });
    for (const id of ["notes.close", "send-note"]) await app.invoke(id);
    expect(development.at(-1)).toMatchObject({ ...context, trail: [] });
  });

  test("code outside actions logs under the activity it names, or else the feature's", async () => {
    const { app, production } = start();
    const logs = app.logs("notes");
    await app.invoke("notes.open(id: 7)");
    await app.invoke("contacts.pick");
    logs.production.warn("one");
    app.logs("sync.upload", "Nightly sync").production.warn("two");
    expect(production).toMatchObject([
      { topic: "notes", activity: "notes.open", userInitiated: false },
      { topic: "sync.upload", activity: "Nightly sync" },
    ]);
  });

  test("starts, finishes and refusals are written at development debug alone", async () => {
    const { app, development, production } = start({ production: "debug" });
    await app.invoke("contacts.pick");
    await app.invoke("notes.open");
    expect(development.map(({ level, topic, message }) => `${level} ${topic} ${message}`)).toEqual([
      "debug contacts.pick Started",
      "debug contacts.pick Finished",
      "debug notes.open Refused: Invalid input for notes.open: id is required",
    ]);
    expect(production).toEqual([]);
  });

  test("a failure is an error on both channels, with its cause", async () => {
    const handlers = { "contacts.pick": () => Promise.reject(new RangeError("none left")) };
    const { app, development, production } = start({ development: "error", handlers });
    await app.invoke("contacts.pick");
    const logged = [{ level: "error", fields: { cause: { name: "RangeError", message: "none left" } } }];
    expect([development, production]).toMatchObject([logged, logged]);
  });
});

describe("levels", () => {
  test("the nearest ancestor decides, on one channel", () => {
    const { app, levelAt } = start({ development: "warn" });
    app.logging.setLevel("development", "notes", "debug");
    app.logging.setLevel("development", "notes.share", "off");
    const topics = ["notes", "notes.open", "notes.share.send", "notesy", "contacts"];
    expect(topics.map((topic) => levelAt(topic))).toEqual(["debug", "debug", "off", "warn", "warn"]);
    expect(levelAt("notes", "production")).toBe("warn");
    app.logging.setLevel("development", "notes.share", undefined);
    expect(levelAt("notes.share.send")).toBe("debug");
  });

  test("a change reaches loggers that exist already, in every session", () => {
    const { app, production } = start({ production: "off" });
    const logs = app.session("job").logs("sync");
    app.logging.setLevel("production", "", "info");
    logs.production.info("heard");
    expect(production).toHaveLength(1);
  });

  test("focus narrows development to its topics at debug, hiding no errors and leaving production", () => {
    const { app, levelAt } = start({ development: "info" });
    const levels = () => ["notes.share.send", "notes.open", "sync.upload"].map((topic) => levelAt(topic));
    app.logging.focus("notes.share");
    const undo = app.logging.focus("sync");
    expect(levels()).toEqual(["debug", "error", "debug"]);
    expect(["notes.share", "contacts"].map((topic) => levelAt(topic, "production"))).toEqual([
      "warn",
      "warn",
    ]);
    undo();
    expect(levels()).toEqual(["debug", "error", "error"]);
    app.logging.defocus("notes.share");
    expect(levels()).toEqual(["info", "info", "info"]);
    app.logging.focus("sync");
    app.logging.resetFocus();
    expect(levels()).toEqual(["info", "info", "info"]);
  });
});

describe("awkward values", () => {
  function logged(fields: unknown) {
    const { app, production } = start();
    app.logs("notes").production.warn("value", fields);
    return JSON.parse(JSON.stringify(production[0].fields));
  }
  const loop: any = { name: "loop" };
  loop.self = loop;
  const twice = { n: 1 };

  test.each([
    ["a cycle", loop, { name: "loop", self: "[circular]" }],
    ["an object met twice", [twice, twice], [twice, twice]],
    ["a BigInt", 2n ** 70n, "1180591620717411303424"],
    [
      "what JSON lacks",
      [NaN, -Infinity, Symbol("s"), () => {}],
      ["NaN", "-Infinity", "Symbol(s)", "[function]"],
    ],
    ["a date", new Date(0), "1970-01-01T00:00:00.000Z"],
    ["an instance of a nameless class", new (class {})(), "Object"],
    [
      "an error from another realm",
      runInNewContext("new Error('far')"),
      expect.objectContaining({ message: "far" }),
    ],
    ["an instance", new Uint8Array(1e6), "Uint8Array"],
    [
      "a getter that throws",
      Object.defineProperty({}, "a", { enumerable: true, get: () => JSON.parse("{") }),
      "[unreadable]",
    ],
    ["a toJSON that throws", { toJSON: () => JSON.parse("{") }, { toJSON: "[function]" }],
    ["a member named __proto__", JSON.parse('{"__proto__":1}'), JSON.parse('{"__proto__":1}')],
  ])("%s", (_, value, expected) => {
    expect(logged({ value })).toEqual({ value: expected });
  });

  test("errors keep their causes, members and own fields", () => {
    const inner = Object.assign(new TypeError("inner"), { code: "E_INNER" });
    const { error } = logged(new Error("outer", { cause: new AggregateError([inner], "several") }));
    expect(error).toMatchObject({
      message: "outer",
      stack: expect.stringContaining("logging.test.ts"),
      cause: { message: "several", errors: [{ name: "TypeError", message: "inner", code: "E_INNER" }] },
    });
  });

  const nest = (depth: number, width: number) =>
    Array.from({ length: depth }).reduce(
      (inner) => Array.from({ length: width }, () => inner),
      "x".repeat(5000),
    );

  test.each([
    ["long", "x".repeat(1e7)],
    ["wide", nest(1, 1e5)],
    ["deep", nest(1e5, 1)],
    ["wide and deep", nest(50, 200)],
  ])("a value that is %s is cut short", (_, value) => {
    const text = JSON.stringify(logged({ value }));
    expect(text).toContain("…");
    expect(text.length).toBeLessThan(200_000);
  });
});

describe("the console output", () => {
  function print(work: (logger: any) => void, session = "main") {
    const printed = spyOnConsole();
    const { app } = startApp(generated, { logging: { production: { outputs: [consoleOutput] } } });
    work(app.session(session).logs("notes", "notes.open").production);
    return printed.join("\n");
  }

  test("writes one readable line", () => {
    expect(print((logger) => logger.warn("Disk is slow", { ms: 900 }))).toMatch(
      /^\d\d:\d\d:\d\d\.\d{3} WARN {2}\[main\] notes: Disk is slow \{"ms":900\} \(notes\.open\)$/,
    );
  });

  test.each(["\n", "\r", "\u2028", "\u0085", "\u001b[2K"])("%j in any text forges no line", (separator) => {
    const text = `a${separator}12:00:00.000 ERROR forged`;
    expect(print((logger) => logger.warn(text, { [text]: text }), text)).toMatch(/^[ -~]+$/);
  });

  test.each([0, 5000])("an error's message, %i characters longer, forges no frame", (padding) => {
    const error = new Error(`Lost\n    at forged (line)\n${"x".repeat(padding)}`);
    expect(print((logger) => logger.error("Lost", error))).not.toMatch(/^ +at forged/m);
  });

  test("puts an error's frames under the line", () => {
    const [line, ...frames] = print((logger) => logger.error("Lost", new Error("a\nb"))).split("\n");
    expect(line).toContain('"message":"a\\nb"');
    expect(frames[0]).toMatch(/^ +at .*logging\.test\.ts/);
    expect(frames.filter((frame) => !/^ +at /.test(frame))).toEqual([]);
  });
});
