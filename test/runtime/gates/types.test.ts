import { beforeAll, describe, expect, test } from "vitest";
import { COMPILERS, createProject } from "../../support/project.js";

const MANIFEST = `
products:
  pro: { kind: subscription, id: com.example.pro }
features:
  free:
    actions:
      open:
        input: { id: string, mode: { type: [view, edit], default: view } }
        analytics: { id: opened, attributes: [mode] }
      close: { analytics: { id: closed } }
  paid:
    constraints: { flag: beta, purchase: pro, permissions: camera, platforms: { web: any } }
    actions:
      share: { input: { id: string }, output: number }
    features:
      child:
        actions:
          run:
`;

const PRELUDE = `
import type { GrantedRequest } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { actions, createApp, registry } from "./generated/index.js";
import type { ActionFunction, App, AppOptions, AppTypes, Handlers } from "./generated/index.js";
declare const app: App;
declare const handlers: Handlers;
declare const gates: AppOptions["gates"];
const { free, paid } = actions;
`;

const ACCEPTED = [
  'const request = app.request(paid.share); if (request.ok) request.perform({ id: "7" }).then((outcome) => outcome.ok && outcome.value.toFixed()); else request.availability.reasons;',
  "const request = app.request(paid.child.run); if (request.ok) request.perform();",
  "const request = app.request(free.close); if (request.ok) request.perform();",
  'createApp({ handlers, gates: { ...gates, flags: { get: (key: "beta") => true } } });',
  'createApp({ handlers, gates, analytics: (report) => report.id === "opened" && (report.attributes.mode satisfies "view" | "edit") });',
  'app.authorize("paid", { begin: (names) => names satisfies "camera"[] });',
  'const test = createTestApp(registry, { flags: { beta: true }, handlers: { "paid.share": ({ input }) => input.id.length } }); test.app satisfies App; test.purchases.set("com.example.pro", 2); test.callsOf(free.open)[0]?.input.mode.length;',
];

const CONDITIONAL = /belongs to a conditional feature: use request/;

const REFUSED: [string, RegExp][] = [
  ['app.perform(paid.share, { id: "7" });', CONDITIONAL],
  ['app.perform(paid.share, { id: "7" }, {});', CONDITIONAL],
  ["app.perform(paid.child.run);", CONDITIONAL],
  ['app.session("window").perform(paid.child.run);', CONDITIONAL],
  ['const handler: ActionFunction<"free.close"> = ({ perform }) => perform(paid.child.run);', CONDITIONAL],
  ["app.perform(Math.random() ? free.close : paid.child.run);", CONDITIONAL],
  ["app.perform({ ...paid.child.run });", CONDITIONAL],
  ['app.perform({ id: "paid.child.run", feature: "free", title: "" } as const);', CONDITIONAL],
  ['app.request(paid.share).perform({ id: "7" });', /'perform' does not exist/],
  [
    "const request = app.request(paid.share); if (request.ok) request.perform({ id: 7 });",
    /'number' is not assignable/,
  ],
  [
    'const forged: GrantedRequest<AppTypes, typeof paid.share> = { ok: true, action: paid.share, availability: app.availability("paid"), perform: null as never };',
    /\[granted\]' is missing/,
  ],
  ["createApp({ handlers });", /'gates' is missing/],
  [
    "const { purchases, ...others } = gates; createApp({ handlers, gates: others });",
    /'purchases' is missing/,
  ],
  ['createApp({ handlers, gates: { ...gates, flags: { get: (key) => key === "betta" } } });', /no overlap/],
  ['createApp({ handlers, gates: { ...gates, purchases: { get: (id) => id === "pro" } } });', /no overlap/],
  ['createApp({ handlers, gates: { ...gates, permissions: { get: () => "allowed" } } });', /"allowed"/],
  ["createApp({ handlers, gates: { ...gates, flags: { get: async () => true } } });", /Promise/],
  ['app.availability("piad");', /"piad"/],
  [
    'createApp({ handlers, gates, analytics: (report) => report.id === "opened" && report.attributes.id });',
    /'id' does not exist/,
  ],
  ['createApp({ handlers, gates, analytics: (report) => report.id === "shared" });', /no overlap/],
  ["createTestApp(registry, { flags: { betta: true } });", /betta/],
  ['createTestApp(registry, { handlers: { "paid.share": () => "one" } });', /string/],
  ['createTestApp(registry).purchases.set("pro", true);', /"pro"/],
  ["createTestApp(registry).app.perform(paid.child.run);", CONDITIONAL],
  ["createTestApp(registry).callsOf(free.open)[0]?.input.colour;", /'colour' does not exist/],
];

const statements = [...ACCEPTED, ...REFUSED.map(([code]) => code)];
const FIRST_LINE = PRELUDE.split("\n").length;
const project = createProject({
  "actions.yaml": MANIFEST,
  "uses.ts": PRELUDE + statements.map((code) => `{ ${code} }\n`).join(""),
});
await project.build();

describe.each(Object.keys(COMPILERS) as (keyof typeof COMPILERS)[])("TypeScript %s", (version) => {
  let errors: string[];
  beforeAll(() => {
    errors = project.compile(version, { noUnusedLocals: false, noUnusedParameters: false }).split(/^(?=\S)/m);
  });
  const isAbout = (code: string, error: string) =>
    error.startsWith(`uses.ts(${FIRST_LINE + statements.indexOf(code)},`);

  test("accepts what is right", () => {
    expect(errors.filter((error) => !REFUSED.some(([code]) => isAbout(code, error)))).toEqual([]);
  });

  test.each(REFUSED)("refuses %s", (code, message) => {
    expect(errors.filter((error) => isAbout(code, error)).join("")).toMatch(message);
  });
});
