import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { eventually, startCli } from "../support/running.js";

const feature = (name: string, title = "First") =>
  `features:\n  ${name}:\n    actions:\n      open: { title: ${title} }\n`;

async function watching(files: Parameters<typeof createProject>[0], ...args: string[]) {
  const project = createProject(files);
  const cli = startCli(project, ["build", "--watch", ...args]);
  const opening = await cli.readUntil("Watching for changes");
  const expectText = (file: string, text: string) =>
    eventually(() => expect(project.read(file)).toContain(text));
  return { project, cli, opening, expectText };
}

test("bad YAML keeps the last good output, and the fix is built", async () => {
  const { project, cli, opening } = await watching(feature("notes"));
  expect(opening).toContain("Wrote 2 files to generated (1 action).");
  const good = project.output();

  project.save("actions.yaml", "features: [unclosed\n");
  expect(await cli.readUntil("Nothing was written")).toMatch(/^actions\.yaml:\d+:\d+ error /);
  expect(project.output()).toEqual(good);

  project.write({ "actions.yaml": feature("notes", "Second") });
  await cli.readUntil("Wrote 1 file");
  expect(project.read("generated/notes.ts")).toContain("Second");

  cli.child.kill("SIGINT");
  expect(await cli.ended).toBe(0);
});

test("it starts on a broken manifest, whose missing include may come later in a new folder", async () => {
  const { project, opening, expectText } = await watching("include: parts/deep/notes.yaml\n");
  expect(opening).toContain("[include-not-found]");
  project.write({ "parts/deep/notes.yaml": feature("notes") });
  await expectText("generated/notes.ts", "First");
});

test("saves by rename, by removal and in a burst all end in the last text", async () => {
  const { project, cli, expectText } = await watching(feature("notes"));
  for (const title of ["Second", "Third"]) {
    project.write({ "actions.yaml.swap": feature("notes", title) });
    renameSync(project.path("actions.yaml.swap"), project.path("actions.yaml"));
    await expectText("generated/notes.ts", title);
  }

  rmSync(project.path("actions.yaml"));
  await cli.readUntil("Cannot read actions.yaml: there is no such file.");
  project.write({ "actions.yaml": feature("notes", "Fourth") });
  await expectText("generated/notes.ts", "Fourth");

  for (let count = 10; count <= 40; count++) {
    project.write({ "actions.yaml": feature("notes", `Save${count}`) });
    await pause(count % 4);
  }
  await expectText("generated/notes.ts", "Save40");
});

test("it follows new includes, new matches of a glob, and folders that are made again", async () => {
  const { project, cli, expectText } = await watching(
    { "app/actions.yaml": feature("notes"), "shared/tags.yaml": feature("tags") },
    "app/actions.yaml",
  );
  project.write({ "app/actions.yaml": `include: ../shared/**/*.yaml\n${feature("notes")}` });
  await expectText("app/generated/tags.ts", "First");
  project.write({ "shared/tags.yaml": feature("tags", "Second") });
  await expectText("app/generated/tags.ts", "Second");

  // The pauses let the watcher finish its second look, so that only an event can tell it.
  await pause(200);
  project.write({ "shared/a/b/sync.yaml": feature("sync") });
  await expectText("app/generated/sync.ts", "First");

  await pause(200);
  rmSync(project.path("shared"), { recursive: true });
  await cli.readUntil("No file matches");
  project.write({ "shared/tags.yaml": feature("tags", "Third") });
  await expectText("app/generated/tags.ts", "Third");
  // The build that wrote that file may still be renaming its other drafts.
  await eventually(() =>
    expect(Object.keys(project.output("app/generated"))).toEqual(["index.ts", "notes.ts", "tags.ts"]),
  );
});

test("an include that is a link is rebuilt when its target is saved", async () => {
  const project = createProject({ "actions.yaml": "include: parts/*.yaml", "real/a.yaml": feature("notes") });
  mkdirSync(project.path("parts"));
  symlinkSync(project.path("real/a.yaml"), project.path("parts/a.yaml"));
  await startCli(project, ["build", "--watch"]).readUntil("Watching");
  await pause(200);
  project.write({ "real/a.yaml": feature("notes", "Second") });
  await eventually(() => expect(project.read("generated/notes.ts")).toContain("Second"));
});

