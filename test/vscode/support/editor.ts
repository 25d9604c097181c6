import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { scratchFolder } from "../../support/project.js";
import { startServer } from "./server.js";

const ONLY_LOOPBACK = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

/** The welcome page would take the focus at a time of its own choosing. */
const SETTINGS = { "workbench.startupEditor": "none" };

const PATIENCE = 60_000;

export const expectSoon = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE, interval: 100 });

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  mkdirSync(join(folder, ".vscode"));
  const all = { ...files, ".vscode/settings.json": JSON.stringify(SETTINGS) };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
  return folder;
}

/** The palette and the menus list what holds as they open, so waiting for an item means opening them again. */
function userOf(page: Page) {
  const palette = page.locator(".quick-input-widget");
  const commands = palette.locator(".monaco-list-row .label-name");
  const menuItems = page.locator(".monaco-menu .action-label:not(.separator)");

  async function search(text: string) {
    await page.keyboard.press("Escape");
    await page.keyboard.press("F1");
    await palette.locator(".quick-input-box input").fill(`>${text}`);
    // The rows are the last search's until one has all of this text marked, or says that none matches.
    const marked = palette.locator(".highlight", { hasText: text });
    await marked.or(palette.getByText("No matching commands")).first().waitFor();
    return commands.allInnerTexts();
  }

  const rowOf = (file: string) => page.getByRole("treeitem", { name: file });

  async function openMenuOf(target: Locator) {
    await page.keyboard.press("Escape");
    await target.click({ button: "right" });
    await menuItems.first().waitFor();
    return menuItems.allInnerTexts();
  }

  async function runFromMenuOf(target: Locator, title: string) {
    await expectSoon(() => openMenuOf(target)).toContain(title);
    // A menu ignores clicks for a moment after it opens.
    await menuItems.filter({ hasText: title }).hover();
    await page.keyboard.press("Enter");
  }

  return {
    search,
    openMenu: (file: string) => openMenuOf(rowOf(file)),
    runFromMenu: (file: string, title: string) => runFromMenuOf(rowOf(file), title),
    runFromMenuOf,
    notifications: () => page.locator(".notification-list-item-message").allInnerTexts(),
    async runFromPalette(title: string) {
      await expectSoon(() => search(title)).toContain(title);
      await commands.filter({ hasText: title }).click();
    },
  };
}

export type Editor = Awaited<ReturnType<typeof openEditor>>;

/** Opens a folder of these files in VS Code, in a Chromium that can reach no other host. */
export async function openEditor(editor: string, extensions: string[], files: Record<string, string>) {
  const browser = await launchChromium(ONLY_LOOPBACK);
  const server = await startServer(editor, extensions);
  async function close() {
    await browser.close();
    await server.stop();
  }
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    const logged: string[] = [];
    page.on("console", (message) => logged.push(message.text()));
    await page.goto(`${server.origin}/?folder=${encodeURIComponent(folderWith(files))}`);
    return { ...userOf(page), page, logged, close };
  } catch (error) {
    await close();
    throw error;
  }
}
