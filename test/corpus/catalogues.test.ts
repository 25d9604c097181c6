import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { CORPUS, createProject } from "../support/project.js";

function sample(shape: any, salt: number): unknown {
  if (shape.enum) return shape.enum[salt % shape.enum.length];
  if (shape.array) return [sample(shape.array, salt), sample(shape.array, salt + 1)];
  const values: any = {
    string: `é ${salt}/100%+`,
    integer: salt,
    number: salt + 0.5,
    boolean: salt % 2 === 0,
  };
  return values[shape.type ?? shape];
}

/** A value for every field, optional ones too. */
function inputOf({ input }: any) {
  const fields = Object.entries(input?.fields ?? {});
  return (
    input &&
    Object.fromEntries(fields.map(([name, shape], index) => [name.replace(/\?$/, ""), sample(shape, index)]))
  );
}

describe.each([
  ["bluesky.yaml", 78, 80],
  ["vscode-git.yaml", 145, 0],
  ["gitlens.yaml", 1152, 0],
  ["github.yaml", 1234, 646],
])("%s", async (name, actionCount, routeCount) => {
  const project = createProject();
  const generated = await project.load({ manifest: join(CORPUS, name), out: "generated" });
  const bindings = Object.values<any>(generated.actionsById);

  test.each(["7", "5.9"] as const)("compiles on TypeScript %s", (version) => {
    expect(project.compile(version)).toBe("");
  });

  test(`all ${actionCount} actions can be invoked by id`, async () => {
    const { app, calls } = startApp(generated);
    for (const action of bindings) {
      const input = inputOf(action);
      expect(await app.invoke(action.id, { input, skipValidation: true })).toEqual({
        ok: true,
        value: input,
      });
    }
    expect(calls.map((call) => call.action)).toEqual(bindings);
    expect(app.list()).toHaveLength(actionCount);
  });

  test.runIf(routeCount > 0)(
    `all ${routeCount} routes go from link to match, as path, app and web links`,
    () => {
      // The catalogues' routes have no names, so a later route is singled out by giving it one.
      const named = bindings.map((action) => ({
        ...action,
        urls: action.urls?.map((route: any, index: number) => ({ ...route, name: `r${index}` })),
      }));
      const original = { ...generated.actionsById };
      for (const action of named) generated.actionsById[action.id] = action;
      const { app } = startApp(generated);
      const links = named.flatMap((action) =>
        (action.urls ?? []).flatMap((route: any) =>
          ["path", "app", "web"].map((kind) => {
            const input = inputOf(action);
            const link = app.link(action, input, { kind, name: route.name });
            expect(app.match(link)).toEqual({ ok: true, action, input, route: route.name });
            return link;
          }),
        ),
      );
      Object.assign(generated.actionsById, original);
      expect(new Set(links).size).toBe(routeCount * 3);
    },
  );
});
