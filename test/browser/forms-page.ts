import type { Page } from "playwright-core";
import { usePages } from "./bound-page.js";

export const MANIFEST = `
context: { locked: boolean, row: string }
products: { pro: { kind: subscription, title: Pro plan } }
features:
  notes:
    title: Notebook
    actions:
      move:
        title: Move note
        description: Files the note elsewhere.
        keywords: [shelve]
        keys: Ctrl+Shift+PageUp
        input:
          name: { type: string, title: New name, minLength: 2, description: Shown in lists }
          due?: { type: string, format: date }
          mode: { type: [copy, move], default: move, labels: { copy: Keep the original } }
        errors:
          locked: The folder is locked
          taken: { message: That name is taken, field: name }
      plan:
        title: Plan review
        input:
          day?: { type: string, format: date }
          at?: { type: string, format: date-time }
          until: { type: string, format: date-time, default: "2026-07-01t10:30:15.250+00" }
          mail?: { type: string, format: email }
          link?: { type: string, format: uri, maxLength: 2048 }
          days: { type: "Day[]", minItems: 1, labels: { mon: Monday, tue: Tuesday } }
      file:
        title: File away
        when: "!locked"
        reason: Unlock first
        input:
          folder: string
          owner?: { id: integer }
          tags?: "string[]"
          size: { type: integer, default: 2 }
      adopt: { title: Adopt node, input: { node: "./own.js#Thing" } }
      present: { title: Present slides, presenter: "./own.js#Thing" }
      sync: { title: Sync now, category: Cloud, errors: { offline: You are offline } }
      wipe: { title: Wipe all, destructive: true, errors: { offline: You are offline } }
      tune: { title: Tune up, input: { weight: { type: number, maximum: 9.5 }, on?: boolean, ids?: "integer[]", raw?: unknown } }
  print:
    constraints: { purchase: pro }
    actions: { start: { title: Print it, keys: Ctrl+Delete } }
types:
  Day: [mon, tue, wed]
menus:
  main: [notes.sync, print.start, { title: More things, items: [notes.move, notes.file] }]
`;

export const FILES = { "own.ts": "export type Thing = object;" };

export const useFormPages = () => usePages(MANIFEST, FILES);

export const PAGE = `<main><h1>Notes</h1><input id="editor" aria-label="Editor"></main>`;

/** Each question to `choices` waits in `state.asked` for its answer, unless `state.answers` has one for the field. */
export function setup() {
  state.asked = [];
  const choices =
    (field: string) =>
    ({ query, signal, context }: any) =>
      state.answers?.[field]?.filter(({ title }: any) => title.toLowerCase().includes(query.toLowerCase())) ??
      new Promise((resolve, reject) => state.asked.push({ field, query, signal, context, resolve, reject }));
  const perform = (call: unknown) => state.perform?.(call);
  const fields = ["folder", "owner", "tags", "size"].map((field) => [field, choices(field)]);
  start({
    handlers: {
      "notes.move": perform,
      "notes.sync": perform,
      "notes.wipe": perform,
      "notes.file": { choices: Object.fromEntries(fields), perform },
      "notes.adopt": { choices: { node: choices("node") }, perform },
    },
    presenters: { "notes.present": () => ({}) },
    gates: { purchases: { get: () => false } },
    messages: (key: string, fallback: string) => state.translate?.(key, fallback) ?? fallback,
    locale: () => state.locale,
  });
  kit.bindRoot(app, document, { keyPlatform: "linux" });
  kit.bindMenus(app, document);
  document.body.appendChild(kit.createPalette(app)).id = "palette";
  $("#editor")?.focus();
}

/** Gives every field of the action `notes.file` its answers. */
export function answerAtOnce() {
  state.answers = {
    folder: [
      { value: "f1", title: "Work" },
      { value: "f2", title: "<b>Home</b>" },
    ],
    owner: [
      { value: { id: 1 }, title: "Admin" },
      { value: { id: 2 }, title: "Guest" },
    ],
    tags: ["Red", "Green", "Blue"].map((title) => ({ value: title.toLowerCase(), title })),
    size: ["None", "Small", "Medium"].map((title, value) => ({ value, title })),
  };
}

export const problems = (page: Page) => page.locator("[part=problem]:not(:empty)").allTextContents();

export const inputs = (page: Page) => page.evaluate(() => calls.splice(0).map(({ input }) => input));

/** The label, or else the id or the text, of what has the focus. */
export const focused = (page: Page) =>
  page.evaluate(() => {
    const element: any = document.activeElement!.shadowRoot?.activeElement ?? document.activeElement;
    return element.labels?.[0]?.textContent ?? (element.id || element.textContent);
  });
