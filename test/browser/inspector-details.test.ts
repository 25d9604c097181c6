import { expect, test } from "vitest";
import { usePages } from "./bound-page.js";

const open = usePages(`
products: { a: { kind: subscription, title: A }, b: { kind: subscription, title: B }, c: { kind: subscription, title: C } }
context: { role: string }
features:
  admin:
    access: role != 'viewer'
    actions: { purge: { access: role == 'admin', remote: true }, audit: }
  imports:
    constraints: { platforms: { safari: 17, "*": any } }
    actions: { start: , end: { endsFeature: true } }
  notes:
    actions:
      open: { input: { id: string, token: { type: string, sensitive: true } } }
      sync: { remote: true }
      rename: { errors: { locked: It is locked, taken: That name is taken } }
  pages:
    when: role == 'admin'
    reason: Only for the owner
    visible: role
    actions: { turn: { needs: role }, draw: { late: true } }
  print:
    constraints: { purchase: { all: [c, { any: [a, b] }] } }
    actions: { start: }
`);

function setup() {
  start({
    handlers: {
      "pages.draw": undefined,
      "notes.rename": ({ fail, logs }: any) => (logs.production.warn("Renaming"), fail("taken")),
    },
    gates: { platform: { name: "firefox" }, purchases: { get: (id: string) => id === "c" } },
  });
  kit.mountInspector(app).open();
  for (const id of ["imports.start", "notes.open(id: 7, token: hunter2)", "imports.end", "notes.rename"])
    void app.invoke(id);
}

test("the inspector shows starred platforms, a purchase's tree, declared errors, inputs and lineage", async () => {
  const { page } = await open("", setup);
  for (const [name, ...texts] of [
    ["Features", "Allows safari: 17, others: any", "Requires A or B"],
    ["Timeline", "failed: taken"],
    ["Stacks", 'input {"id":"7","token":'],
    ["Logs", "during notes.open · reached by imports.start › notes.open"],
  ]) {
    await page.getByRole("tab", { name }).click();
    const shown = await page.getByRole("tabpanel").innerText();
    for (const text of texts) expect(shown).toContain(text);
    expect(shown).not.toContain("hunter2");
  }
});

test("it marks remote actions, and follows what the access rules say of the user", async () => {
  const { page } = await open("", setup);
  const rows = async () =>
    (await page.locator("[data-inspected-action]:not([data-inspected-action^=pages])").allInnerTexts()).map(
      (text) => text.replace(/\s+/g, " "),
    );
  await page.evaluate(() => void app.provide(() => ({ role: "editor" })));
  await expect
    .poll(rows)
    .toEqual([
      "action admin.purge remote denied access role != 'viewer' access role == 'admin'",
      "action admin.audit allowed access role != 'viewer'",
      "action notes.sync remote",
    ]);
  await page.evaluate(() => void app.provide(() => ({ role: "admin" })));
  await expect.poll(rows).toContainEqual(expect.stringContaining("admin.purge remote allowed"));
});

test("it shows a feature's conditions, why each action is not active, and a late handler that is missing", async () => {
  const { page } = await open("", setup);
  const text = async () => (await page.locator("[data-feature=pages]").innerText()).replace(/\s+/g, " ");
  await expect.poll(text).toContain("when role == 'admin' (otherwise “Only for the owner”) visible role");
  expect(await text()).toContain("action pages.turn hidden needs role");
  await page.evaluate(() => void app.provide(() => ({ role: "editor" })));
  await expect.poll(text).toContain("action pages.turn inactive needs role Only for the owner");
  await page.evaluate(() => void app.provide(() => ({ role: "admin" })));
  await expect
    .poll(text)
    .toContain("pages.turn active needs role action pages.draw inactive It is late, and has no handler yet");
});
