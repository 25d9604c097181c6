import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";

const feature = (name: string, ...actions: string[]) =>
  `features:\n  ${name}:\n    actions:\n${actions.map((action) => `      ${action}:\n`).join("")}`;

function repository(files: Record<string, string>, prepare?: (project: any) => void) {
  const project = createProject({ ".gitignore": "node_modules", ...files });
  const settings = [
    "user.name=test",
    "user.email=test@example.com",
    "commit.gpgsign=false",
    "maintenance.auto=false",
  ];
  const git = (...args: string[]) =>
    execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], {
      cwd: project.dir,
      encoding: "utf8",
      stdio: "pipe",
    });
  prepare?.(project);
  git("init", "-b", "main");
  git("add", "-A");
  git("commit", "-m", "First");
  async function diff(args: string[], cwd = ".") {
    const { status, stdout } = await project.run(["diff", "--format", "json", ...args], { cwd });
    const { changes = [], diagnostics } = JSON.parse(stdout);
    const lines = (changes.length > 0 ? changes : diagnostics).map(({ message }: any) => message);
    return { status, lines };
  }
  return { project, git, diff };
}

describe("a git ref as the base", () => {
  test("is read with its includes, and the work tree and the index stay as they were", async () => {
    const { project, git, diff } = repository({
      "app/actions.yaml": "include: [../shared/**/*.yaml, (ü) x.yaml]",
      "app/(ü) x.yaml": feature("odd", "open"),
      "shared/deep/notes.yaml": feature("notes", "open", "close"),
      "shared/tags.yaml": feature("tags", "add"),
      "shared/.hidden/skipped.yaml": "not: a manifest",
    });
    expect(await diff(["main", "app/actions.yaml"])).toEqual({ status: 0, lines: [] });

    project.write({ "shared/deep/notes.yaml": feature("notes", "open") });
    git("add", "-A");
    rmSync(project.path("shared/tags.yaml"));
    const state = git("status", "--porcelain");
    expect(await diff(["HEAD"], "app")).toEqual({
      status: 1,
      lines: [
        expect.stringContaining("notes.close was removed"),
        expect.stringContaining("tags.add was removed"),
        "The feature tags was removed.",
      ],
    });
    expect(git("status", "--porcelain")).toBe(state);
  });

  test("follows the commit's links, and takes installed packages from the disk", async () => {
    const files = {
      "actions.yaml": "include: [linked/*.yaml, link.yaml, node_modules/kit/*.yaml]",
      "real/a.yaml": feature("a", "one", "two"),
      "other/b.yaml": feature("b", "one", "two"),
      "node_modules/kit/c.yaml": feature("c", "one"),
    };
    const { project, diff } = repository(files, ({ path }) => {
      symlinkSync("real", path("linked"));
      symlinkSync("other/b.yaml", path("link.yaml"));
    });
    project.write({ "real/a.yaml": feature("a", "one"), "other/b.yaml": feature("b", "one") });
    expect((await diff(["main"])).lines).toEqual([
      ...["b.two", "a.two"].map((id) => expect.stringContaining(`${id} was removed`)),
      expect.stringContaining('"node_modules/kit/c.yaml" could not be compared: git does not hold installed'),
    ]);
  });

  test.each([
    "../node_modules/@acme/kit/actions.yaml",
    "../node_modules/@acme/kit/*.yaml",
    "../node_modules/@acme/*/actions.yaml",
    "untracked/actions.yaml",
    '"**/actions.yaml"',
  ])("reads %s from git, through a link that the commit does not have", async (pattern) => {
    const { project, diff } = repository({
      "app/actions.yaml": `include: ${pattern}`,
      "packages/kit/actions.yaml": feature("kit", "one", "two"),
    });
    mkdirSync(project.path("node_modules/@acme"));
    symlinkSync("../../packages/kit", project.path("node_modules/@acme/kit"));
    symlinkSync("../packages/kit", project.path("app/untracked"));
    project.write({ "packages/kit/actions.yaml": feature("kit", "one") });
    const { status, lines } = await diff(["main"], "app");
    expect([status, lines[0]]).toEqual([1, expect.stringContaining("kit.two was removed")]);
  });

  test("finds a glob's matches inside a linked folder, even one that leads back", async () => {
    const files = {
      "actions.yaml": "include: parts/**/*.yaml",
      "parts/a.yaml": feature("a", "one"),
      "real/b.yaml": feature("b", "one", "two"),
    };
    const { project, diff } = repository(files, ({ path }) => {
      symlinkSync("../real", path("parts/linked"));
      symlinkSync("../parts", path("real/back"));
    });
    project.write({ "real/b.yaml": feature("b", "one") });
    expect(await diff(["main"])).toEqual({
      status: 1,
      lines: [expect.stringContaining("b.two was removed")],
    });
  });

  test("fails for an include that is outside the repository, or ignored", async () => {
    const outside = createProject({ "a.yaml": feature("a", "one") });
    const files = {
      ".gitignore": "node_modules\nmade",
      "actions.yaml": "include: [linked/*.yaml, made/*.yaml]",
      "made/b.yaml": feature("b", "one"),
    };
    const { diff } = repository(files, ({ path }) => symlinkSync(outside.dir, path("linked")));
    expect(await diff(["main"])).toEqual({
      status: 1,
      lines: [
        expect.stringMatching(/a\.yaml" could not be compared: it is outside the repository/),
        expect.stringContaining('"made/b.yaml" could not be compared: git ignores it'),
      ],
    });
  });

  test.each(["vendor/kit/kit.yaml", "vendor/*/kit.yaml"])(
    "reads %s from the commit that pins its submodule",
    async (pattern) => {
      const kit = repository({ "kit.yaml": feature("kit", "one", "two") });
      const { project, git, diff } = repository({ "actions.yaml": `include: ${pattern}` });
      git("-c", "protocol.file.allow=always", "submodule", "add", kit.project.dir, "vendor/kit");
      git("commit", "-m", "Second");
      expect(await diff(["main"])).toEqual({ status: 0, lines: [] });
      project.write({ "vendor/kit/kit.yaml": feature("kit", "one") });
      expect(await diff(["main"])).toEqual({
        status: 1,
        lines: [expect.stringContaining("kit.two was removed")],
      });

      git("update-index", "--cacheinfo", `160000,${"1".repeat(40)},vendor/kit`);
      git("commit", "-m", "Pin a commit that was not fetched");
      expect(await diff(["main"])).toEqual({
        status: 1,
        lines: [expect.stringContaining('"vendor/kit" could not be compared: the submodule')],
      });
    },
  );

  test("passes over a submodule that is empty in both versions", async () => {
    const { project, git, diff } = repository({
      "actions.yaml": 'include: "**/part.yaml"',
      "part.yaml": feature("a", "one"),
    });
    mkdirSync(project.path("theme"));
    git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},theme`);
    git("commit", "-m", "Second");
    expect(await diff(["main"])).toEqual({ status: 0, lines: [] });
  });

  test("with no manifest yet has everything added", async () => {
    const { project, diff } = repository({ "README.md": "" });
    project.write({ "new/actions.yaml": feature("notes", "open") });
    expect(await diff(["main"], "new")).toEqual({
      status: 0,
      lines: ["The feature notes was added.", "The action notes.open was added."],
    });
    expect((await project.run(["diff", "main"], { cwd: "new" })).stdout).toContain(
      "Since main, which has no manifest:",
    );
  });

  test("is found from a hook, whose GIT_DIR would hide the repository's top", () => {
    const { project } = repository({ "app/actions.yaml": feature("notes", "open") });
    const env = { GIT_DIR: project.path(".git") };
    expect(project.cli(["diff", "main", "app/actions.yaml"], { env }).stdout).toBe(
      "No changes since main.\n",
    );
  });

  test("is found under the other default name", async () => {
    const { project, diff } = repository({ "actions.yml": feature("notes", "open") });
    renameSync(project.path("actions.yml"), project.path("actions.yaml"));
    expect(await diff(["main"])).toEqual({ status: 0, lines: [] });
  });

  test("that is no commit ends with 2, even if git would read it as an option or a range", async () => {
    const { project, git, diff } = repository({ "actions.yaml": feature("notes", "open") });
    for (const ref of ["nowhere", "--output=written", "--all", "main..main", "^main", "old.yaml", ""]) {
      expect(await diff(["--", ref])).toEqual({
        status: 2,
        lines: [
          `Cannot read the base "${ref}": there is no such file, and it is not a commit that git knows.`,
        ],
      });
    }
    expect(git("status", "--porcelain")).toBe("");
    git("clone", "--depth=1", `file://${project.dir}`, "shallow");
    expect((await diff(["origin/other"], "shallow")).lines).toEqual([
      expect.stringContaining("This clone is shallow"),
    ]);
  });

  test("whose manifest is broken, or too large, says that it is the base", async () => {
    const { project, diff } = repository({
      "actions.yaml": "featuers: {}",
      "big.yaml": "#".repeat(9 * 2 ** 20),
    });
    project.write({ "actions.yaml": feature("notes", "open"), "big.yaml": feature("notes", "open") });
    expect(await diff(["main"])).toEqual({
      status: 1,
      lines: [expect.stringMatching(/^In main: .*"featuers"/)],
    });
    expect(await diff(["main", "big.yaml"])).toEqual({
      status: 1,
      lines: [expect.stringMatching(/^In main: .*8 MiB/)],
    });
  });
});

