// Types that public signatures hold, and that no entry exports by name.

export type { AppHooks, GivenCall } from "../app/options.js";
export type { Exact } from "../app/calls.js";
export type { MenuName } from "../app/menus.js";
export type { GivenPlatform } from "../capabilities/gates/sources.js";
export type { LoggingOptions } from "../capabilities/logs/logger.js";
export type { Provider, Signal } from "../core/call-options.js";
export type { Remote } from "../capabilities/remote/options.js";
