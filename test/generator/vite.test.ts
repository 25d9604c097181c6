import { setTimeout as pause } from "node:timers/promises";
import defaultExport, { actionsGen } from "actions-gen/vite";
import * as newest from "vite";
import * as oldest from "vite-5";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, scratchFolder } from "../support/project.js";
import { eventually, untilNoticed } from "../support/running.js";

const manifest = (title: string) => `features:\n  notes:\n    actions:\n      open: { title: ${title} }\n`;
const BROKEN = "features:\n  notes:\n    actoins: {}\n";
const WARNED = "features:\n  notes:\n    actions:\n      open: { tool: true, input: { größe: string } }\n";

test("the plugin is the default export too", () => {
  expect(defaultExport).toBe(actionsGen);
});

describe.each([newest, oldest as unknown as typeof newest])(
  "Vite $version",
  ({ build, createLogger, createServer }) => {
    function viteProject(files: Record<string, string>, options = {}) {
      const project = createProject({
        "index.html": '<script type="module" src="/main.ts"></script>',
        "main.ts":
          'import { actions } from "./generated/index.js";\ndocument.title = actions.notes.open.title;',
        ...files,
      });
      const logged: string[] = [];
      const record = (message: string) => void logged.push(message);
      const customLogger = { ...createLogger("silent"), info: record, warn: record, error: record };
      const config = {
        root: project.dir,
        configFile: false as const,
        logLevel: "silent" as const,
        customLogger,
        plugins: [actionsGen(options)],
      };
      async function serve(more = {}) {
        const server = await createServer({
          ...config,
          server: { middlewareMode: true, ws: false, ...more },
        });
        onTestFinished(() => server.close());
        return server;
      }
      return { project, config, logged, serve };
    }

    test("vite build generates first, from the manifest and into the folder that the options name", async () => {
      const files = {
        "app.yaml": manifest("Bundled"),
        "main.ts": 'import { actions } from "./gen/index.js";\ndocument.title = actions.notes.open.title;',
      };
      const { project, config } = viteProject(files, { manifest: "app.yaml", out: "gen" });
      await build(config);
      expect(Object.values(project.output("dist/assets")).join()).toContain("Bundled");
    });

    test("vite build fails with the diagnostics", async () => {
      const { project, config } = viteProject({ "actions.yaml": BROKEN });
      await expect(build(config)).rejects.toThrow(/actions\.yaml:3:5 error .*Did you mean "actions"/);
      expect(project.exists("dist")).toBe(false);
    });

    test("vite build --watch bundles again when an include changes", async () => {
      const { project, config } = viteProject({
        "actions.yaml": "include: a.yaml",
        "a.yaml": manifest("First"),
      });
      const watcher: any = await build({ ...config, build: { watch: {} } });
      onTestFinished(() => watcher.close());
      const bundled = () => Object.values(project.output("dist/assets")).join();
      await eventually(() => expect(bundled()).toContain("First"));
      await pause(300);
      await untilNoticed(
        () => project.save("a.yaml", manifest("Second")),
        () => expect(bundled()).toContain("Second"),
      );
    });

    test("the dev server builds before it starts, on change and after a restart, until it closes", async () => {
      const { project, logged, serve } = viteProject({ "actions.yaml": manifest("First") });
      const server = await serve();
      const title = async () => (await server.ssrLoadModule("/generated/index.ts")).actions.notes.open.title;
      expect(await title()).toBe("First");
      expect(logged).toContain("[actions-gen] Wrote 2 files to generated (1 action).");

      project.write({ "actions.yaml": manifest("Second") });
      await eventually(async () => expect(await title()).toBe("Second"));

      await server.restart();
      project.write({ "actions.yaml": manifest("Third") });
      await eventually(() => expect(project.read("generated/notes.ts")).toContain("Third"));

      await server.close();
      project.write({ "actions.yaml": manifest("Fourth") });
      await pause(500);
      expect(project.read("generated/notes.ts")).toContain("Third");
    });

    test("Vite watches what the first build wrote, even if its own scan has not found it", async () => {
      // The scan misses a new folder only now and then, but always one outside the root.
      const out = scratchFolder();
      const { watcher } = await viteProject({ "actions.yaml": manifest("First") }, { out }).serve();
      await eventually(() => expect(watcher.getWatched()[out]).toEqual(["index.ts", "notes.ts"]));
    });

    test("a dev server that starts on a broken manifest names the cause, and recovers", async () => {
      const { project, logged, serve } = viteProject({ "actions.yaml": BROKEN });
      const server = await serve();
      expect(logged.join()).toContain("Did you mean");
      await expect(server.transformRequest("/main.ts")).rejects.toThrow("actions.yaml:3:5 error");
      project.write({ "actions.yaml": manifest("First") });
      await eventually(async () =>
        expect((await server.transformRequest("/main.ts"))?.code).toContain("/generated/index.ts"),
      );
    });

    test("with watching off, a broken manifest stops the server", async () => {
      await expect(viteProject({ "actions.yaml": BROKEN }).serve({ watch: null })).rejects.toThrow(
        "Did you mean",
      );
    });

    test("vite build shows warnings", async () => {
      const { config, logged } = viteProject({ "actions.yaml": WARNED });
      await build(config);
      expect(logged.join()).toMatch(/actions\.yaml:\d+:\d+ warning/);
    });
  },
);