describe("formats", () => {
  const files = {
    "old.yaml": feature("notes", "open", "close"),
    "actions.yaml": feature("notes", "open", "pin"),
  };
  const removed =
    'The action notes.close was removed. Identifiers and saved keymaps that name it stop working. If it was renamed, add this id to the new action\'s "aliases".';
  const summary = "Since old.yaml: 1 breaking change, 1 note.";

  test("pretty lists notes, and frames what breaks", () => {
    const { status, stdout, stderr } = createProject(files).cli(["diff", "old.yaml"]);
    expect(status).toBe(1);
    expect(stdout).toBe("actions.yaml:5:7 note The action notes.pin was added. [action-added]\n\n");
    expect(stderr).toContain(
      `actions.yaml:2:3 error ${removed} [id-removed]\n\n  1 | features:\n> 2 |   notes:`,
    );
    expect(stderr.endsWith(`${summary}\n`)).toBe(true);
  });

  test("github gives notices and errors", () => {
    expect(createProject(files).cli(["diff", "old.yaml", "--format", "github"]).stdout.split("\n")).toEqual([
      "::notice file=actions.yaml,line=5,col=7,title=action-added::The action notes.pin was added.",
      `::error file=actions.yaml,line=2,col=3,title=id-removed::${removed}`,
      "",
    ]);
  });

  const comment = async (given: Record<string, string>) =>
    await createProject(given).run(["diff", "old.yaml", "--format", "markdown"]);

  test("markdown is a comment", async () => {
    expect((await comment(files)).stdout.split("\n\n")).toEqual([
      "<!-- actions-gen diff -->",
      "### Manifest changes",
      summary,
      "#### Breaking",
      `- ${removed} (\`actions.yaml:2:3\`)`,
      "#### Notes",
      "- The action notes.pin was added. (`actions.yaml:5:7`)\n",
    ]);
    expect(await comment({ ...files, "actions.yaml": "featuers: {}" })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Found 1 error, so nothing was compared.\n\n- "),
    });
  });

  test("markdown keeps a manifest's text as text, and notifies nobody", async () => {
    const title = "<img src=x> [a](b) `c` **d** @team";
    const { stdout } = await comment({
      ...files,
      "actions.yaml": `${files["old.yaml"]}    title: "${title}"`,
    });
    expect(marked.parse(stdout)).toContain("&lt;img src=x&gt; [a](b) `c` **d** @&#8288;team");
  });

  test("markdown fits a comment however much changed", async () => {
    const many = (prefix: string) =>
      feature("notes", ...Array.from({ length: 900 }, (_, index) => prefix + index));
    const { stdout } = await comment({ "old.yaml": many("old"), "actions.yaml": many("new") });
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout).toMatch(/- …and \d+ more\n\n<details><summary>900 notes<\/summary>\n\n- …and 900 more/);
  });
});
