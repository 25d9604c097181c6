export type { VSCodeApi } from "./api.js";
export { registerCommands, type CommandOptions, type Registration } from "./register.js";
