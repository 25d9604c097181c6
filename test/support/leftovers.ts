import { deepStrictEqual } from "node:assert";
import { afterAll, vi } from "vitest";

// A worker runs one file after another. What a file leaves behind fails that file, not whichever comes next.

const stateOfProcess = () => ({
  cwd: process.cwd(),
  env: { ...process.env },
  hasFakeTimers: vi.isFakeTimers(),
  browserGlobals: ["window", "document", "navigator"].map((name) => Reflect.get(globalThis, name)),
});

const before = stateOfProcess();

afterAll(() => {
  deepStrictEqual(stateOfProcess(), before);
});
