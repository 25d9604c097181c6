import { afterAll, beforeAll, vi } from "vitest";
import { removeFolders } from "./support/setup.js";
import { pack } from "./support/tarballs.js";

// One test file, so that the package is packed once. To run one project: npm run test:setups -- -t Next

vi.setConfig({ maxConcurrency: 2, testTimeout: 600_000, hookTimeout: 600_000 });
beforeAll(pack);
afterAll(removeFolders);

// The slowest come first, so that both cores stay busy to the end.
await import("./projects/react-native.js");
await import("./projects/next.js");
await import("./projects/jest.js");
await import("./projects/react-router.js");
await import("./projects/vscode.js");
await import("./projects/webpack.js");
await import("./projects/linters.js");
await import("./projects/prettier.js");
await import("./projects/managers.js");
await import("./projects/runtimes.js");
await import("./projects/workerd.js");
await import("./projects/node-versions.js");
await import("./projects/node.js");
