import type { Subject } from "../../core/state.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import type { LoggingHost, Privacy, Recorder } from "./state.js";

const MAX_DEPTH = 12;
const MAX_MEMBERS = 100;
const MAX_VALUES = 2000;
const MAX_TEXT = 4000;
const MAX_TOTAL_TEXT = 64_000;

/** What is recorded of a value of the app's own type. */
export function describe(host: LoggingHost, value: unknown, type: string): unknown {
  const description = host.options.describe?.(value, type);
  return description === undefined || description === value ? type : description;
}

function snapshot(host: LoggingHost, root: unknown, privacy?: Privacy): unknown {
  let valuesLeft = MAX_VALUES;
  let textLeft = MAX_TOTAL_TEXT;

  function copyText(text: string): string {
    const room = Math.max(Math.min(MAX_TEXT, textLeft), 40);
    textLeft -= Math.min(text.length, room);
    // Joined afresh, since a slice would keep the whole of a huge string alive.
    return text.length > room ? [text.slice(0, room), "…"].join("") : text;
  }

  function copyObject(value: object, path: unknown[]): unknown {
    const more = (count: number): string[] => (count > MAX_MEMBERS ? [`… ${count - MAX_MEMBERS} more`] : []);
    if (Array.isArray(value)) {
      return [
        ...Array.from(value.slice(0, MAX_MEMBERS), (item) => copy(item, "", path)),
        ...more(value.length),
      ];
    }
    // Neither test minds which realm the object came from.
    const isError = value instanceof Error || {}.toString.call(value) === "[object Error]";
    if (!isError && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)) {
      return value instanceof Date
        ? value.toJSON()
        : copy(describe(host, value, value.constructor.name || "Object"), "", path);
    }
    const keys = [...(isError ? ["name", "message", "stack", "cause", "errors"] : []), ...Object.keys(value)];
    const members: Members = {};
    for (const key of keys.slice(0, MAX_MEMBERS)) {
      const member = copy((value as Members)[key], key, path);
      if (member !== undefined) setMember(members, copy(key, "", path) as string, member);
    }
    for (const note of more(keys.length)) members["…"] = note;
    return members;
  }

  function copy(given: unknown, key: string, path: unknown[]): unknown {
    try {
      valuesLeft--;
      const value = privacy ? privacy.replace(given, key) : given;
      if (typeof value === "function") return "[function]";
      if (value === undefined || value === null || typeof value === "boolean" || Number.isFinite(value))
        return value;
      if (typeof value !== "object") return copyText(String(value as string | bigint | symbol));
      if (path.includes(value)) return "[circular]";
      return path.length < MAX_DEPTH && valuesLeft > 0 ? copyObject(value, [...path, value]) : "…";
    } catch {
      return "[unreadable]";
    }
  }

  return copy(root, "", []);
}

export function createRecorder(host: LoggingHost, subject?: Subject): Recorder {
  // Input meant for no known action could hold anything.
  const privacy = subject?.plan && host.privacyOf?.(subject);
  const record = (value: unknown): unknown => snapshot(host, value, privacy);
  return { input: subject?.plan && record((privacy ?? subject).input), record };
}
