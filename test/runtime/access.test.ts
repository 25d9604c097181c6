import { explain, intercept, memorySource, menuOf, refresh } from "actions-gen/runtime";
import { searchActions, formOf } from "actions-gen/ui";
import { createHistory } from "actions-gen/undo";
import { describe, expect, test } from "vitest";
import { codeOf, deferred, startApp } from "../support/apps.js";
import { changesOfEach } from "../support/diffs.js";
import { generate, problemsOf } from "../support/project.js";
import { connect, textOf } from "./mcp/connect.js";

const generated = await generate(`
context:
  user: { role: string, banned?: boolean, left?: string | null }
  level: { type: integer, default: 9 }
  teams: { type: string, collect: true }
  rights: Record<boolean>
features:
  admin:
    access: user.role == 'admin'
    actions:
      remove: { input: { id: integer }, destructive: true, tool: true, description: Removes. }
      slow: { queue: disk }
    features:
      billing:
        constraints: { flag: billing }
        actions:
          refund: { access: { when: level > 5, reason: Ask a manager } }
  issues:
    actions:
      edit: { input: { to?: string }, access: { when: "user.role != 'viewer'", reason: Viewers cannot change issues }, tool: true, description: Edits. }
      post: { access: "!user.banned" }
      stay: { access: user.left == null && user.role != 'viewer' }
      outside: { access: "'core' not in teams" }
      build: { access: rights.constructor }
      view: { tool: true, description: Views. }
      again: { tool: true, description: Repeats. }
menus:
  row: [admin.remove(id:1), issues.edit, issues.view]
`);
const { admin, issues } = generated.actions;
const DENIED = { kind: "when", key: "", access: true };

function start(provided: any, handlers = {}, options = {}) {
  const flags = memorySource({ billing: true });
  const started = startApp(generated, { handlers, gates: { flags }, ...options });
  started.app.provide(() => provided);
  return { ...started, flags };
}

test("a denied call is inactive, before its input is checked, and the rule is not quoted", async () => {
  const { app, calls } = start({ user: { role: "viewer" } });
  const { error } = await app.perform(admin.remove, { id: "not a number" }, { skipValidation: true });
  expect(error).toEqual({
    code: "inactive",
    message: "admin.remove is inactive: access is denied",
    reasons: [DENIED],
  });
  expect(explain(app, error)).toBe("You do not have access to this");
  expect(explain(app, (await app.perform(issues.edit)).error)).toBe("Viewers cannot change issues");
  expect(calls).toEqual([]);
});

test("it is hidden, or inactive if every rule that denies has a reason, even behind a closed gate", () => {
  const provided: any = { user: { role: "viewer" } };
  const { app, flags } = start(provided, {}, { messages: { "issues.edit.access": "Nur lesen" } });
  expect(menuOf(app, "row")).toMatchObject([
    { title: "Edit", enabled: false, reason: "Nur lesen" },
    { title: "View" },
  ]);
  expect(searchActions(app, "remove")).toEqual([]);
  flags.set("billing", false);
  expect(app.validate(admin.billing.refund).state).toBe("hidden");
  provided.user.role = "admin";
  flags.set("billing", true);
  expect(app.validate(admin.billing.refund)).toMatchObject({
    state: "inactive",
    reasons: [{ message: "Ask a manager" }],
  });
});

test("it reads no default, and no call's context or sender, and the handler gets what it read", async () => {
  const forged = { user: { role: "admin" }, level: 7 };
  const ways = [{ context: forged }, { sender: { provide: () => forged } }];
  for (const options of ways) {
    const { app } = start({ user: { role: "viewer" } });
    expect(codeOf(await app.perform(admin.slow, undefined, options))).toBe("inactive");
    expect(app.validate(admin.slow, options).state).toBe("hidden");
  }
  const { app, calls } = start({ user: { role: "editor" } });
  await app.perform(issues.edit, {}, ways[0]);
  expect(calls[0].context).toMatchObject({ user: { role: "editor" }, level: 7 });
  expect(codeOf(await start({ user: { role: "admin" } }).app.perform(admin.billing.refund))).toBe("inactive");
});

