import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";
import { settled } from "./apps.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Reads after a full collection, and again if need be, since V8 holds what it is compiling in the background. */
export function expectOnceCollected(read: () => unknown) {
  return expect.poll(async () => {
    await settled();
    collectGarbage();
    return read();
  });
}
