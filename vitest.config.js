import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const shared = {
  globalSetup: "test/support/scratch.ts",
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 15_000, interval: 20 } },
  // Tests run the built package as users do, untransformed.
  server: { deps: { external: [/\/dist\/(generator|runtime|schema|templates)\//] } },
};

const project = (name, include, exclude = [], own = {}) => ({
  test: { ...shared, name, include, exclude, ...own },
});

const offline = {
  // Vitest would keep a core for itself, which is half of a small machine. One more fills the time spent waiting.
  maxWorkers: availableParallelism() + 1,
  // Loading and warming up the generator and the compilers again would be most of a file's time.
  isolate: false,
  setupFiles: "test/support/leftovers.ts",
  execArgv: [
    "--max-semi-space-size=64",
    // Node 20 optimises so eagerly that it costs a test more than it saves. Later versions lack the flag.
    ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : []),
  ],
  // These tests start hundreds of processes, each of which would parse certificates that it never uses.
  env: { NODE_EXTRA_CA_CERTS: "" },
};

export default defineConfig({
  test: {
    projects: [
      project(
        "unit",
        ["test/**/*.test.{ts,tsx}"],
        [
          "test/browser/**",
          "test/corpus/**",
          "test/load/**",
          "test/package/**",
          "test/setups/**",
          "test/vscode/**",
          "test/windows/**",
          "**/node_modules/**",
        ],
        offline,
      ),
      // Files share one worker, and with it Chromium and the example's builds. Each test has a profile of its own.
      project("browser", ["test/browser/**/*.test.ts"], [], { isolate: false, fileParallelism: false }),
      project("load", ["test/load/**/*.test.ts"]),
      project("package", ["test/package/**/*.test.ts"]),
      project("setups", ["test/setups/**/*.test.ts"]),
      project("vscode", ["test/vscode/**/*.test.ts"]),
      project("windows", ["test/windows/**/*.test.ts"], [], { testTimeout: 300_000 }),
      project("corpus", ["test/corpus/**/*.test.ts"]),
    ],
  },
});
