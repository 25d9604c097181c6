import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { manifestSaying, MARKUP, SHOP } from "../support/catalogues.js";
import { createProject, ROOT } from "../support/project.js";

const markdownOf = async (manifest: string) => (await createProject(manifest).run(["docs"])).stdout;
const treeIn = (markdown: string) => /^```mermaid\n(.*?)\n```$/ms.exec(markdown)![1].split("\n");
const brokenLinksIn = (markdown: string) =>
  [...markdown.matchAll(/\]\(#(.+?)\)/g)].filter(([, anchor]) => !markdown.includes(`<a id="${anchor}">`));

test("the Markdown tells of features, constraints, inputs, shortcuts and links in words", async () => {
  const markdown = await markdownOf(SHOP);
  expect(treeIn(markdown)).toEqual([
    "flowchart LR",
    '  n0["Shop"]',
    '  n0 --> n1["Browse (1)"]',
    '  n0 -.-> n2["Checkout (1)"]',
    '  n2 -.-> n3["Express (1)"]',
  ]);
  expect(markdown.split("\n")).toEqual(
    expect.arrayContaining([
      "3 features, 3 actions, 3 shortcuts, 2 links.",
      "- **Shortcuts:** `Mod+F`, or `G` then `S`; on macOS: `Meta+K`",
      "- **Links:** `/search`, `/s/:query` (only `shop://`)",
      "- **Gives:** list of [Item](#type-Item)",
      "| `query` | text | required | What to look for. At least 2 characters. |",
      '| `sort` | one of `price`, `name` | optional | Default: `"name"`. |',
      "| `size.width` | number | required |",
      "`checkout.empty` · **Destructive**",
      "- **Available when:** the user has bought Shop Plus or 3 × Credit; and the platform is one of: web, ios 17.10 or later (for [Checkout](#feature-checkout)); and the flag `checkout` is on (for [Checkout](#feature-checkout))",
    ]),
  );
  expect(brokenLinksIn(markdown)).toEqual([]);
});

test("it tells of state, menus, errors and formats", async () => {
  const markdown = await markdownOf(readFileSync(join(ROOT, "fixtures/valid/editor/actions.yaml"), "utf8"));
  expect(markdown.split("\n")).toEqual(
    expect.arrayContaining([
      "- **Active when:** `!viewMode` (otherwise “Leave view mode first”)",
      "- **Shown when:** `'editor' in roles` (for [Files](#feature-files))",
      "- **Checked when:** `grid`",
      "- **Available when:** the platform is one of: safari 17 or later, any other",
      "- **Analytics event:** `files.move` with `mode`, `folder` as `folder_name`",
      "| `due` | text | optional | A date, such as 2030-12-31. |",
      '| `mode` | one of `copy` (Keep the original), `move` | optional | Default: `"move"`. |',
      "| `taken` | That name is taken | `folder` |",
      "- **In menus:** [canvas](#menu-canvas)",
      "| Group | [edit.group](#action-edit.group) | `selected > 0` | `arrange` |",
      "| Align › Top | [edit.align(to: top)](#action-edit.align) |  |  |",
      "- **Resumed as:** “Moving to \\{folder\\}”, with the subtitle “Due \\{due\\}”, with the image `/icons/{mode}.png`",
      "| `item` | text | The host calls it `host:viewItem`. |",
    ]),
  );
  expect(markdown).toContain('`Mod+Shift+ArrowUp` with `{"to":"top"}` when `item =~ /^shape/i`');
  expect(brokenLinksIn(markdown)).toEqual([]);
});

test("markup in a manifest adds no element to the Markdown and no statement to the tree", async () => {
  const elementsOf = (markdown: string) => (marked.parse(markdown) as string).match(/<\/?\w+|<!--/g);
  const plain = elementsOf(await markdownOf(manifestSaying("plain")));
  for (const text of MARKUP) {
    const markdown = await markdownOf(manifestSaying(text));
    expect(elementsOf(markdown)).toEqual(plain);
    const label = String.raw`\["([\w ,.()-]|#\d+;)+"\]`;
    expect(treeIn(markdown).join("\n")).toMatch(
      new RegExp(`^flowchart LR\n  n0${label}\n  n0 -.-> n1${label}\n  n1 -.-> n2${label}$`),
    );
  }
});

test("a tree too large for Mermaid loses its deepest features", async () => {
  const features = Array.from({ length: 280 }, (_, index) => `  f${index}: { features: { inner: {} } }\n`);
  const markdown = await markdownOf(`features:\n${features.join("")}`);
  expect(treeIn(markdown).filter((line) => line.startsWith("  n0 -->"))).toHaveLength(280);
  expect(markdown).toContain("The tree shows the outermost 300 of 560 features.");
});

test("--out chooses the form by its extension, and an unchanged file is not touched", () => {
  const project = createProject(SHOP);
  expect(project.cli(["docs", "--out", "site/a.html"]).stdout).toBe(
    "Wrote site/a.html (3 features, 3 actions).\n",
  );
  expect(project.read("site/a.html")).toContain("<!doctype html>");
  project.cli(["docs", "--out", "a.md"]);
  expect(project.read("a.md")).toBe(JSON.parse(project.cli(["docs", "--format", "json"]).stdout).markdown);
  const { ino, mtimeMs } = statSync(project.path("a.md"));
  expect(project.cli(["docs", "--out", "a.md"]).stdout).toContain("a.md is up to date");
  expect(statSync(project.path("a.md"))).toMatchObject({ ino, mtimeMs });
  expect(project.cli(["docs", "--out", "a.pdf"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(".md or .html"),
  });
});

test("only a catalogue is replaced, and only from a sound manifest", async () => {
  const project = createProject({ "actions.yaml": SHOP, "README.md": "# Mine" });
  expect(await project.run(["docs", "--out", "README.md"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("[output-conflict]"),
  });
  expect(project.read("README.md")).toBe("# Mine");

  await project.run(["docs", "--out", "a.md"]);
  project.write({ "actions.yaml": "featuers: {}" });
  expect((await project.run(["docs", "--out", "a.md"])).status).toBe(1);
  expect(project.read("a.md")).toContain("Shop");
  project.write({ "actions.yaml": "features: { other: {} }" });
  expect((await project.run(["docs", "--out", "a.md"])).status).toBe(0);
  expect(project.read("a.md")).not.toContain("Shop");
});

test("it tells how calls are scheduled and shown, who may make them, and what only VS Code is told", async () => {
  const markdown = await markdownOf(`
context: { role: string }
features:
  files:
    access: { when: role == 'editor', reason: Editors only }
    actions:
      save:
        command: acme.save
        shortTitle: Keep
        queue: { name: disk, shared: true }
        whileRunning: skip
        presenter: views#Status
        keys: { key: Mod+S, priority: 2 }
        tool: { idempotent: true }
        endsFeature: true
        timeline: false
      save-as: { remote: true }
submenus: { more: { title: More ways } }
menus: { more: [{ action: files.save, alt: files.save-as }] }`);
  expect(markdown.split("\n")).toEqual(
    expect.arrayContaining([
      "- **Allowed when:** `role == 'editor'` (otherwise “Editors only”)",
      "- **Shortcuts:** `Mod+S` (priority 2)",
      "- **Queue:** Waits its turn in `disk`, which all sessions share.",
      "- **While it runs:** Another call is refused.",
      "- **Shows its result in:** the app's `Status`",
      "- **When it succeeds:** The user has left the feature.",
      "- **Short title:** Keep",
      "- **Agent tool:** `files_save` (safe to repeat)",
      "- **Timeline:** Its calls are left out.",
      "- **VS Code command:** `acme.save`",
      "`files.save-as` · **Remote**",
      "- **Title as a submenu:** More ways",
      "| Save | [files.save](#action-files.save), or with Alt held [files.save-as](#action-files.save-as) |",
    ]),
  );
});
