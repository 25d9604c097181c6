import { registrations, shielded, type Registrations } from "../../ground/callbacks.js";
import { isUnder } from "../../ground/grammar/topic.js";
import { consoleOutput } from "./console.js";
import type {
  LogChannel,
  LogEvent,
  Logger,
  LoggingControl,
  LoggingOptions,
  LogLevel,
  LogMethod,
  LogOutput,
  Logs,
} from "./logger.js";

const LEVELS: readonly LogLevel[] = ["off", "error", "warn", "info", "debug"];
const ERROR = 1;
const DEBUG = 4;

interface Channel {
  readonly name: LogChannel;
  readonly outputs: readonly LogOutput[];
  /** By topic; the empty topic is the root. */
  readonly levels: Map<string, number>;
  /** The most that any topic lets through, which turns most calls away with one comparison. */
  ceiling: number;
}

/** Builds the part of an event that depends on where it was logged. */
export type Origin = (
  channel: LogChannel,
  message: string | Error,
  fields: object,
) => Omit<LogEvent, "time" | "channel" | "level" | "topic">;

export interface Logging {
  readonly channels: { readonly [Name in LogChannel]?: Channel | undefined };
  readonly control: LoggingControl;
  /** Outputs that hear both channels. */
  readonly taps: Registrations<LogOutput>;
  readonly focused: ReadonlySet<string>;
  readonly logs: (topic: string, origin: Origin) => Logs;
}

function rankOf(level: LogLevel): number {
  if (!LEVELS.includes(level)) throw new TypeError(`The log level must be one of ${LEVELS.join(", ")}`);
  return LEVELS.indexOf(level);
}

// Logging about a broken log output could go round for ever.
const reportToConsole = (error: unknown): void =>
  console.error("actions-gen could not write a log line:", error);

function levelOf(channel: Channel, topic: string): number {
  return channel.levels.get(topic) ?? levelOf(channel, topic.slice(0, Math.max(topic.lastIndexOf("."), 0)));
}

export function createLogging(wanted: LoggingOptions = { production: {} }): Logging {
  const options = "development" in wanted ? { production: {}, ...wanted } : wanted;
  const focused = new Set<string>();
  const taps = registrations<LogOutput>();

  function createChannel(name: LogChannel, usual: LogLevel): Channel | undefined {
    const given = options[name];
    if (!given) return undefined;
    const ceiling = rankOf(given.level ?? usual);
    return { name, outputs: given.outputs ?? [consoleOutput], levels: new Map([["", ceiling]]), ceiling };
  }

  const development = createChannel("development", "debug");
  const production = createChannel("production", "warn");
  const channels = { development, production };
  const isFocusing = (channel: Channel): boolean => channel === development && focused.size > 0;

  function lets(channel: Channel, topic: string, rank: number): boolean {
    const allowed = rank <= levelOf(channel, topic);
    if (!isFocusing(channel)) return allowed;
    return (allowed && rank === ERROR) || [...focused].some((ancestor) => isUnder(topic, ancestor));
  }

  function refresh(): void {
    for (const channel of [development, production]) {
      if (channel) channel.ceiling = isFocusing(channel) ? DEBUG : Math.max(...channel.levels.values());
    }
  }

  function createLogger(channel: Channel, topic: string, origin: Origin): Logger {
    const at =
      (rank: number): LogMethod =>
      (message, fields) => {
        if (rank > channel.ceiling || !lets(channel, topic, rank)) return;
        // What a message's function throws may quote a secret.
        const report = (error: unknown): void =>
          reportToConsole(origin(channel.name, "", { error }).fields.error);
        shielded(() => {
          const event: LogEvent = {
            time: Date.now(),
            channel: channel.name,
            level: LEVELS[rank] as LogEvent["level"],
            topic,
            ...origin(channel.name, typeof message === "function" ? message() : message, fields ?? {}),
          };
          for (const output of [...channel.outputs, ...taps.items]) shielded(() => output(event), report);
        }, report);
      };
    return { error: at(ERROR), warn: at(2), info: at(3), debug: at(DEBUG) };
  }

  const control: LoggingControl = {
    setLevel(name, topic, level) {
      if (level) channels[name]?.levels.set(topic, rankOf(level));
      else if (topic) channels[name]?.levels.delete(topic);
      refresh();
    },
    focus(topic) {
      focused.add(topic);
      refresh();
      return () => control.defocus(topic);
    },
    defocus(topic) {
      focused.delete(topic);
      refresh();
    },
    resetFocus() {
      focused.clear();
      refresh();
    },
  };

  return {
    channels,
    control,
    taps,
    focused,
    logs: (topic, origin) => ({
      development: development && createLogger(development, topic, origin),
      production: production && createLogger(production, topic, origin),
    }),
  };
}
