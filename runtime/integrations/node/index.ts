export { envFlags, type EnvFlagsOptions } from "./env-flags.js";
export { fileToggles, type FileToggles, type FileTogglesOptions } from "./file-toggles.js";
export { jsonLinesOutput, type JsonLinesOptions } from "./json-lines.js";
export { pinoOutput, type PinoLogger } from "./pino.js";
export { nodePlatform, osPlatform } from "./platform.js";