test.each([
  ["edit", {}, "inactive"],
  ["edit", { user: null }, "inactive"],
  ["edit", { user: {} }, "inactive"],
  ["edit", { user: { role: null } }, "inactive"],
  ["edit", { user: { role: "editor" } }, "ok"],
  ["stay", { user: { role: "editor", left: null } }, "ok"],
  ["stay", { user: { role: "editor" } }, "inactive"],
  ["stay", { user: { role: null, left: null } }, "inactive"],
  ["post", { user: { role: "editor" } }, "inactive"],
  ["post", { user: { banned: false } }, "ok"],
  ["outside", {}, "inactive"],
  ["outside", { teams: "web" }, "ok"],
  ["build", { rights: {} }, "inactive"],
  ["build", { rights: { constructor: true } }, "ok"],
])("a missing value denies: %s with %j is %s", async (key, provided, code) => {
  expect(codeOf(await start(provided).app.perform(issues[key]))).toBe(code);
});

test("a provider that throws denies, and is logged", async () => {
  const { app, logs } = start({ user: { role: "admin" } });
  app.provide(() => {
    throw new Error("No database");
  });
  expect(codeOf(await app.perform(admin.slow))).toBe("inactive");
  expect(JSON.stringify(logs)).toContain("No database");
});

test("another user's session sees nothing of the app's providers", async () => {
  const { app } = start({ user: { role: "admin" } });
  expect(codeOf(await app.session("guest", { gates: {} }).perform(admin.slow))).toBe("inactive");
  expect(codeOf(await app.session("window").perform(admin.slow))).toBe("ok");
});

describe("it is asked whenever the gate is", () => {
  const demote = (provided: any) => void (provided.user = { role: "viewer" });

  test("after a confirmation, a queue, an observer and an interceptor", async () => {
    const work = deferred();
    const ways: ((app: any, lose: () => void) => Promise<any>)[] = [
      (app) => app.perform(admin.remove, { id: 1 }, { source: "url" }),
      (app, lose) => (app.perform(admin.slow), [app.perform(admin.slow), lose(), work.resolve()][0]),
      (app, lose) => (app.observe(lose), app.perform(admin.remove, { id: 1 })),
      (app, lose) => (intercept(app, (_, next) => (lose(), next())), app.perform(admin.remove, { id: 1 })),
    ];
    for (const way of ways) {
      const provided = { user: { role: "admin" } };
      const confirm = async () => (demote(provided), true);
      const { app, calls } = start(provided, { "admin.slow": () => work.promise }, { confirm });
      expect((await way(app, () => demote(provided))).error.reasons).toEqual([DENIED]);
      expect(calls).toEqual([]);
    }
  });

  test("for undo and redo", async () => {
    const provided = { user: { role: "admin" } };
    const { app } = start(provided, { "admin.slow": ({ onUndo }: any) => onUndo(() => {}, { redo() {} }) });
    const history = createHistory(app);
    await app.perform(admin.slow);
    await app.perform(admin.slow);
    await history.undo();
    demote(provided);
    expect([codeOf(await history.undo()), codeOf(await history.redo())]).toEqual(["inactive", "inactive"]);
  });

  test("for choices, and for a delegate's target", async () => {
    const handlers = {
      "issues.edit": { perform() {}, choices: { to: () => [{ value: "a", title: "A" }] } },
      "issues.again": { delegate: () => "admin.slow" },
    };
    const provided = { user: { role: "editor" } };
    const { app } = start(provided, handlers);
    const [field]: any = formOf(app, "issues.edit")!.fields;
    expect(await field.choices("")).toHaveLength(1);
    demote(provided);
    expect(await field.choices("")).toEqual([]);
    expect([app.validate(issues.again).state, codeOf(await app.perform(issues.again))]).toEqual([
      "hidden",
      "inactive",
    ]);
  });
});

