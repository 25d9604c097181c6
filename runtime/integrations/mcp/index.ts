export { consoleToStderr } from "./console.js";
export { offerPageTools } from "./page.js";
export { serveTools, type ToolServer } from "./server.js";
export type { ToolOptions } from "./toolbox.js";
