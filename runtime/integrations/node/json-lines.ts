import { Buffer } from "node:buffer";
import { shielded } from "../../ground/callbacks.js";
import { singleLine } from "../../ground/text.js";
import type { LogEvent, LogOutput } from "../../index.js";
import { absolutePath, fileError, warn } from "./files.js";
import { lineAppender } from "./log-file.js";

/** The options of `jsonLinesOutput`, which bound the space that its files take. */
export interface JsonLinesOptions {
  /** The most that one file holds: 10 MiB unless given. */
  readonly maxBytes?: number;
  /** How many files are kept, the current one among them: 5 unless given. */
  readonly maxFiles?: number;
  /** Told once each time writing starts to fail. Unless given, that is a process warning. */
  readonly onError?: (error: Error) => unknown;
}

const SHORTENED_MESSAGE = 200;

/** JSON leaves some line separators and terminal controls as they are; their escapes are valid JSON. */
const serialise = (event: LogEvent): string => singleLine(JSON.stringify(event));

/** An event that no file could hold is worth more cut down than lost. */
function lineOf(event: LogEvent, maxBytes: number): string {
  const fits = (line: string): boolean => Buffer.byteLength(line) < maxBytes;
  let line = serialise(event);
  for (let length = SHORTENED_MESSAGE; length && !fits(line); length >>= 1) {
    const message = event.message.slice(0, length);
    line = serialise({ ...event, message, fields: { truncated: true }, trail: [], input: undefined });
  }
  return line;
}

function lossNotice({ time, channel }: LogEvent, lost: number): LogEvent {
  return {
    time,
    channel,
    level: "warn",
    topic: "actions-gen",
    message: "Some log events could not be written",
    fields: { lost },
    session: "main",
    activity: undefined,
    trail: [],
    source: "app",
    userInitiated: false,
  };
}

/**
 * Makes a log output that writes each event as a line of JSON, to rotating files that only their owner can read. It
 * writes before it returns, so no way of exiting loses an event, and it never throws. Processes may share a path.
 *
 * An oversized event is cut, and has `fields.truncated`. While writing fails, events are dropped, and a later one
 * counts them in `fields.lost`. While another program keeps the file from being rotated, as can happen on Windows,
 * it may grow to twice `maxBytes`.
 *
 * @example
 * createApp({ handlers, gates, logging: { production: { outputs: [jsonLinesOutput("logs/app.jsonl")] } } });
 */
export function jsonLinesOutput(
  file:
    | string
    | {
        /** The `file:` address of a `URL`, which you may give in place of a path. */
        readonly href: string;
      },
  { maxBytes = 10 * 2 ** 20, maxFiles = 5, onError = warn }: JsonLinesOptions = {},
): LogOutput {
  for (const [option, value] of Object.entries({ maxBytes, maxFiles })) {
    if (!Number.isSafeInteger(value) || value < 1) {
      throw new RangeError(`${option} must be a whole number, 1 or more, not ${value}`);
    }
  }
  const path = absolutePath(file);
  const append = lineAppender(path, { maxBytes, maxFiles });
  let lost = 0;

  return (event) => {
    try {
      if (lost) append(serialise(lossNotice(event, lost)));
      lost = 0;
      append(lineOf(event, maxBytes));
    } catch (cause) {
      if (!lost++)
        shielded(() => onError(fileError(`Could not write the log ${path}`, cause)), console.error);
    }
  };
}
