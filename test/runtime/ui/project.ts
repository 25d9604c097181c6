import { memorySource } from "actions-gen/runtime";
import { beforeAll } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

export const MANIFEST = `
types: { Issue: { id: integer, title: string } }
context: { issue: Issue, locked: boolean, admin: boolean }
products: { pro: { kind: subscription, title: Pro } }
features:
  edit:
    actions:
      align:
        input: { to: { type: [left, top], labels: { left: Left edge } }, snap?: boolean }
        keys: [{ key: Mod+L, input: { to: left } }]
      zoom: { input: { by: number }, keys: [{ key: Mod+2, input: { by: 200 } }] }
      save: { title: Save file, keys: Mod+S, when: "!locked", reason: Unlock first, icon: disk }
      unlock: { input: { code: { type: [alpha, beta], sensitive: true } } }
      name: { input: string }
      purge: { access: admin, keys: F9 }
      internal: { hidden: true }
  issues:
    actions:
      open: { title: Open issue, input: { id: integer }, search: id }
      tag: { title: Find tag, input: { name: string }, search: name }
      change:
        description: Changes the issue.
        input:
          id: { type: integer, from: issue.id }
          title: { type: string, minLength: 2 }
          points: { type: "integer | null", default: 3 }
          weight: { type: number, default: 1 }
          tags?: "integer[]"
        errors: { taken: { message: That title is taken, field: title } }
      remove: { input: { id: { type: integer, from: issue.id } }, destructive: true }
  launch:
    constraints: { flag: secret_launch }
    actions: { rocket: { keys: Mod+R, input: { id: string }, search: id } }
  desktop:
    constraints: { platforms: { mac: any } }
    actions: { dock: }
  paid:
    constraints: { purchase: pro }
    actions: { print: }
menus:
  view: [{ action: "edit.zoom(by: 50)", title: Half size }, "edit.align(to: top)"]
`;

/** Builds the manifest once for a file's tests, and gives the function that starts an app of it. */
export function useApps() {
  let generated: any;
  beforeAll(async () => {
    generated = await generate(MANIFEST);
  });
  return (options: any = {}) => {
    const flags = memorySource({ secret_launch: false });
    const state: any = {};
    const gates = { flags, platform: { name: "windows" }, purchases: { get: () => false } };
    const started = startApp(generated, { gates, ...options });
    started.app.provide(() => state);
    return { ...started, flags, state, actions: generated.actions };
  };
}
