export { consoleToStderr } from "./console.js";
export { offerPageTools } from "./page.js";
export type { ToolServer } from "./requests.js";
export { serveTools } from "./server.js";
export type { ToolOptions } from "./toolbox.js";
export { toolsOf, type AgentTool } from "./tools-of.js";
export { serveUsers, type ServedUsers, type ServeUsersOptions } from "./users.js";
