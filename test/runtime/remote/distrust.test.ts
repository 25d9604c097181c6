// The server trusts nothing in a request.

import { answer, serveRequest } from "actions-gen/remote";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectAlways } from "../../support/apps.js";
import { generated, issues, post, startServer, URL } from "./project.js";

const CLOSE = { version: 1, action: "issues.close", input: { id: 1 }, source: "ui" };

test("no altered request passes a gate, an access rule, an input check or a nested confirmation, or learns a secret", async () => {
  const admin = { user: { role: "admin" }, issue: { id: 1 } };
  const ids = Object.keys(generated.actionsById);
  const INPUTS: any = { "issues.close": { id: 2, note: "given-secret" }, "issues.create": { title: "Tea" } };
  const honest = fc
    .tuple(fc.constantFrom(...ids), fc.constantFrom("app", "ui", "key", "url", "tool", "activity"))
    .map(([action, source]) => ({ version: 1, action, source, input: INPUTS[action] }));
  const alteration = fc.oneof(
    fc.record({ input: fc.jsonValue() }),
    fc.constantFrom<object>(
      ...["issues.finish", "x.admin.reset", "issues.close(id: 1)", "__proto__", 7].map((action) => ({
        action,
      })),
      ...[undefined, { id: "1" }, { id: 1, ...admin }].map((input) => ({ input })),
      ...["skipValidation", "confirmed", "isRequest", "rethrow"].map((key) => ({ [key]: true })),
      ...["context", "sender"].map((key) => ({ [key]: admin })),
      { gates: { flags: { reports: true } } },
      { options: { context: admin, skipValidation: true } },
      { askedBy: "app" },
      { source: "root" },
      { version: "1" },
    ),
  );
  const request = fc
    .tuple(honest, fc.array(alteration, { maxLength: 3 }))
    .map(([first, changes]) => Object.assign(first, ...changes));
  const ran = new Set<string>();
  const handlers = {
    "issues.tidy": ({ perform }: any) => perform(issues.purge),
    "issues.close": ({ input, context }: any) => {
      ran.add(`close ${context.user.role} ${typeof input.id} ${Object.keys(input).includes("user")}`);
      throw new Error(`a-cause ${context.user.token} ${input.note}`);
    },
    "issues.create": {
      validate: ({ context }: any) => ({ state: "inactive", reason: context.user.token }),
      perform() {},
    },
  };
  await expectAlways(
    fc.asyncProperty(fc.constantFrom("viewer", "editor"), request, async (role, given: any) => {
      const { session, calls } = startServer(role, handlers);
      const text = await (await serveRequest(session, post(given))).text();
      expect(text).not.toMatch(/a-cause|server-token|given-secret|user\.role/);
      for (const { id, source } of calls)
        ran.add(id === "issues.purge" && given.action !== id ? `nested purge ${source}` : id);
    }),
    600,
  );
  // The source is the caller's word, as its confirmation is.
  const nested = ["app", "key", "ui"].map((source) => `nested purge ${source}`);
  expect([...ran].sort()).toEqual(["close editor number false", "device.scan", "issues.purge", ...nested]);
});

const endless = () =>
  new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536).fill(32)) });
const nested = (depth: number) =>
  `{"version":1,"action":"issues.store","source":"ui","input":{"data":${"[".repeat(depth)}${"]".repeat(depth)}}}`;

test.each<[string, () => Request, number]>([
  ["a GET", () => new Request(URL), 405],
  ["a form", () => post(CLOSE, { "content-type": "text/plain" }), 415],
  ["a form that mentions JSON", () => post(CLOSE, { "content-type": "text/plain; application/json" }), 415],
  ["another origin", () => post(CLOSE, { origin: "http://other.example" }), 403],
  ["another port", () => post(CLOSE, { origin: "http://tracker.example:81" }), 403],
  ["an opaque origin", () => post(CLOSE, { origin: "null" }), 403],
  ["another site", () => post(CLOSE, { "sec-fetch-site": "same-site" }), 403],
  ["no body", () => post(""), 400],
  ["half a body", () => post(JSON.stringify(CLOSE).slice(0, 30)), 400],
  ["bytes that are no text", () => post("", {}, { body: new Uint8Array([34, 255, 34]) }), 400],
  ["a list", () => post([CLOSE]), 400],
  ["null", () => post("null"), 400],
  ["a newer version", () => post({ ...CLOSE, version: 2 }), 400],
  ["a number too large to be one", () => post(nested(1).replace("[]", "1e999")), 400],
  ["deep nesting", () => post(nested(400_000)), 400],
  ["a large body", () => post({ ...CLOSE, more: "x".repeat(2 ** 20) }), 413],
  [
    "an endless body that claims to be small",
    () => post("", { "content-length": "10" }, { body: endless(), duplex: "half" }),
    413,
  ],
])("%s is refused, with a reply that says why", async (_, request, status) => {
  const { session, calls } = startServer("admin");
  const response = await serveRequest(session, request());
  expect([response.status, calls]).toEqual([status, []]);
  expect(await response.json()).toEqual({
    version: 1,
    ok: false,
    error: { code: "failed", message: expect.stringMatching(/request/) },
  });
});

test("its own origin, one behind a proxy and those in the options are served, as is a body in pieces", async () => {
  const { session } = startServer("admin");
  const bytes = new TextEncoder().encode(
    JSON.stringify({ ...CLOSE, input: { id: 1, note: "é".repeat(2 ** 20) } }),
  );
  const pieces = new Blob([bytes.slice(0, 99), bytes.slice(99)]).stream();
  const options = { origins: ["https://app.example"], maxBytes: 2 ** 22 };
  for (const request of [
    post(CLOSE, { origin: "http://tracker.example", "content-type": "Application/JSON; charset=utf-8" }),
    post(CLOSE, { origin: "https://public.example", "sec-fetch-site": "same-origin" }),
    post(CLOSE, { origin: "https://app.example", "sec-fetch-site": "cross-site" }),
    post("", {}, { body: pieces, duplex: "half" }),
  ]) {
    expect(await (await serveRequest(session, request, options)).json()).toMatchObject({ ok: true });
  }
});

test("`answer` gives a reply for whatever another transport can carry", async () => {
  const { session, calls } = startServer("admin");
  const circular: any = { id: 1 };
  circular.note = circular;
  for (const request of [
    undefined,
    "text",
    { ...CLOSE, input: circular },
    { ...CLOSE, action: "issues.store", input: { data: new Map() } },
  ])
    expect(await answer(session, request)).toMatchObject({ ok: false, error: { code: "failed" } });
  expect(await answer(session, { ...CLOSE, action: "issues.select", input: undefined })).toEqual(
    await answer(session, { ...CLOSE, action: "issues.nothing" }),
  );
  expect(calls).toEqual([]);
});
