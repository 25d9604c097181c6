import { delimiter, dirname } from "node:path";
import { expect, test } from "vitest";
import { filesOf } from "../../support/docs.js";
import { installNode } from "../support/node-builds.js";
import { emptySetup, pinned } from "../support/setup.js";
import { PATH } from "../support/shell.js";
import { greeter, GREETING } from "../support/starter.js";
import { TARBALL } from "../support/tarballs.js";
import { addWideManifest } from "../support/wide-manifest.js";

test.concurrent.for([22, 24] as const)(
  "Node %i runs the commands and the README's example",
  async (major) => {
    const setup = emptySetup({ PATH: dirname(await installNode(major)) + delimiter + PATH });
    expect(await setup.run("node --version")).toMatch(new RegExp(`^v${major}\\.`));
    setup.write({ "package.json": { name: "app", type: "module" } });
    await setup.run(`npm install "${TARBALL}" ${pinned("typescript", "typescript")}`);

    /** Node prints its deprecations and experiments on stderr, where users would see them at every run. */
    async function command(args: string) {
      const printed = await setup.run(`node_modules/.bin/actions-gen ${args}`);
      expect(printed).not.toMatch(/warning/i);
      return printed;
    }

    await setup.init();
    setup.write({ "main.ts": greeter("./handlers.js") });
    await setup.run("npx tsc");
    expect(await setup.run("node dist/main.js")).toBe(GREETING);

    setup.remove("handlers.ts");
    setup.write({ "old.yaml": setup.read("actions.yaml"), ...filesOf("README.md") });
    await command("build");
    await setup.run("npx tsc");
    expect(await setup.run("node dist/main.js")).toBe("Opening 7\nOpening 7\n");

    await command("build --check");
    expect(await command("check --strict")).toBe("No problems in 1 action.\n");
    expect(await command("docs")).toContain("notes.open");
    await command("messages --out en.json");
    expect(await command("messages --check en.json")).toMatch(/^Checked 1 file/);
    await expect(command("diff old.yaml")).rejects.toThrow(/ended with 1:.*greetings\.hello was removed/s);

    setup.write({ "actions.yaml": setup.read("old.yaml") });
    addWideManifest(setup);
    await command("build wide/actions.yaml");
  },
);
