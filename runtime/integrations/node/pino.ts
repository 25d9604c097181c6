import type { LogEvent, LogOutput } from "../../index.js";

/** A logger whose methods take an object and then a message, as pino's and Bunyan's do. */
export type PinoLogger = { [Level in LogEvent["level"]]: (details: object, message: string) => unknown };

/** Hands events to a logger, which adds its own time and level. */
export function pinoOutput(logger: PinoLogger): LogOutput {
  // The app's fields stay under `fields`, where they cannot replace the logger's own keys.
  return ({ time: _time, level, message, ...details }) => logger[level](details, message);
}
