// The tracker example: our actions in cmdk, Radix and react-hook-form, with a real server behind them.

import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import type { Page } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { INFO, textOf } from "../runtime/mcp/connect.js";
import { accessibilityProblems } from "../support/browser.js";
import { button, choose, menuItem, PHONE, press } from "../support/example.js";
import {
  expectFocusedRow,
  expectItems,
  expectStatus,
  expectToast,
  openMenu,
  row,
  signIn,
  useTracker,
} from "../support/tracker.js";

const { open, add, stored, send, origin, stop } = useTracker();

const SAMPLE = "Search ignores accented letters";
const VIEWER_REASON = "Viewers cannot change issues";

const field = (page: Page, name: string) => page.getByRole("dialog").getByLabel(name, { exact: true });
const expectAlerts = (page: Page) => expect.poll(() => page.getByRole("alert").allTextContents());
const dialogGone = (page: Page) => page.getByRole("dialog").waitFor({ state: "detached" });

async function pressOn(page: Page, title: string, ...keys: string[]) {
  await row(page, title).focus();
  await press(page, ...keys);
}

async function search(page: Page, query: string) {
  await press(page, "ControlOrMeta+k");
  await page.getByPlaceholder("Type a command").fill(query);
}

const expectSelected = (page: Page) =>
  expect.poll(() => page.locator("[cmdk-item][aria-selected=true] .title").allTextContents());

