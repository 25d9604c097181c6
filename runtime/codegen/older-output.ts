// Names that only code from earlier generators imports.

import type { Extension } from "../ground/manifest/registry.js";

export { assembleApp as startApp } from "../app/start.js";

const builtIn: Extension = () => {};

// These are part of the input check.
/** Does nothing, and is kept for earlier generated code. The input check always applies defaults and limits. */
export const annotations: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. The input check always handles lists. */
export const lists: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. The input check always handles optional fields. */
export const optionalFields: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. The input check always handles plain values. */
export const scalars: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. The input check always handles a value that occurs twice. */
export const sharedValues: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. The input check always handles unions. */
export const unions: Extension = builtIn;

// These are part of validation, of `providers` and of `urlPaths`.
/** Does nothing, and is kept for earlier generated code. Late actions need no extension. */
export const lateHandlers: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. An action's state needs no extension of its own. */
export const actionState: Extension = builtIn;
/** Does nothing, and is kept for earlier generated code. Captures in URLs need no extension of their own. */
export const urlCaptures: Extension = builtIn;
