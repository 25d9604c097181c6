import type { Page } from "playwright-core";
import { usePages } from "./bound-page.js";

const MANIFEST = `
context: { selection: string }
features:
  notes:
    actions:
      create:
        title: New note
        description: Adds a note to the current folder.
        keys: N
        input:
          title: { type: string, maxLength: 20, description: The note's heading }
          dueDay?: { type: integer, minimum: 1 }
          mode: { type: [view, edit], default: edit }
          pinned: boolean
          tags?: "integer[]"
          place?: { x: number }
          password?: { type: string, sensitive: true }
      search: { title: Search notes, keys: G S, input: { query: { type: string, default: all } } }
      remove: { title: Delete note, needs: selection, keys: Mod+Backspace, description: Moves it to the bin }
      shout: { title: "<img src=x> & <b>loud</b>" }
      resume: { title: Résumé }
      rename: { title: Rename folder, input: string }
      internal: { hidden: true }
      concealed:
      adopt: { input: { node: "./own.js#Thing" } }
      present: { presenter: "./own.js#Thing" }
  sharing:
    constraints: { flag: beta, toggle: { default: true } }
    actions:
      share: { title: Share with a friend, keys: Mod+Shift+E }
`;

export const usePalettePages = () => usePages(MANIFEST, { "own.ts": "export type Thing = object;" });

export const PAGE = `<main><h1>Notes</h1><input id="editor" aria-label="Editor">
  <button id="opener" commandfor="palette" command="--show">Commands</button>
  <button id="new" data-action="notes.create(title: Draft)">New</button></main>`;

export function setup() {
  const handlers = {
    "notes.concealed": { validate: () => ({ state: "hidden" }), perform() {} },
    "notes.rename": () => state.rename?.(),
    "notes.remove": ({ context }: any) => (state.removed = [context.selection, document.activeElement!.id]),
  };
  kit.bindRoot(start({ handlers }), document);
  kit.provideAt(app, $("#editor"), () => ({ selection: "7" }));
  document.body.appendChild(kit.createPalette(app)).id = "palette";
}

export const titles = (page: Page) => page.locator("[part=title]").allTextContents();
export const isOpen = (page: Page) => page.evaluate(() => $("#palette").open);

export async function find(page: Page, query: string) {
  await page.getByRole("combobox").fill(query);
  return titles(page);
}

export async function choose(page: Page, query: string, key = "Enter") {
  await page.evaluate((text) => $("#palette").show(text), query);
  await page.keyboard.press(key);
}

/** The option that a screen reader is told is current, and the one drawn as such. */
export const current = (page: Page) =>
  page.getByRole("combobox").evaluate((input) => {
    const shadow = input.getRootNode() as ShadowRoot;
    const option = shadow.getElementById(input.getAttribute("aria-activedescendant")!);
    const selected = [...shadow.querySelectorAll("[aria-selected=true]")];
    return (
      selected.length === 1 &&
      selected[0] === option &&
      shadow.activeElement === input &&
      option.firstChild!.textContent
    );
  });
