// For an integration that adds to its caller's options. Spreading them could throw, where a call must give an outcome.

export { readOptions } from "../core/read-options.js";
