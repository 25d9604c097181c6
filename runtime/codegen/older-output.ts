// Names that only code from earlier generators imports.

import type { Extension } from "../ground/manifest/registry.js";

export { assembleApp as startApp } from "../app/start.js";

const builtIn: Extension = () => {};

// These are part of the input check.
export const annotations: Extension = builtIn;
export const lists: Extension = builtIn;
export const optionalFields: Extension = builtIn;
export const scalars: Extension = builtIn;
export const sharedValues: Extension = builtIn;
export const unions: Extension = builtIn;

// These are part of validation, of `providers` and of `urlPaths`.
export const lateHandlers: Extension = builtIn;
export const actionState: Extension = builtIn;
export const urlCaptures: Extension = builtIn;
