// A page on which our keys, menus and palette stand beside Radix and React Aria.

import { afterAll, beforeAll } from "vitest";
import { bundle, htmlPage, serve } from "../support/browser.js";
import { createProject } from "../support/project.js";

const MANIFEST = `
context: { row: string }
features:
  notes:
    actions:
      back: { title: Back, keys: Escape, when: "row == 'leaving'" }
      which: { title: Which, keys: Mod+E, needs: row }
      pin: { title: Pin, keys: [B, J, K, Z, Enter, ArrowDown, End] }
      save: { title: Save, keys: Mod+S }
      wipe: { title: Wipe, keys: [C, Backspace], destructive: true }
      rename: { title: Rename, input: { title: string, tag: string, urgent: boolean } }
      radix: { title: Radix }
      aria: { title: Aria }
      pick: { input: { number: [${Array.from({ length: 60 }, (_, index) => `n${index}`).join(", ")}] } }
menus:
  note: [notes.pin, notes.radix, notes.aria, { title: Numbers, items: [{ action: notes.pick, each: number }] }]
  bar: [{ menu: note, title: File }]
`;

const MAIN = `
import * as Dialog from "@radix-ui/react-dialog";
import * as Menu from "@radix-ui/react-dropdown-menu";
import * as Popover from "@radix-ui/react-popover";
import * as Select from "@radix-ui/react-select";
import { bindMenus, bindRoot, createPalette, provideAt } from "actions-gen/dom";
import { useState } from "react";
import * as Aria from "react-aria-components";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { actionsById, createApp } from "./generated/index.js";

window.done = [];
const record = ({ id, input }) => void done.push([id, ...Object.values(input ?? {})].join(" "));
const app = createApp({
  handlers: {
    ...Object.fromEntries(Object.keys(actionsById).map((id) => [id, record])),
    "notes.which": ({ context }) => void done.push(context.row),
    "notes.radix": () => show("Radix dialog"),
    "notes.aria": () => show("Aria dialog"),
  },
});

const FRUIT = ["Apple", "Banana", "Cherry"];
const each = (Item) => FRUIT.map((name) => <Item key={name} id={name} textValue={name}>{name}</Item>);

const inside = (
  <div id="theirs">
    <input id="field" aria-label="Field" defaultValue="text" />
    <button id="more" data-action-menu="note">More</button>
    <p id="row" data-action-menu="note">Row</p>
    <div role="menubar" data-action-menu="bar" />
  </div>
);

function Overlays() {
  const [shown, show] = useState();
  window.show = show;
  const radix = (name) => ({ open: shown === name, onOpenChange: () => show() });
  const aria = (name) => ({ isOpen: shown === name, onOpenChange: () => show() });
  return (
    <>
      <Dialog.Root {...radix("Radix dialog")}>
        <Dialog.Portal>
          <Dialog.Overlay className="veil" />
          <Dialog.Content className="box" aria-describedby={undefined}><Dialog.Title>Theirs</Dialog.Title>{inside}</Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <Popover.Root {...radix("Radix popover")}>
        <Popover.Anchor />
        <Popover.Portal><Popover.Content>{inside}</Popover.Content></Popover.Portal>
      </Popover.Root>
      <Aria.ModalOverlay className="veil" isDismissable {...aria("Aria dialog")}>
        <Aria.Modal className="box"><Aria.Dialog aria-label="Theirs">{inside}</Aria.Dialog></Aria.Modal>
      </Aria.ModalOverlay>
      <Aria.Popover triggerRef={{ current: document.querySelector("h1") }} {...aria("Aria popover")}>
        <Aria.Dialog aria-label="Theirs">{inside}</Aria.Dialog>
      </Aria.Popover>
    </>
  );
}

const widgets = (
  <>
    <Select.Root>
      <Select.Trigger id="radix-select"><Select.Value placeholder="Fruit" /></Select.Trigger>
      <Select.Portal><Select.Content position="popper"><Select.Viewport>
        {FRUIT.map((name) => <Select.Item key={name} value={name}><Select.ItemText>{name}</Select.ItemText></Select.Item>)}
      </Select.Viewport></Select.Content></Select.Portal>
    </Select.Root>
    <Menu.Root>
      <Menu.Trigger id="radix-menu">Fruit</Menu.Trigger>
      <Menu.Portal><Menu.Content>{each(Menu.Item)}</Menu.Content></Menu.Portal>
    </Menu.Root>
    <Aria.Select aria-label="Fruit">
      <Aria.Button id="aria-select"><Aria.SelectValue /></Aria.Button>
      <Aria.Popover><Aria.ListBox>{each(Aria.ListBoxItem)}</Aria.ListBox></Aria.Popover>
    </Aria.Select>
    <Aria.MenuTrigger>
      <Aria.Button id="aria-menu">Fruit</Aria.Button>
      <Aria.Popover><Aria.Menu>{each(Aria.MenuItem)}</Aria.Menu></Aria.Popover>
    </Aria.MenuTrigger>
    <Aria.ListBox id="aria-list" aria-label="Fruit">{each(Aria.ListBoxItem)}</Aria.ListBox>
  </>
);

flushSync(() => createRoot(document.querySelector("#react")).render(<><Overlays />{widgets}</>));
app.provide(() => ({ row: window.selected ?? "selected" }));
provideAt(app, document.querySelector("#react"), () => ({ row: window.selected ?? "own" }));
bindRoot(app, document);
bindMenus(app, document);
document.querySelector("main").append(createPalette(app));
`;

const BODY = `<main><h1>Notes</h1><button id="ours" data-action-menu="note">Ours</button>
  <p id="note" data-action-menu="note">Note</p><div id="react"></div></main>`;

const CSS = `<style>
  .veil { position: fixed; inset: 0; background: #0004 }
  .box { position: fixed; top: 50%; left: 50%; transform: translate(-50%, -50%); overflow: hidden; padding: 2em; background: white }
</style>`;

export const OVERLAYS = ["Radix dialog", "Radix popover", "Aria dialog", "Aria popover"];

declare global {
  /** Opens one of `OVERLAYS`, or closes it. */
  const show: (overlay?: string) => void;
}

/** Serves the page for the tests of one file, and gives the function that gives its address. */
export function useNeighbours() {
  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const project = createProject({ "actions.yaml": MANIFEST, "main.jsx": MAIN });
    const radix = ["dialog", "dropdown-menu", "popover", "select"].map((name) => `@radix-ui/react-${name}`);
    project.link("react", "react-dom", "react-aria-components", ...radix);
    await project.build();
    const script = await bundle(project.path("main.jsx"), {
      define: { "process.env.NODE_ENV": '"production"' },
    });
    // Both libraries write styles into the page.
    const policy = "default-src 'self'; style-src 'unsafe-inline'";
    site = await serve({ "index.html": htmlPage(BODY, CSS), "main.js": script }, policy);
  });
  afterAll(() => site?.close());
  return () => site.origin;
}
