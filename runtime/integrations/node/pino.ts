import type { LogEvent, LogOutput } from "../../index.js";

/** A logger whose methods take an object and then a message, as pino's and Bunyan's do. */
export type PinoLogger = { [Level in LogEvent["level"]]: (details: object, message: string) => unknown };

/**
 * Makes a log output that hands events to a logger such as pino, which suits a high volume. The logger adds its own
 * time, and its own level applies after the channel's.
 */
export function pinoOutput(logger: PinoLogger): LogOutput {
  // The app's fields stay under `fields`, where they cannot replace the logger's own keys.
  return ({ time: _time, level, message, ...details }) => logger[level](details, message);
}
