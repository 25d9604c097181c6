import { clock, singleLine } from "../../ground/text.js";
import type { LogEvent } from "./logger.js";

/** One line for the event, and under it the stack frames of any errors in its fields. */
export function formatEvent(event: LogEvent): string {
  const frames: string[] = [];
  const json = (value: unknown): string =>
    JSON.stringify(value, function (this: Error, key, member: unknown) {
      // A stack starts with the message, whose own lines must not pass for frames.
      const found =
        key === "stack" &&
        String(member)
          .split("\n")
          .slice(String(this.message as unknown).split("\n").length)
          .join("\n")
          .match(/^ +at .*/gm);
      if (!found) return member;
      frames.push(...found);
      return undefined;
    });
  const line = [
    clock(event.time),
    event.level.toUpperCase().padEnd(5),
    `[${event.session}] ${event.topic}: ${event.message}`,
    Object.keys(event.fields).length && json(event.fields),
    event.input !== undefined && `input=${json(event.input)}`,
    event.activity && `(${[...(event.lineage ?? event.trail), event.activity].join(" > ")})`,
  ];
  return [line.filter(Boolean).join(" "), ...frames].map(singleLine).join("\n");
}

/**
 * A log output that writes readable lines to the console. It escapes control characters, so no text can forge a
 * line.
 */
export function consoleOutput(event: LogEvent): void {
  // Browsers hide console.debug unless asked, and the level was chosen already.
  console[event.level === "debug" ? "log" : event.level](formatEvent(event));
}
