import type { Source } from "../../core/call-options.js";

/** How much a channel writes. Each level includes those before it, so `warn` writes errors and warnings. */
export type LogLevel = "off" | "error" | "warn" | "info" | "debug";

/** One of the two logs. Events in `development` carry the call's input, and those in `production` never do. */
export type LogChannel = "development" | "production";

/**
 * Writes a message, with any fields that go with it. A function given as the message is called only if the line is
 * written.
 */
export type LogMethod = (message: string | (() => string), fields?: object) => void;

/** Writes to one channel, with a method for each level. */
export interface Logger {
  /** Records something that went wrong. It is written at every level but `off`. */
  readonly error: LogMethod;
  /** Records something that may need attention. This is the lowest level that production writes by default. */
  readonly warn: LogMethod;
  /** Records an ordinary event, if the level is `info` or `debug`. */
  readonly info: LogMethod;
  /** Records a detail, if the level is `debug`. */
  readonly debug: LogMethod;
}

/**
 * A logger for each channel. One that is off is `undefined`, so `logs.development?.debug(…)` does not even evaluate
 * its arguments.
 */
export interface Logs {
  /** The log for developers, whose events carry the call's masked input. It is off by default. */
  readonly development: Logger | undefined;
  /** The log for a released app, whose events never carry the input. */
  readonly production: Logger | undefined;
}

/** One line of a log, as outputs get it. It is plain data of limited size, which `JSON.stringify` always accepts. */
export interface LogEvent {
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** Which of the two logs it was written to. */
  readonly channel: LogChannel;
  /** The logger's method that wrote it. */
  readonly level: Exclude<LogLevel, "off">;
  /** The text that was logged, with the call's secrets masked. */
  readonly message: string;
  /**
   * A JSON copy of the fields that were logged, cut at 4,000 characters, 100 members and 12 levels. An error keeps
   * only its name, message, stack, code and causes, since the rest may hold credentials.
   */
  readonly fields: { readonly [name: string]: unknown };
  /** The session's name. */
  readonly session: string;
  /** The feature's path, then the action, joined by dots. */
  readonly topic: string;
  /** The id of the action with which the user began to use this feature, and so opened its stack. */
  readonly activity: string | undefined;
  /**
   * How the user got here: the ids of the actions that opened the enclosing stacks which are still open, outermost
   * first.
   */
  readonly trail: readonly string[];
  /**
   * Like `trail`, but for the nearest 10 enclosing stacks, whether or not they have closed. It is absent where it
   * would only repeat `trail`.
   */
  readonly lineage?: readonly string[];
  /** The way the call came in, such as `ui` or `url`. */
  readonly source: Source;
  /** Whether the call was the user's own doing, rather than a job's or an agent's. */
  readonly userInitiated: boolean;
  /** In development only, with sensitive fields masked. */
  readonly input?: unknown;
}

/**
 * A function that takes each event of a channel somewhere, such as a file. One that throws does not stop the
 * others.
 */
export type LogOutput = (event: LogEvent) => unknown;

/** How much one channel writes, and where. */
export interface ChannelOptions {
  /** The least serious level that is written. The default is `debug` for development and `warn` for production. */
  readonly level?: LogLevel;
  /** Where its events go, by default to the console. An empty list lets `attachDebug` record them without printing. */
  readonly outputs?: readonly LogOutput[];
}

/** The settings of each channel. `production: undefined` turns that channel off, and `{}` turns off both. */
export type LoggingOptions = { readonly [Channel in LogChannel]?: ChannelOptions | undefined };

/** Changes what every session logs while the app runs. */
export interface LoggingControl {
  /**
   * Sets the level of a dotted topic, such as `notes.search`, and of all under it. The root topic is `""`. With
   * `undefined`, the topic follows its parent again.
   */
  setLevel(channel: LogChannel, topic: string, level: LogLevel | undefined): void;
  /**
   * Narrows the development log to errors and to the focused topics, which log at `debug`. The returned function
   * undoes that.
   */
  focus(topic: string): () => void;
  /** Takes one topic out of the focus. */
  defocus(topic: string): void;
  /** Takes every topic out of the focus, so that the usual levels apply again. */
  resetFocus(): void;
}

/** The options of `createApp` that say what is recorded. */
export interface LogOptions {
  /** Says what to record of a value of the app's own type, in place of the type's name. */
  readonly describe?: (value: unknown, type: string) => unknown;
  /**
   * Says what each channel writes, and where. By default, production writes warnings and errors to the console.
   * Giving only `development` leaves that on, and `{}` turns both off.
   */
  readonly logging?: LoggingOptions;
}
