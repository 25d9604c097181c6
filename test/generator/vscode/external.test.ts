import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { changesBetween } from "../../support/diffs.js";
import { createProject } from "../../support/project.js";

test("the app refuses a call just when no value of the external keys would let it run", async () => {
  const conditions = [
    "host",
    "!host",
    "a && host",
    "a || host",
    "!(a && host)",
    "!(a || host)",
    "(a && host) || (b && !host)",
    "(a && host) == true",
    "false == (b || host)",
    "a == host",
  ];
  const project = createProject({
    "actions.yaml": JSON.stringify({
      context: {
        a: { type: "boolean", id: "ext:a" },
        b: "boolean",
        host: { type: "boolean", id: "ext:host", external: true, default: false },
      },
      features: {
        own: {
          late: true,
          actions: Object.fromEntries(conditions.map((when, index) => [`a${index}`, { when }])),
        },
        outer: { visible: "host && a", actions: { run: null } },
      },
    }),
    "app.ts": `import type { App } from "./generated/index.js";
// @ts-expect-error The app never has the value.
export const provide = (app: App): unknown => app.provide({ host: true });`,
  });
  const { createApp, registry, actions } = await project.load();
  expect(registry.context).toEqual({
    a: { id: "ext:a" },
    b: {},
    host: { id: "ext:host", default: false, external: true },
  });
  const ids = [...conditions.map((_, index) => `own.a${index}`), "outer.run"];
  const app = createApp({ handlers: Object.fromEntries(ids.map((id) => [id, () => {}])) });
  for (const [a, b] of [0, 1, 2, 3].map((bits) => [!!(bits & 1), !!(bits & 2)])) {
    for (const [index, when] of conditions.entries()) {
      // These conditions are JavaScript too.
      const mayRun = [true, false].some((host) => runInNewContext(when, { a, b, host }));
      const outcome = await app.perform(actions.own[`a${index}`], undefined, { context: { a, b } });
      expect({ when, a, b, ran: !outcome.error }).toEqual({ when, a, b, ran: mayRun });
    }
    expect(app.validate(actions.outer.run, { context: { a } }).state).toBe(a ? "active" : "hidden");
  }
  expect(project.compile()).toBe("");
});

test("diff has a verdict on each key that is for VS Code", async () => {
  const manifest = (isNew: boolean) =>
    JSON.stringify({
      output: { vscode: isNew ? "package.json" : undefined },
      context: { a: { type: "boolean", external: isNew }, host: { type: "boolean", external: true } },
      features: {
        f: {
          actions: {
            named: { command: isNew ? "f named" : undefined },
            drawn: { icon: { light: "l", dark: isNew ? "x" : "d" }, vscode: { more: isNew } },
            keyed: { keys: { key: "[KeyA]", verbatim: true, priority: Number(isNew) } },
          },
        },
      },
      submenus: { sub: isNew ? "New" : "Old" },
      menus: {
        alt: { action: "f.named", alt: isNew ? "f.drawn" : undefined },
        when: { action: "f.named", when: isNew ? "host" : "!host" },
        same: { action: "f.named", when: "host", group: "a" },
      },
    });
  const changes = await changesBetween(manifest(false), manifest(true));
  expect(changes.map(({ impact, message }) => `${impact}: ${message}`)).toMatchInlineSnapshot(`
    [
      "breaking: The command "f.named" of f.named became "f named", so users' keybindings that name it may stop working.",
      "breaking: The context key "a": "external" changed from false to true, so the app no longer judges conditions on it.",
      "note: f.drawn: "icon.dark" changed from "d" to "x".",
      "note: f.drawn: "vscode" changed from {"more":false} to {"more":true}.",
      "note: f.keyed: "keys" changed from "[KeyA]" to "[KeyA] at priority 1".",
      "note: The menu "alt": its items changed.",
      "note: The menu "when": its items changed.",
      "note: The submenu "sub": "title" changed from "Old" to "New".",
      "note: The setting "output.vscode" is now "package.json".",
    ]
  `);
});
