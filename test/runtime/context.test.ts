import { describe, expect, test, vi } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context:
  selection: unknown
  locked: boolean
  zoom: { type: number, default: 1 }
  observers: { type: string, collect: true }
features:
  f:
    actions:
      peek: { shortTitle: P, icon: eye }
      edit: { needs: selection, when: "!locked", input: { n?: integer } }
      tell: { needs: observers }
      secret: { hidden: true }
`);
const { peek, edit, tell, secret } = generated.actions.f;

function start(options = {}) {
  const started = startApp(generated, { handlers: { "f.peek": ({ context }: any) => context }, ...options });
  const contextOf = async (given = {}, session = started.app) =>
    (await session.perform(peek, undefined, given)).value;
  return { ...started, contextOf };
}

const responder = (provided: object, nextResponder?: object) => ({ provide: () => provided, nextResponder });

describe("context", () => {
  test("the nearest value wins", async () => {
    const { app, contextOf } = start();
    const session = app.session("window");
    const nearest = async (options = {}) => (await contextOf(options, session)).selection;
    app.provide(() => ({ selection: "older" }));
    const remove = app.provide(() => ({ selection: "newer" }));
    expect(await nearest()).toBe("newer");
    remove();
    expect(await nearest()).toBe("older");
    session.provide(() => ({ selection: "session" }));
    const outer = responder({ selection: "outer" });
    expect(await nearest({ sender: { nextResponder: responder({ locked: true }) } })).toBe("session");
    expect(await nearest({ sender: { nextResponder: outer } })).toBe("outer");
    expect(await nearest({ sender: responder({ selection: "inner" }, outer) })).toBe("inner");
    expect(await nearest({ sender: outer, context: { selection: "given" } })).toBe("given");
    expect((await contextOf()).selection).toBe("older");
  });

  test.each([
    [null, "inactive"],
    [undefined, "inactive"],
    ["", "ok"],
    [0, "ok"],
    [false, "ok"],
  ])("%j over an outer value makes needs %s", async (selection, code) => {
    const { app } = start();
    app.provide(() => ({ selection: "outer" }));
    expect(codeOf(await app.perform(edit, {}, { context: { selection } }))).toBe(code);
  });

  test("a default is the outermost value, and undeclared keys are left out", async () => {
    const { contextOf } = start();
    expect(await contextOf({ context: { other: 1 } })).toEqual({ zoom: 1, observers: [] });
    expect((await contextOf({ context: { zoom: 2 } })).zoom).toBe(2);
  });

  test("a collected key gathers every value once, nearest first", async () => {
    const { app, contextOf } = start();
    expect(app.validate(tell).reasons).toEqual([{ kind: "needs", key: "observers" }]);
    for (const observers of ["a", "b", "a"]) app.provide(() => ({ observers }));
    expect((await contextOf({ sender: responder({ observers: "c" }) })).observers).toEqual(["c", "a", "b"]);
    expect(
      (await contextOf({ sender: responder({ observers: "c" }, responder({ observers: null })) })).observers,
    ).toEqual(["c"]);
  });

  test("a responder chain that loops is walked once", async () => {
    const sender: any = responder({ observers: "a" });
    sender.nextResponder = responder({ observers: "b" }, sender);
    expect((await start().contextOf({ sender })).observers).toEqual(["a", "b"]);
  });

  test("a provider that throws fails closed", async () => {
    const { app, calls } = start();
    app.provide(() => {
      throw new Error("gone");
    });
    expect(app.validate(secret).state).toBe("inactive");
    expect([(await app.perform(secret)).error, calls]).toMatchObject([
      { code: "failed", cause: { message: "gone" } },
      [],
    ]);
  });
});

describe("validation", () => {
  const selected = { context: { selection: "a" } };
  const withValidate = (validate: unknown) =>
    start({ handlers: { "f.edit": { validate, perform: () => {} } } }).app;

  test("gives the manifest's words when active, and hidden for an unknown id", () => {
    const { app } = start();
    const active = {
      action: peek,
      state: "active",
      title: "Peek",
      shortTitle: "P",
      icon: "eye",
      reasons: [],
    };
    expect([app.validate(peek), app.validate("menu.f.peek")]).toEqual([active, active]);
    expect([app.validate("nope").state, app.validate(secret).state]).toEqual(["hidden", "active"]);
  });

  test("the handler's validate runs only once needs and when pass, and may change the looks", async () => {
    const validate = vi.fn(({ input }) => ({
      state: "hidden",
      title: `Edit ${input?.n}`,
      icon: "lock",
      reason: "Not now",
    }));
    const app = withValidate(validate);
    expect(app.validate(edit).reasons).toEqual([{ kind: "needs", key: "selection" }]);
    expect(app.validate(edit, { context: { selection: 1, locked: true } }).reasons).toEqual([
      { kind: "when", key: "!locked" },
    ]);
    expect(validate).not.toHaveBeenCalled();
    const reasons = [{ kind: "validate", key: "Not now" }];
    expect(app.validate("f.edit(n: 2)", selected)).toMatchObject({
      state: "hidden",
      title: "Edit 2",
      shortTitle: "Edit 2",
      icon: "lock",
      reasons,
    });
    expect((await app.perform(edit, {}, selected)).error).toMatchObject({ code: "inactive", reasons });
  });

  test.each([
    () => {
      throw new Error("broken");
    },
    async () => ({ state: "active" }),
  ])("a validate that throws, or is not synchronous, fails closed (%#)", async (validate) => {
    const app = withValidate(validate);
    expect([app.validate(edit, selected).state, codeOf(await app.perform(edit, {}, selected))]).toEqual([
      "inactive",
      "failed",
    ]);
  });

  test("skipValidation lifts when and validate, but not needs or the input check", async () => {
    const app = withValidate(() => ({ state: "inactive" }));
    const skip = (input: object, context: object) =>
      app.perform(edit, input, { context, skipValidation: true });
    const outcomes = [
      skip({}, { selection: 1, locked: true }),
      skip({}, {}),
      skip({ n: "1" }, { selection: 1 }),
    ];
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(["ok", "inactive", "invalid-input"]);
  });

  test("list gathers context once, translates, and leaves out hidden actions", () => {
    const { app } = start({
      translate: (key: string, fallback: string) => (key.startsWith("f.peek.") ? key : fallback),
    });
    const provider = vi.fn(() => ({ selection: 1 }));
    app.provide(provider);
    expect(app.list()).toMatchObject([
      { action: peek, title: "f.peek.title", shortTitle: "f.peek.shortTitle" },
      { action: edit, state: "active", title: "Edit" },
      { action: tell, state: "inactive" },
    ]);
    expect(provider).toHaveBeenCalledOnce();
  });
});
