import type { Source } from "../../core/call-options.js";

export type LogLevel = "off" | "error" | "warn" | "info" | "debug";

export type LogChannel = "development" | "production";

/** A function given as the message is called only if the line is written. */
export type LogMethod = (message: string | (() => string), fields?: object) => void;

export interface Logger {
  readonly error: LogMethod;
  readonly warn: LogMethod;
  readonly info: LogMethod;
  readonly debug: LogMethod;
}

/** A channel that is not configured is `undefined`, so `?.` skips the arguments too. */
export interface Logs {
  readonly development: Logger | undefined;
  readonly production: Logger | undefined;
}

/** Plain, bounded data that `JSON.stringify` always accepts. */
export interface LogEvent {
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly channel: LogChannel;
  readonly level: Exclude<LogLevel, "off">;
  readonly message: string;
  readonly fields: { readonly [name: string]: unknown };
  /** The session's name. */
  readonly session: string;
  /** The feature's path, then the action, joined by dots. */
  readonly topic: string;
  /** The id of the action that opened the current stack. */
  readonly activity: string | undefined;
  /** The same for the stack's open parents, outermost first. */
  readonly trail: readonly string[];
  /** The nearest 10 parents, with those that have ended. Absent where it would only repeat `trail`. */
  readonly lineage?: readonly string[];
  readonly source: Source;
  readonly userInitiated: boolean;
  /** In development only, with sensitive fields masked. */
  readonly input?: unknown;
}

export type LogOutput = (event: LogEvent) => unknown;

export interface ChannelOptions {
  /** `debug` for development and `warn` for production, unless given. */
  readonly level?: LogLevel;
  /** The console, unless given. */
  readonly outputs?: readonly LogOutput[];
}

export type LoggingOptions = { readonly [Channel in LogChannel]?: ChannelOptions | undefined };

export interface LoggingControl {
  /** Sets the level of a dotted topic and all under it; `undefined` follows the parent again. */
  setLevel(channel: LogChannel, topic: string, level: LogLevel | undefined): void;
  /** Narrows development logs to the focused topics, at debug. Errors still show. */
  focus(topic: string): () => void;
  defocus(topic: string): void;
  resetFocus(): void;
}

export interface LogOptions {
  /** Says what to record of a value of the app's own type, in place of the type's name. */
  readonly describe?: (value: unknown, type: string) => unknown;
  /** Replaces the default, which is production at `warn` to the console. Adding `development` alone leaves that on. */
  readonly logging?: LoggingOptions;
}