test("a new output.dir is written to, and its own writes start no build", async () => {
  const manifest = (dir: string, title: string) =>
    `include: "**/*.yaml"\noutput: { dir: ${dir} }\n${feature("notes", title)}`;
  const { project, cli } = await watching(manifest("generated", "First"));
  project.save("actions.yaml", manifest(".", "First"));
  expect(await cli.readUntil("Wrote")).toBe("Wrote 2 files to . (1 action).\n");

  // Any build would put this file back. One that the save started may come late, but only once.
  await eventually(async () => {
    await pause(300);
    rmSync(project.path("index.ts"));
    project.write({ "notes.ts": project.read("notes.ts"), "unrelated.txt": "" });
    await pause(300);
    expect(project.exists("index.ts")).toBe(false);
  });

  project.save("actions.yaml", manifest(".", "Second"));
  expect(await cli.readUntil("Wrote 2")).toMatch(
    /^(Wrote 1 file .*\n)?Wrote 2 files to \. \(1 action\)\.\n$/,
  );
});

test("a file in the way, and Prettier's settings, are watched too", async () => {
  const files = { "actions.yaml": feature("notes"), "generated/notes.ts": "// mine\n" };
  const { project, cli, opening, expectText } = await watching(files);
  expect(opening).toContain("[output-conflict]");
  rmSync(project.path("generated/notes.ts"));
  await expectText("generated/notes.ts", '"First"');

  project.write({ ".prettierrc": '{ "singleQuote": true }' });
  await expectText("generated/notes.ts", "'First'");
  project.write({ ".prettierrc": '{ "singleQuote": ' });
  await cli.readUntil("Prettier could not use");
  project.write({ ".prettierrc": "{}" });
  await expectText("generated/notes.ts", '"First"');
});

test("a write that fails is tried again", async () => {
  const { project, opening, expectText } = await watching({
    "actions.yaml": feature("notes"),
    generated: "",
  });
  expect(opening).toMatch(/^error Cannot (read|write) generated/m);
  rmSync(project.path("generated"));
  await expectText("generated/notes.ts", "First");
});

test("--format json prints one line for each build", async () => {
  const project = createProject(feature("notes"));
  const cli = startCli(project, ["build", "--watch", "--format", "json"]);
  expect(JSON.parse(await cli.readUntil("diagnostics"))).toEqual({ diagnostics: [] });
  project.save("actions.yaml", `${feature("notes")}feature: 1\n`);
  expect(JSON.parse(await cli.readUntil("diagnostics")).diagnostics).toMatchObject([{ line: 5 }]);
});

test("a manifest that is not there, or --check, is wrong usage", () => {
  const project = createProject(feature("notes"));
  expect(project.cli(["build", "typo.yaml", "--watch"])).toMatchObject({
    status: 2,
    stderr: "error Cannot read typo.yaml: there is no such file.\n",
  });
  expect(project.cli(["build", "--watch", "--check"]).status).toBe(2);
});

test("a feature whose own file is unchanged still follows the declarations it uses", async () => {
  const types = (mode: string) => `types: { Mode: ${mode} }`;
  const { project, cli, expectText } = await watching({
    "actions.yaml": "include: parts/*.yaml",
    "parts/types.yaml": types("[view, edit]"),
    "parts/notes.yaml": "features: { notes: { actions: { open: { input: { mode: Mode } } } } }",
  });
  project.write({ "parts/types.yaml": types("{ $type: [view, edit], default: edit }") });
  await expectText("generated/notes.ts", '"mode?": { ref: "Mode", default: "edit" }');

  project.save("parts/types.yaml", "types:");
  await cli.readUntil('Unknown type "Mode"');
  await cli.readUntil("Nothing was written");
  project.save("parts/tags.yaml", feature("tags"));
  expect(await cli.readUntil("Nothing was written")).toContain('Unknown type "Mode"');
});
