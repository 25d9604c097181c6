import { expect, test } from "vitest";
import { performed, usePages } from "./bound-page.js";

const open = usePages(`
context: { inList: boolean }
features:
  edit:
    actions:
      copy: { keys: F6 }
      copyRow: { keys: [{ key: F6, when: inList, priority: 1 }] }
`);

test("of shortcuts with the same keys, the highest priority whose condition holds wins", async () => {
  const { page } = await open('<div id="list" tabindex="0">List</div>', () => {
    kit.bindRoot(start(), document);
    kit.provideAt(app, $("#list"), () => ({ inList: true }));
  });
  await page.keyboard.press("F6");
  await page.focus("#list");
  await page.keyboard.press("F6");
  expect(await performed(page)).toEqual(["edit.copy", "edit.copyRow"]);
});
