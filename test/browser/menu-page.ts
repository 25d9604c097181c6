import type { Page } from "playwright-core";
import { expect } from "vitest";

export const MANIFEST = `
types:
  Note: { id: string }
context:
  note: Note
  text: string
  grid: boolean
  extra: boolean
  sort: [name, date]
features:
  notes:
    actions:
      pin: { title: Pin, needs: note, icon: pin, keys: P }
      print: { title: Print, icon: print, keys: Mod+Shift+P }
      rename: { title: Rename, input: { title: string } }
      delete: { title: Delete, needs: note, destructive: true, keys: Delete }
      move: { input: { to: [archive, inbox] } }
  edit:
    actions:
      bold: { title: Bold, when: text, reason: Select some text first, keys: Mod+B }
      extra: { title: Éclair <b>, visible: extra }
  view:
    actions:
      grid: { title: Grid, checked: grid, keys: G }
      sort: { input: { by: [name, date] } }
  beta:
    constraints: { flag: beta }
    actions:
      share: { title: Share }
menus:
  note:
    - notes.pin
    - notes.print
    - title: Move to
      items:
        - { action: "notes.move(to: archive)", title: Archive }
        - { action: "notes.move(to: inbox)", title: Inbox }
        - { title: More, items: [notes.rename] }
    - edit.extra
    - beta.share
    - separator
    - notes.delete
    - separator
    - { role: copy }
  view:
    - view.grid
    - separator
    - { action: "view.sort(by: name)", title: By name }
    - { action: "view.sort(by: date)", title: By date }
  edit: [edit.bold, notes.rename]
  rare: [edit.extra]
  long:
${Array.from({ length: 60 }, (_, index) => `    - { action: notes.print, title: Line ${index + 1} }`).join("\n")}
  main:
    - { menu: note, title: File }
    - { menu: edit, title: Edit }
    - { menu: view, title: View }
    - { menu: rare, title: Rare }
    - notes.print
`;

export const NOTE_ITEMS = ["Pin", "Print", "Move to", "Share", "Delete"];

export const BODY = `
<header><div id="bar" role="menubar" aria-label="Notes" data-action-menu="main"></div></header>
<main>
  <h1>Notes</h1>
  <button id="view" data-action-menu="view">Options</button>
  <textarea id="editor" aria-label="Text"></textarea>
  <ul id="list" data-action-menu="note">
    <li id="a"><span id="a-title">Apples</span> <button id="a-more" data-action-menu="note">More for a</button></li>
    <li id="d" tabindex="0"><span id="d-title">Dates</span> <input id="field" aria-label="Tag"></li>
  </ul>
</main>`;

export const CSS = "body { font-family: system-ui; } li { padding: 12px; }";

declare global {
  /** What the handlers of the actions on a note were called with. */
  const done: string[];
  /** By row id: the note that it stands for, and the undo of its provider. */
  const rows: any;
}

/** Run in a page: starts the app, gives the rows and the editor their context, and binds nothing. */
export function startNotes() {
  Object.assign(window, { done: [], rows: {} });
  const record = ({ id, context }: any) => void done.push(`${id} ${context.note?.id}`);
  start({
    handlers: {
      "notes.pin": record,
      "notes.delete": record,
      "view.grid": () => void (state.grid = !state.grid),
      "view.sort": {
        validate: ({ input, context }: any) => ({ checked: state.sortsBoth || input?.by === context.sort }),
        perform: ({ input }: any) => void (state.sort = input.by),
      },
    },
  });
  for (const row of document.querySelectorAll("li")) {
    rows[row.id] = { id: row.id, undo: kit.provideAt(app, row, () => ({ note: { id: rows[row.id].id } })) };
  }
  if ($("#editor")) kit.provideAt(app, $("#editor"), () => ({ text: "words" }));
}

export const item = (page: Page, name: string) =>
  page.locator("[role^=menuitem]").filter({ has: page.getByText(name, { exact: true }) });

/** The titles in each open list. */
export const listsOf = (page: Page) =>
  page
    .getByRole("menu")
    .evaluateAll((lists) =>
      lists.map((list) => [...list.querySelectorAll("[part=title]")].map((title) => title.textContent)),
    );

/** The title of the item that has the focus, or else the focused element's id. */
export const focusOf = (page: Page) =>
  page.evaluate(() => {
    let element = document.activeElement!;
    while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
    return element.matches("[role^=menuitem]")
      ? element.querySelector("[part=title]")!.textContent
      : `#${element.id}`;
  });

/** Presses keys, and gives where the focus was after each. */
export async function walk(page: Page, ...keys: string[]) {
  const places = [];
  for (const key of keys) {
    await page.keyboard.press(key);
    places.push(await focusOf(page));
  }
  return places;
}

export const rightClick = (page: Page, selector: string) => page.click(selector, { button: "right" });

export const takeDone = (page: Page) => page.evaluate(() => done.splice(0));

export async function expectInView(page: Page) {
  const { width, height } = page.viewportSize()!;
  const boxes = await Promise.all(
    (await page.getByRole("menu").all()).map(async (list) => (await list.boundingBox())!),
  );
  expect(boxes.length).toBeGreaterThan(0);
  expect(
    boxes.filter((box) => box.x < 0 || box.y < 0 || box.x + box.width > width || box.y + box.height > height),
  ).toEqual([]);
  return boxes;
}
