import { memorySource } from "actions-gen/runtime";
import { startApp } from "../../support/apps.js";

export const MANIFEST = `
context:
  selected: { type: integer, default: 0 }
  grid: boolean
  tool: [pen, text]
features:
  edit:
    actions:
      grid: { title: Grid, checked: grid, icon: grid, keys: { default: Mod+G, mac: Ctrl+G } }
      group: { title: Group, when: selected > 1, reason: Select two or more }
      bold: { title: Bold & big, visible: "tool == 'text'", keys: G B }
      align: { input: { to: [top, left] } }
      secret: { title: Secret, hidden: true }
      print: { title: Print, late: true }
  beta:
    constraints: { flag: beta }
    actions:
      run: { title: Run }
menus:
  canvas:
    - edit.grid
    - separator
    - { action: edit.group, when: selected > 0 }
    - separator
    - title: Align
      items: [{ action: "edit.align(to: top)", title: Top, icon: up }]
    - { menu: share, title: Share }
    - { role: copy }
  share:
    - { action: edit.bold, group: style }
    - { action: edit.secret, title: Whisper, when: selected > 5, group: more }
  editor/title: [edit.secret, edit.print]
  __proto__: [beta.run]
`;

/** An app whose context is `state`, with the flag on. */
export function startMenus(generated: any, { gates, ...options }: any = {}) {
  const flags = memorySource({ beta: true });
  const state: any = {};
  const started = startApp(generated, { ...options, gates: { flags, ...gates } });
  started.app.provide(() => state);
  return { ...started, flags, state };
}
