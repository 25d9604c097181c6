import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { fencesOf, filesOf } from "./support/docs.js";
import { createProject, ROOT } from "./support/project.js";

const pages = globSync(["README.md", "docs/**/*.md"], { cwd: ROOT }).sort();
const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

// A recipe needs packages that we do not depend on, so `npm run test:setups` compiles and runs it instead.
const isRecipe = (page: string) => page.startsWith("docs/recipes/");

test("each recipe is run by a set-up test", () => {
  const tests = globSync("test/setups/**/*.ts", { cwd: ROOT, absolute: true });
  const source = tests.map((path) => readFileSync(path, "utf8")).join("");
  expect(pages.filter((page) => isRecipe(page) && !source.includes(`filesOf("${page}")`))).toEqual([]);
});

function anchorsOf(text: string) {
  const headings = [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  const fences = fencesOf(text);

  test("every example names its own file", () => {
    const examples = fences.filter(({ language }) => ["ts", "tsx", "yaml"].includes(language));
    expect(examples.filter(({ name }) => !name)).toEqual([]);
    expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
  });

  test("its links lead somewhere", () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = join(ROOT, file ? join(dirname(page), file) : page);
      return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test.runIf(!isRecipe(page) && fences.some(({ name }) => /actions\.yaml$|\.tsx?$/.test(name ?? "")))(
    "its examples build and compile",
    async () => {
      const files = filesOf(page);
      const project = createProject(files);
      project.link(...Object.keys(devDependencies));
      const builds = Object.keys(files)
        .filter((name) => name.endsWith("actions.yaml"))
        .map(async (name) => (await project.build({ manifest: name })).diagnostics);
      expect((await Promise.all(builds)).flat()).toEqual([]);
      const printed = project.compile("7", {
        lib: ["es2023", "dom", "dom.iterable"],
        types: ["node"],
        jsx: "react-jsx",
        skipLibCheck: true,
        declaration: false,
        isolatedDeclarations: false,
        noPropertyAccessFromIndexSignature: false,
      });
      expect(printed).toBe("");
    },
  );
});
