import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";
import { ROOT, scratchFolder } from "../../support/project.js";
import { PATH, run, start, type Variables } from "./shell.js";
import { TARBALL } from "./tarballs.js";

/** An object stands for its JSON. */
export type Files = Record<string, string | object>;

export type Setup = ReturnType<typeof emptySetup>;

const folders: string[] = [];

export function newFolder() {
  const folder = scratchFolder();
  folders.push(folder);
  return folder;
}

/** Left to the end of the run, so many files would take longer to remove than Vitest waits. */
export async function removeFolders() {
  for (const folder of folders) await rm(folder, { recursive: true });
}

/** A folder outside the checkout, and a terminal in it. */
export function emptySetup(variables: Variables = {}, dir = newFolder()) {
  const setup = {
    dir,
    run: (command: string) => run(command, dir, variables),
    start: (command: string) => start(command, dir, variables),
    read: (name: string) => readFileSync(join(dir, name), "utf8"),
    write(files: Files) {
      for (const [name, content] of Object.entries(files)) {
        const text = typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`;
        mkdirSync(dirname(join(dir, name)), { recursive: true });
        writeFileSync(join(dir, name), text);
      }
    },
    remove: (name: string) => rmSync(join(dir, name), { recursive: true }),
    /** Runs `init`, then each command that it prints, as typed. Gives what `init` printed. */
    async init(command = "npx actions-gen init") {
      const printed = await setup.run(command);
      expect(printed).toMatch(/^ {2}.*actions-gen build$/m);
      expect(printed).not.toMatch(/Install actions-gen|warning/);
      for (const [next] of printed.matchAll(/(?<=^ {2})\S.*/gm)) await setup.run(next);
      return printed;
    },
  };
  return setup;
}

/** A project that has the packages in one folder of tools/, yet to be installed at their locked versions. */
export function setupWith(tools: string, packageFields: object = {}) {
  const setup = emptySetup();
  cpSync(join(ROOT, "test/setups/tools", tools), setup.dir, { recursive: true });
  setup.write({ "package.json": { ...JSON.parse(setup.read("package.json")), ...packageFields } });
  return setup;
}

/** Such a project with some files of its own, just after its user has installed our package. */
export async function installedSetup(tools: string, files: Files = {}, packageFields: object = {}) {
  const setup = setupWith(tools, packageFields);
  setup.write(files);
  await setup.run(`npm install "${TARBALL}"`);
  return setup;
}

/** Installs a folder of tools/ apart from any project, as one does a package manager. Gives a PATH that has it. */
export async function pathWith(tools: string) {
  const home = setupWith(tools);
  await home.run("npm ci");
  return join(home.dir, "node_modules/.bin") + delimiter + PATH;
}

/** The version that a folder of tools/ pins, as in `typescript@7.1.2`. */
export function pinned(tools: string, name: string) {
  const text = readFileSync(join(ROOT, "test/setups/tools", tools, "package.json"), "utf8");
  return `${name}@${JSON.parse(text).devDependencies[name]}`;
}
