import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ContextKeyExpr } from "@codingame/monaco-vscode-api/vscode/vs/platform/contextkey/common/contextkey";
import { menuOf } from "actions-gen/runtime";
import { seeded } from "./manifests.js";
import { inTurns, looping, printRatio } from "./measure.js";
import { BIN, createWorkspace, loadGeneratedIn, timeProcess } from "./workspace.js";

const ROUNDS = 15;
const CALLS = 2000;
const CONTEXTS = 40;

/** Its items with their conditions as VS Code holds them, parsed. */
function parsedMenu({ menus, commands }, name) {
  const enablements = new Map(commands.map(({ command, enablement }) => [command, enablement]));
  const parse = (location) =>
    (menus[location] ?? [])
      .filter(({ command }) => !command || enablements.has(command))
      .map(({ when, command, submenu }) => ({
        when: ContextKeyExpr.deserialize(when),
        enablement: ContextKeyExpr.deserialize(enablements.get(command)),
        items: submenu && parse(submenu),
      }));
  return parse(name);
}

function countShown(items, context) {
  let shown = 0;
  for (const item of items) {
    if (item.when && !item.when.evaluate(context)) continue;
    item.enablement?.evaluate(context);
    shown += item.items ? countShown(item.items, context) : 1;
  }
  return shown;
}

const countDrawn = (items) =>
  items.reduce(
    (sum, item) => sum + (item.items ? countDrawn(item.items) : Number(item.type === "action")),
    0,
  );

/** Each has the texts that one item's condition asks for, and the keys that it wants set. */
function contextsFor(items) {
  const random = seeded(1);
  return Array.from({ length: CONTEXTS }, () => {
    const { when } = items[random(items.length)];
    const values = {};
    for (const part of when?.expr ?? [when ?? {}]) {
      if (part.regexp) values[part.key] = /[\w:+-]+/.exec(part.regexp.source)?.[0];
      else if (/^[\w:.]+(?: == .*)?$/.test(part.serialize?.())) values[part.key] = part.value ?? true;
    }
    return values;
  });
}

/** The extension's largest menu, as imported, against VS Code's evaluation of the same conditions. */
export async function benchMenus({ extension }) {
  if (!extension) return console.log("menuOf is timed only with --extension.");
  const text = readFileSync(extension, "utf8");
  const dir = createWorkspace({ "package.json": text });
  timeProcess(dir, BIN, "import", "package.json");
  const { createApp, registry } = await loadGeneratedIn(dir);
  const app = createApp({ handlers: {} });

  const { contributes } = JSON.parse(text);
  const [[name, { length }]] = Object.entries(contributes.menus)
    .filter(([location]) => location !== "commandPalette")
    .sort(([, a], [, b]) => b.length - a.length);
  const items = parsedMenu(contributes, name);
  const contexts = contextsFor(items).map((values) => {
    const given = Object.entries(registry.context).filter(([key, { id = key }]) => id in values);
    return {
      ours: { context: Object.fromEntries(given.map(([key, { id = key }]) => [key, values[id]])) },
      theirs: { getValue: (key) => values[key] },
    };
  });
  for (const { ours, theirs } of contexts)
    assert.equal(countDrawn(menuOf(app, name, ours)), countShown(items, theirs));

  const { ours, peer } = await inTurns(ROUNDS, {
    ours: looping(CALLS, (count) => {
      for (let index = 0; index < count; index++) menuOf(app, name, contexts[index % CONTEXTS].ours);
    }),
    peer: looping(CALLS, (count) => {
      for (let index = 0; index < count; index++) countShown(items, contexts[index % CONTEXTS].theirs);
    }),
  });
  printRatio(`menuOf for ${length} items`, "µs", ours.ns / 1e3, "VS Code's conditions", peer.ns / 1e3, 1);
}
