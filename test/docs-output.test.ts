import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { fencesOf, filesOf } from "./support/docs.js";
import { createProject, ROOT } from "./support/project.js";

// On these pages, a block of text after an example is what that example prints.
const PAGES = ["concepts", "guides/sessions", "guides/queues", "guides/presenters"];

test.each(PAGES)("the examples in docs/%s.md print what it shows", async (name) => {
  const page = `docs/${name}.md`;
  const project = createProject(filesOf(page));
  await project.load();
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());

  const fences = fencesOf(readFileSync(join(ROOT, page), "utf8"));
  const examples = fences.flatMap(({ language, body }, index) =>
    language === "text" ? [{ file: fences[index - 1].name, shown: body }] : [],
  );
  expect(examples).not.toEqual([]);
  for (const { file, shown } of examples) {
    log.mockClear();
    await import(/* @vite-ignore */ project.path(file));
    const printed = log.mock.calls.map((values) => `${format(...values)}\n`).join("");
    expect({ file, printed }).toEqual({ file, printed: shown });
  }
});

test("the page of concepts shows the code that its manifest generates", async () => {
  const files = filesOf("docs/concepts.md");
  const project = createProject(files["actions.yaml"]);
  await project.build();
  expect(files["generated/notes.ts"]).toBe(project.read("generated/notes.ts"));
});
