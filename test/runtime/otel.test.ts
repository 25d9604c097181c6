import { context, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { traceActions } from "actions-gen/otel";
import { intercept } from "actions-gen/runtime";
import { afterEach, beforeEach, expect, test } from "vitest";
import { codeOf, deferred, settled, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
features:
  shop:
    actions:
      checkout:
      pay:
        input:
          card?: { type: string, sensitive: true }
        queue: { name: bank, shared: true }
      ship: { errors: { away: Nobody is home } }
  beta:
    constraints: { flag: beta }
    actions:
      run:
`);
const { checkout, pay, ship } = generated.actions.shop;

beforeEach(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()));
afterEach(() => context.disable());

function start(handlers = {}, options = {}) {
  const exporter = new InMemorySpanExporter();
  const tracer = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer(
    "test",
  );
  const { app, logs } = startApp(generated, { handlers });
  const spans = () => exporter.getFinishedSpans();
  const nameOf = (id?: string) => spans().find((span) => span.spanContext().spanId === id)?.name ?? "root";
  const family = () =>
    spans()
      .map((span) => `${nameOf(span.parentSpanContext?.spanId)} > ${span.name}`)
      .sort();
  return { app, logs, tracer, spans, family, stop: traceActions(app, tracer, options) };
}

const payThenShip = async ({ perform }: any) => [await perform(pay), await perform(ship)];

test("a span says who did what and how it ended, without the input", async () => {
  const { app, spans } = start();
  await app.session("request 1").perform(pay, { card: "4242" }, { source: "tool" });
  expect(spans()).toMatchObject([{ name: "shop.pay", status: { code: SpanStatusCode.UNSET } }]);
  expect(spans()[0].attributes).toEqual({
    "action.id": "shop.pay",
    "action.feature": "shop",
    "action.activity": "shop.pay",
    "action.session": "request 1",
    "action.source": "tool",
    "action.user_initiated": false,
    "action.result": "ok",
  });
});

test("a synchronous handler still finishes before the call returns, and a slow one keeps its span open", async () => {
  const wait = deferred();
  const { app, spans } = start({ "shop.pay": () => wait.promise });
  const slow = app.perform(pay);
  void app.perform(ship);
  expect(spans().map(({ name }) => name)).toEqual(["shop.ship"]);
  wait.resolve("paid");
  expect([await slow, spans().length]).toEqual([{ ok: true, value: "paid" }, 2]);
});

test("nested actions and the handler's own spans are children, under the caller's span", async () => {
  const { app, tracer, family } = start({
    "shop.checkout": payThenShip,
    "shop.pay": () => settled().then(() => tracer.startSpan("bank").end()),
  });
  await tracer.startActiveSpan("http", (span) => app.perform(checkout).then(() => span.end()));
  expect(family()).toEqual([
    "http > shop.checkout",
    "root > http",
    "shop.checkout > shop.pay",
    "shop.checkout > shop.ship",
    "shop.pay > bank",
  ]);
});

test("a delegate's target is its child", async () => {
  const { app, family } = start({ "shop.checkout": { delegate: () => "shop.ship" }, "shop.ship": settled });
  await app.perform(checkout);
  expect(family()).toEqual(["root > shop.checkout", "shop.checkout > shop.ship"]);
});

test("a call that waited in a queue stays in its own request's trace", async () => {
  const { app, tracer, family } = start({ "shop.pay": settled });
  const request = (name: string) =>
    tracer.startActiveSpan(name, (span) =>
      app
        .session(name)
        .perform(pay)
        .then(() => span.end()),
    );
  await Promise.all([request("first"), request("second")]);
  expect(family()).toEqual(["first > shop.pay", "root > first", "root > second", "second > shop.pay"]);
});

test("contextOf keeps the family together where no context manager does", async () => {
  context.disable();
  const contextOf = (span: any) => trace.setSpan(context.active(), span);
  const { app, family } = start(
    { "shop.checkout": payThenShip, "shop.ship": ({ invoke }: any) => invoke("beta.run") },
    { contextOf },
  );
  await app.perform(checkout);
  expect(family()).toEqual([
    "root > shop.checkout",
    "shop.checkout > shop.pay",
    "shop.checkout > shop.ship",
    "shop.ship > beta.run",
  ]);
});

function decline({ input }: any): never {
  throw new RangeError(`Declined ${input.card}`);
}

test.each([
  ["throws", decline],
  ["rejects", async (call: any) => decline(call)],
])("a handler that %s marks its span as an error, with secrets masked", async (_, handler) => {
  const { app, spans, logs } = start({ "shop.pay": handler });
  expect(codeOf(await app.perform(pay, { card: "4242-4242" }))).toBe("failed");
  const [{ status, events }] = spans();
  expect(status).toEqual({
    code: SpanStatusCode.ERROR,
    message: "shop.pay failed: RangeError: Declined [masked]",
  });
  expect(events).toMatchObject([
    { attributes: { "exception.type": "RangeError", "exception.message": "Declined [masked]" } },
  ]);
  expect(JSON.stringify(events)).not.toContain("4242-4242");
  expect([spans().length, logs.length]).toEqual([1, 1]);
});

test("refusals and aborts have spans, which are not errors", async () => {
  const { app, spans } = start({ "shop.ship": () => deferred().promise });
  await app.invoke("beta.run");
  await app.invoke("whatever.was.typed");
  void app.perform(ship);
  app.close();
  expect(
    spans().map(({ name, attributes, status }) => [name, attributes["action.result"], status.code]),
  ).toEqual([
    ["beta.run", "unavailable", SpanStatusCode.UNSET],
    ["unknown action", "unknown-action", SpanStatusCode.UNSET],
    ["shop.ship", "aborted", SpanStatusCode.UNSET],
  ]);
});

test("filter leaves actions out", async () => {
  const { app, family } = start(
    { "shop.checkout": payThenShip },
    { filter: (action: any) => action !== pay },
  );
  await app.perform(checkout);
  await app.perform(pay, { wrong: true });
  expect(family()).toEqual(["root > shop.checkout", "shop.checkout > shop.ship"]);
});

test("stopping starts no more spans, ends the open ones, and leaves another tracer working", async () => {
  const wait = deferred();
  const { app, spans, stop } = start({ "shop.pay": () => wait.promise });
  const other = start();
  traceActions(app, other.tracer);
  const slow = app.perform(pay);
  stop();
  await app.perform(ship);
  wait.resolve();
  await slow;
  expect(spans().map(({ name }) => name)).toEqual(["shop.pay"]);
  expect(other.spans().map(({ name }) => name)).toEqual(["shop.ship", "shop.pay"]);
});

test("a tracer that throws is logged, and the handler runs once", async () => {
  const { app, calls, logs } = startApp(generated);
  traceActions(app, { startActiveSpan: () => JSON.parse("{") } as any);
  expect([codeOf(await app.perform(ship)), calls.length, logs.length]).toEqual(["ok", 1, 1]);
});

test("inside an interceptor that retries, each attempt has a span, and none stays open", async () => {
  let attempts = 0;
  const { app, tracer, spans, stop } = start({
    "shop.ship": () => (++attempts < 2 ? Promise.reject(new Error("No van")) : 1),
  });
  stop();
  intercept(app, (_, next) => Promise.resolve(next()).catch(next));
  traceActions(app, tracer);
  await app.perform(ship);
  expect(spans().map(({ attributes }) => attributes["action.result"])).toEqual(["retried", "ok"]);
});

test("a call that an outer interceptor answers itself still has a span", async () => {
  const { app, tracer, spans, stop } = start();
  stop();
  intercept(app, () => "cached");
  traceActions(app, tracer);
  await app.perform(ship);
  expect(spans().map(({ name }) => name)).toEqual(["shop.ship"]);
});

test("what rethrow claims is no error on the span", async () => {
  const { tracer, spans } = start();
  const { app } = startApp(generated, {
    handlers: { "shop.ship": () => Promise.reject("redirect") },
    rethrow: () => true,
  });
  traceActions(app, tracer);
  await expect(app.perform(ship)).rejects.toBe("redirect");
  expect(spans()).toMatchObject([{ status: { code: SpanStatusCode.UNSET }, events: [] }]);
});

test("a queued call that is aborted from another trace stays in its own", async () => {
  const { app, tracer, family } = start({ "shop.pay": () => deferred().promise });
  const controller = new AbortController();
  void app.perform(pay);
  tracer.startActiveSpan(
    "request",
    (span) => (void app.perform(pay, {}, { signal: controller.signal }), span.end()),
  );
  tracer.startActiveSpan("canceller", (span) => (controller.abort(), span.end()));
  await settled();
  expect(family()).toEqual(["request > shop.pay", "root > canceller", "root > request"]);
});

test.each([
  [new RangeError("Too far"), "RangeError"],
  ["Too far", "_OTHER"],
])("a failed span has the type of its error: %s", async (cause, type) => {
  const { app, spans } = start({ "shop.ship": () => Promise.reject(cause) });
  await app.perform(ship);
  expect(spans()[0].attributes["error.type"]).toBe(type);
});

test("a declared error is named on the span, and is no error", async () => {
  const { app, spans } = start({ "shop.ship": ({ fail }: any) => fail("away") });
  await app.perform(ship);
  expect(spans()).toMatchObject([
    {
      attributes: { "action.result": "failed", "action.declared": "away" },
      status: { code: SpanStatusCode.UNSET },
      events: [],
    },
  ]);
});