async function agentOf(account: string) {
  const client = new Client(INFO);
  const requestInit = { headers: { authorization: `Bearer ${account}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", origin()), { requestInit }));
  onTestFinished(() => client.close());
  return client;
}

describe("rows", () => {
  test("Delete deletes the focused row rather than the open issue, and the next row takes the focus", async () => {
    const [kept, doomed] = [await add("Kept"), await add("Doomed")];
    const { page } = await open(`/issues/${kept}`);
    await pressOn(page, "Kept", "ArrowUp", "Delete");
    await expectFocusedRow(page).toEqual(["Kept"]);
    expect(await row(page, "Doomed").count()).toBe(0);
    expect([await stored(doomed), await stored(kept)]).toMatchObject([undefined, { title: "Kept" }]);
  });

  test("a context menu shows its row's priority, and changes it", async () => {
    const id = await add("Ranked", { priority: "low" });
    const { page } = await open();
    await row(page, "Ranked").click({ button: "right" });
    await choose(page, "Priority");
    expect(await page.getByRole("menuitemradio", { checked: true }).textContent()).toBe("Low");
    await choose(page, "Urgent");
    await row(page, "Ranked").getByText("urgent").waitFor();
    expect(await stored(id)).toMatchObject({ priority: "urgent" });
  });

  test("an open menu keeps the letters that are typed in it", async () => {
    const id = await add("Typed at");
    const { page } = await open();
    await openMenu(page, "Typed at");
    await press(page, "c");
    await expect
      .poll(() => page.locator("[role=menuitem]:focus .title").allTextContents())
      .toEqual(["Close issue"]);
    await press(page, "x", "Delete", "Escape");
    await page.getByRole("menu").waitFor({ state: "detached" });
    expect([await page.getByRole("dialog").count(), await stored(id)]).toMatchObject([0, { status: "open" }]);
  });

  test("Enter shows the details at their own address, and Escape or going back hides them", async () => {
    const { page } = await open();
    await pressOn(page, SAMPLE, "Enter");
    await expect.poll(() => page.title()).toBe(`${SAMPLE} · Tracker`);
    expect([page.url(), await page.textContent("aside h2")]).toEqual([`${origin()}/issues/4`, SAMPLE]);
    await openMenu(page, SAMPLE);
    await press(page, "Escape");
    await page.getByRole("menu").waitFor({ state: "detached" });
    expect(await page.locator("aside").count()).toBe(1);
    await press(page, "Escape");
    await expect.poll(() => page.url()).toBe(`${origin()}/`);
    expect(await page.locator("aside").count()).toBe(0);
    await row(page, SAMPLE).getByRole("link").click();
    await page.waitForSelector("aside");
    await page.goBack();
    await page.waitForSelector("aside", { state: "detached" });
    expect(await page.textContent(".toast")).toBe("");
  });
});

describe("the palette", () => {
  test("finds a value, and gives it to the row that had the focus", async () => {
    const id = await add("Searched from");
    const { page } = await open();
    await row(page, "Searched from").focus();
    await search(page, "priority high");
    await expectSelected(page).toEqual(["Set priority High"]);
    await press(page, "Enter");
    await expect.poll(() => stored(id)).toMatchObject({ priority: "high" });
    await expectFocusedRow(page).toEqual(["Searched from"]);
  });

  test("finds an issue by its title", async () => {
    const { page } = await open();
    await search(page, "accented");
    await expectSelected(page).toEqual([`Open issue TRK-4 ${SAMPLE}`]);
    await press(page, "Enter");
    expect(await page.textContent("aside h2")).toBe(SAMPLE);
  });

  test("opens the form of an action that lacks input", async () => {
    const { page } = await open();
    await row(page, SAMPLE).focus();
    await search(page, "edit");
    await expectSelected(page).toEqual(["Edit issue"]);
    await press(page, "Enter");
    await expect.poll(() => page.locator("form input:focus").inputValue()).toBe(SAMPLE);
    await press(page, "Escape");
    await expectFocusedRow(page).toEqual([SAMPLE]);
  });

  test("asks which issue to open", async () => {
    const { page } = await open();
    await search(page, "open issue");
    await page.getByRole("option", { name: "Open issue", exact: true }).click();
    await field(page, "Which issue").selectOption({ label: `TRK-4 ${SAMPLE}` });
    await button(page, "Submit").click();
    expect(await page.textContent("aside h2")).toBe(SAMPLE);
  });
});

describe("forms", () => {
  test("editing starts from the row's values, and Zod trims what is saved", async () => {
    const id = await add("Draft", { description: "Some words", priority: "low" });
    const { page } = await open();
    await openMenu(page, "Draft");
    await choose(page, "Edit issue");
    await expect.poll(() => page.locator("form input:focus").inputValue()).toBe("Draft");
    expect(await page.inputValue("form textarea")).toBe("Some words");
    expect(await field(page, "Priority").inputValue()).toBe("low");
    await field(page, "Title").fill("  Final  ");
    await field(page, "Description").fill("");
    await press(page, "Shift+Tab", "Enter");
    await dialogGone(page);
    expect(await stored(id)).toMatchObject({ title: "Final", description: "", priority: "low" });
  });

  test("Zod's message and the server's declared error both show beside the title", async () => {
    const { page } = await open();
    await press(page, "c");
    await field(page, "Title").fill("  ");
    await press(page, "Enter");
    await expectAlerts(page).toEqual(["Title: Must not be empty"]);
    await field(page, "Title").fill(SAMPLE);
    await press(page, "Enter");
    await expectAlerts(page).toEqual(["Another issue has this title"]);
    expect(await field(page, "Title").getAttribute("aria-invalid")).toBe("true");
    await field(page, "Title").fill("Brand new");
    await press(page, "Enter");
    await row(page, "Brand new").getByText("medium").waitFor();
    expect(await page.textContent(".toast")).toBe("");
  });

  test("an edit cannot take another's title, or save an issue that was deleted meanwhile", async () => {
    const id = await add("Fleeting");
    const { page } = await open();
    await pressOn(page, "Fleeting", "e");
    await field(page, "Title").fill(SAMPLE);
    await press(page, "Enter");
    await expectAlerts(page).toEqual(["Another issue has this title"]);
    await send("admin", "issues.delete", { id });
    await field(page, "Title").fill("Too late");
    await press(page, "Enter");
    await expectAlerts(page).toEqual(["That issue does not exist"]);
    expect(await field(page, "Title").inputValue()).toBe("Too late");
  });
});

test("a key is rebound unless it is taken, outlasts a reload, and can be reset", async () => {
  await add("Rebound");
  const { page } = await open();
  async function rebind(key: string) {
    await button(page, "Close issue, X").click();
    await page.getByText("Press a key").waitFor();
    await press(page, key);
  }
  await press(page, "?");
  await rebind("e");
  await expectAlerts(page).toEqual(["That key belongs to “Edit issue”"]);
  await rebind("Escape");
  await rebind("q");
  await button(page, "Close issue, Q").waitFor();

  await page.reload();
  await openMenu(page, "Rebound");
  expect(await menuItem(page, "Close issue").locator("kbd").textContent()).toBe("Q");
  await press(page, "Escape");
  await page.locator("li button:focus").waitFor();
  await pressOn(page, "Rebound", "q");
  await expectStatus(page, "Rebound").toBe("closed");

  await press(page, "?");
  await button(page, "Reset").click();
  await button(page, "Close issue, X").waitFor();
});

describe("one close action serves", () => {
  test("a row's menu, which then offers to reopen", async () => {
    await add("By menu");
    const { page } = await open();
    await openMenu(page, "By menu");
    await choose(page, "Close issue");
    await expectStatus(page, "By menu").toBe("closed");
    await openMenu(page, "By menu");
    await expectItems(page).toEqual([
      "Edit issue",
      "Priority",
      "Duplicate issue",
      "Reopen issue",
      "Delete issue",
    ]);
  });

  test("a key", async () => {
    const id = await add("By key");
    const { page } = await open();
    await pressOn(page, "By key", "x");
    await expectStatus(page, "By key").toBe("closed");
    expect(await stored(id)).toMatchObject({ status: "closed" });
  });

  test("a link, once the user agrees", async () => {
    const id = await add("By link");
    const { page } = await open(`/issues/${id}/close`);
    expect(await page.getByRole("alertdialog").textContent()).toContain("By link");
    await button(page, "Cancel").click();
    await page.goto(`${origin()}/issues/${id}/close`);
    await page.getByRole("alertdialog").waitFor();
    expect(await stored(id)).toMatchObject({ status: "open" });
    await page.getByRole("alertdialog").getByRole("button", { name: "Close issue" }).click();
    await expectStatus(page, "By link").toBe("closed");
    expect(page.url()).toBe(`${origin()}/issues/${id}`);
  });

  test("an agent", async () => {
    const id = await add("By agent");
    const agent = await agentOf("member");
    const result = await agent.callTool({ name: "issues_close", arguments: { id } });
    const closed = { id, title: "By agent", description: "", priority: "medium", status: "closed" };
    expect([result.structuredContent, await stored(id)]).toEqual([closed, closed]);
    const missing = await agent.callTool({ name: "issues_close", arguments: { id: 2 ** 40 } });
    expect(textOf(missing)).toContain("That issue does not exist");
  });
});

describe("who may do what", () => {
  test("a viewer reads the reason in the menu, and after a key or a link", async () => {
    const { page } = await open();
    await signIn(page, "viewer");
    await openMenu(page, SAMPLE);
    await expectItems(page).toEqual(["Edit issue", "Priority", "Close issue"]);
    expect(await menuItem(page, "Close issue").textContent()).toContain(VIEWER_REASON);
    expect(await menuItem(page, "Close issue").isDisabled()).toBe(true);
    await page.goto(`${origin()}/issues/4/close`);
    await expectToast(page).toBe(VIEWER_REASON);
    await page.goto(origin());
    await pressOn(page, SAMPLE, "x");
    await expectToast(page).toBe(VIEWER_REASON);
  });

  test("the server refuses a viewer in the same words, though the page takes them for an admin", async () => {
    const { page, context } = await open();
    await context.addCookies([{ name: "account", value: "viewer", url: origin() }]);
    await pressOn(page, SAMPLE, "x");
    await expectToast(page).toBe(VIEWER_REASON);
    expect(await stored(4)).toMatchObject({ status: "open" });
  });

  test("the plan, the flag and the role follow the account", async () => {
    await add("=Original");
    const { page } = await open();
    await pressOn(page, "=Original", "d");
    await row(page, "Copy of =Original").waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Export as CSV").click(),
    ]);
    const csv = (await (await download.createReadStream()).toArray()).join("");
    expect(csv).toContain(`"4","${SAMPLE}","open","medium"`);
    expect(csv).toContain(`"'=Original"`);

    await signIn(page, "member");
    await button(page, "Export as CSV").click({ force: true });
    await expectToast(page).toBe("Requires Tracker Pro");
    await openMenu(page, SAMPLE);
    await expectItems(page).toEqual(["Edit issue", "Priority", "Close issue"]);
  });

  test("the server holds to them without the page", async () => {
    expect([
      await send("member", "reports.csv"),
      await send("member", "issues.copies.duplicate", { id: 4 }),
      await send("member", "issues.delete", { id: 4 }),
      await send("nobody", "board.list"),
    ]).toMatchObject([
      { error: { code: "unavailable" } },
      { error: { code: "unavailable" } },
      { error: { code: "inactive" } },
      401,
    ]);
  });

  test.each([
    ["viewer", ["board_list"]],
    ["member", ["board_list", "issues_close", "issues_create"]],
    ["admin", ["board_list", "issues_close", "issues_create", "reports_csv"]],
  ])("the agent of the %s is offered only what it may use", async (account, names) => {
    const { tools } = await (await agentOf(account)).listTools();
    expect(tools.map(({ name }) => name).sort()).toEqual(names);
  });
});

test("a column that no action declares never reaches the page", async () => {
  await add("Private");
  const { page } = await open();
  const replyTo = async (action: string) =>
    (await page.waitForResponse((response) => !!response.request().postData()?.includes(action))).json();
  const [closed, listed] = await Promise.all([
    replyTo("issues.close"),
    replyTo("board.list"),
    pressOn(page, "Private", "x"),
  ]);
  const columns = new Set([closed.value, ...listed.value].flatMap(Object.keys));
  expect([...columns].sort()).toEqual(["description", "id", "priority", "status", "title"]);
});

test("axe finds nothing wrong with the list, the details, the palette, a form or the sheet", async () => {
  const { page } = await open("/issues/4");
  await page.waitForSelector("aside");
  expect(await accessibilityProblems(page)).toEqual([]);
  for (const key of ["ControlOrMeta+k", "e", "?"]) {
    await press(page, key);
    await page.getByRole("dialog").waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await press(page, "Escape");
    await dialogGone(page);
  }
});

test("a phone shows the whole of each row", async () => {
  const { page } = await open("/", PHONE);
  const { x, width } = (await row(page, SAMPLE).getByRole("button").boundingBox())!;
  expect(x + width).toBeLessThanOrEqual(PHONE.viewport.width);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test.runIf(process.env.SCREENSHOT)("screenshot", async () => {
  const { page } = await open("/issues/8", { viewport: { width: 1200, height: 560 } });
  await openMenu(page, "Invoices show the wrong time zone");
  await menuItem(page, "Edit issue").hover();
  expect(await page.locator(".issues li").count(), "Run this test alone").toBe(8);
  await page.screenshot({ path: process.env.SCREENSHOT });
});

// This one comes last, since it stops the file's server.
test("a server that is down is told from a refusal, and a form keeps what was typed", async () => {
  const { page, problems } = await open();
  await stop();
  await pressOn(page, SAMPLE, "x");
  await expectToast(page).toBe("Could not reach the server");
  await expectStatus(page, SAMPLE).toBe("open");
  await press(page, "c");
  await field(page, "Title").fill("Written offline");
  await press(page, "Enter");
  await expectAlerts(page).toEqual(["Could not reach the server"]);
  expect(await field(page, "Title").inputValue()).toBe("Written offline");

  await page.close();
  const expected = /ERR_CONNECTION_|Could not reach|no reply/i;
  expect(problems.splice(0).filter((problem) => !expected.test(problem))).toEqual([]);
});