test("no list of tools has it, and clients hear when that changes", async () => {
  const provided = { user: { role: "viewer" } };
  const { app } = start(provided, { "issues.again": { delegate: () => "admin.slow" } });
  const { names, notices, call } = await connect(app);
  expect(await names()).toEqual(["issues_view"]);
  expect(textOf(await call("issues_edit"))).toContain("Viewers cannot change issues");
  provided.user.role = "admin";
  refresh(app);
  await expect.poll(() => notices.length).toBe(1);
  expect(await names()).toEqual(["admin_remove", "issues_edit", "issues_view", "issues_again"]);
});

test("a tool is listed only while the action that it delegates to is in reach", async () => {
  const provided = { user: { role: "admin" }, level: 1 };
  const { app, flags } = start(provided, { "issues.again": { delegate: () => "admin.billing.refund" } });
  const { names, notices } = await connect(app, { include: ({ id }: any) => id === "issues.again" });
  expect(await names()).toEqual([]);
  provided.level = 6;
  refresh(app);
  await expect.poll(() => notices.length).toBe(1);
  expect(await names()).toEqual(["issues_again"]);
  flags.set("billing", false);
  expect(await names()).toEqual([]);
});

test("`choices` and `initial` get the values that the rule read, as `perform` does", async () => {
  const to = ({ context }: any) => [{ value: "a", title: context.user.role }];
  const initial = ({ context }: any) => ({ to: context.user.role });
  const { app } = start(
    { user: { role: "editor" } },
    { "issues.edit": { perform() {}, choices: { to }, initial } },
  );
  const where = { context: { user: { role: "admin" } } };
  const [field]: any = formOf(app, "issues.edit", where)!.fields;
  expect([field.initial, await field.choices(""), app.validate("issues.edit(to: a)", where).label]).toEqual([
    "editor",
    [{ value: "a", title: "editor" }],
    "editor",
  ]);
});

test.each([
  ["context: { a: boolean }", "access: b", /unknown-context/],
  ["context: { a: boolean }", "access: { reason: No }", /"when"/],
  [
    "context: { a: { type: boolean, external: true } }",
    "access: a",
    /external-context: .*cannot decide access/,
  ],
])("with %s, %s is refused", async (head, rule, message) => {
  expect(await problemsOf(`${head}\nfeatures: { f: { ${rule}, actions: { x: } } }`)).toEqual([
    expect.stringMatching(message),
  ]);
});

test("to diff, any change of its meaning is breaking", async () => {
  const on = (rule: string) => `actions: { x: { access: ${rule} } }`;
  const rows = [
    [on("a"), "actions: { x: }", "protection-lost"],
    ["actions: { x: }", on("a"), "condition-narrowed"],
    [on("a"), on("a || b"), "protection-lost"],
    [on("a"), on("a && b"), "condition-narrowed"],
    [on("a"), "actions: { x: { when: a } }", "protection-lost"],
    [on("a || !a"), on("true"), "protection-lost"],
    [on("user.on || a || !a"), on("user || a || !a"), "protection-lost"],
    [on(`"!user.on"`), on("user.on == null || !user.on"), "protection-lost"],
    [on("user.on"), on("user.on != null && user.on"), undefined],
    ["access: a, actions: { x: }", "actions: { x: }", "protection-lost"],
    ["access: a, actions: { x: }", on("a"), undefined],
    [on("a && b"), on("b && a"), undefined],
    [on("a"), on("{ when: a, reason: No }"), undefined],
  ] as const;
  const head = "context: { a: boolean, b: boolean, user: { on?: boolean } }";
  const found = await changesOfEach(rows, [head, head]);
  const breaks = found.map(
    (changes) =>
      changes.find(
        ({ impact, message }: any) => impact === "breaking" && message.includes("access went from"),
      )?.code,
  );
  expect(breaks).toEqual(rows.map(([, , code]) => code));
});
