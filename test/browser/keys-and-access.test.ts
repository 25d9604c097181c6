import { expect, test } from "vitest";
import { performed, usePages } from "./bound-page.js";

const open = usePages(`
context: { role: [viewer, editor, admin] }
features:
  issues:
    access: { when: role != 'viewer', reason: Viewers cannot change issues }
    actions:
      close: { keys: X }
      purge: { keys: P, access: role == 'admin' }
`);

test("a key that access denies is refused aloud if the rule has a reason, and ignored if the action is hidden", async () => {
  const { page } = await open("", () => {
    state.role = "viewer";
    kit.bindKeys(start(), document);
  });
  await page.keyboard.type("px");
  expect(await performed(page)).toEqual([]);
  expect(await page.evaluate(() => refusals)).toMatchObject([
    {
      id: "issues.close",
      source: "key",
      reasons: [{ access: true, message: "Viewers cannot change issues" }],
    },
  ]);
});
