import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { fencesOf, filesOf } from "./support/docs.js";
import { BIN, createProject, ROOT } from "./support/project.js";

const pages = globSync(["README.md", "docs/**/*.md"], { cwd: ROOT }).sort();
const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

// These guides need packages that we do not depend on, so `npm run test:setups` compiles and runs them instead.
const RECIPES = ["jest", "next", "react-native", "react-router"].map((name) => `docs/guides/${name}.md`);

test("each recipe is run by a set-up test", () => {
  const tests = globSync("test/setups/**/*.ts", { cwd: ROOT, absolute: true });
  const source = tests.map((path) => readFileSync(path, "utf8")).join("");
  expect(RECIPES.filter((page) => !pages.includes(page) || !source.includes(`filesOf("${page}")`))).toEqual(
    [],
  );
});

test("the README links to every page", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  expect(pages.filter((page) => page !== "README.md" && !readme.includes(`](${page})`))).toEqual([]);
});

test("the first guide's commands print what it shows", () => {
  const page = "docs/getting-started.md";
  const fences = fencesOf(readFileSync(join(ROOT, page), "utf8"));
  const [mistake, printed] = fences.filter(({ language }) => language === "text").map(({ body }) => body);
  const commands = fences
    .filter(({ language }) => language === "sh")
    .flatMap(({ body }) => body.trim().split("\n"));
  const files = filesOf(page);
  const project = createProject(files);

  // The project stands for what the guide's npm commands make.
  const script = commands
    .filter((command) => !command.startsWith("npm "))
    .join("\n")
    .replaceAll("npx tsc", `node "${join(ROOT, "node_modules/typescript/bin/tsc")}"`)
    .replaceAll("npx actions-gen", `node "${BIN}"`);
  const env = { ...process.env, FORCE_COLOR: undefined };
  const { status, stdout } = spawnSync("bash", ["-ec", script], { cwd: project.dir, env, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining(printed) });

  project.write({ "actions.yaml": files["actions.yaml"].replace("needs: selection", "needs: selecton") });
  expect(project.cli(["build"]).stderr).toContain(mistake);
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

  test.runIf(!RECIPES.includes(page) && fences.some(({ name }) => /actions\.yaml$|\.tsx?$/.test(name ?? "")))(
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
        ...(text.includes("importExtension: none") && { module: "preserve" }),
        skipLibCheck: true,
        declaration: false,
        isolatedDeclarations: false,
        noPropertyAccessFromIndexSignature: false,
      });
      expect(printed).toBe("");
    },
  );
});
