import type { Subject } from "../../core/state.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import type { LoggingHost, RecordedSubject } from "./app-logging.js";

const MAX_DEPTH = 12;
const MAX_MEMBERS = 100;
const MAX_VALUES = 2000;
const MAX_TEXT = 4000;
const MAX_TOTAL_TEXT = 64_000;

/** All that is kept of an error. The rest may be a request, with its credentials and its body. */
const ERROR_KEYS = ["name", "message", "stack", "code", "cause", "errors"];

/** Log fields for something thrown, which is recorded as an error's cause whatever it is. */
export const asCause = (cause: unknown): object => ({ cause, [Symbol.toStringTag]: "Error" });

/** What is recorded of a value of the app's own type. */
export function describe(host: LoggingHost, value: unknown, type: string): unknown {
  const description = host.options.describe?.(value, type);
  return description === undefined || description === value ? type : description;
}

/** A bounded, plain copy, without the secrets of the subject's tree of calls. Every record is made here. */
export function record(host: LoggingHost, root: unknown, subject?: Subject): unknown {
  const replace = subject && host.slots.masking?.replacerFor(subject);
  let valuesLeft = MAX_VALUES;
  let textLeft = MAX_TOTAL_TEXT;

  function copyText(text: string): string {
    const room = Math.max(Math.min(MAX_TEXT, textLeft), 40);
    textLeft -= Math.min(text.length, room);
    // Joined afresh, since a slice would keep the whole of a huge string alive.
    return text.length > room ? [text.slice(0, room), "…"].join("") : text;
  }

  /** `thrown` says that the value is an error's cause. */
  function copyObject(value: object, path: unknown[], thrown: boolean): unknown {
    const more = (count: number): string[] => (count > MAX_MEMBERS ? [`… ${count - MAX_MEMBERS} more`] : []);
    if (Array.isArray(value)) {
      return [
        ...Array.from(value.slice(0, MAX_MEMBERS), (item) => copy(item, "", path, thrown)),
        ...more(value.length),
      ];
    }
    // These tests avoid `instanceof`, so they also work on objects from a frame or a VM context.
    const isError =
      value instanceof Error ||
      {}.toString.call(value) === "[object Error]" ||
      (thrown && "message" in value);
    if (!isError && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)) {
      return value instanceof Date
        ? value.toJSON()
        : copy(describe(host, value, value.constructor.name || "Object"), "", path);
    }
    const keys = isError ? ERROR_KEYS : Object.keys(value);
    const members: Members = {};
    for (const key of keys.slice(0, MAX_MEMBERS)) {
      const given = (value as Members)[key];
      if ((isError || thrown) && typeof given === "object" && key !== "cause" && key !== "errors") continue;
      const member = copy(given, key, path, isError || thrown);
      if (member !== undefined) setMember(members, copy(key, "", path) as string, member);
    }
    for (const note of more(keys.length)) members["…"] = note;
    return members;
  }

  function copy(given: unknown, key: string, path: unknown[], thrown = false): unknown {
    try {
      valuesLeft--;
      const value = replace ? replace(given, key) : given;
      if (typeof value === "function") return "[function]";
      if (value === undefined || value === null || typeof value === "boolean" || Number.isFinite(value))
        return value;
      if (typeof value !== "object") return copyText(String(value as string | bigint | symbol));
      if (path.includes(value)) return "[circular]";
      return path.length < MAX_DEPTH && valuesLeft > 0 ? copyObject(value, [...path, value], thrown) : "…";
    } catch {
      return "[unreadable]";
    }
  }

  return copy(root, "", []);
}

/** The call's masked input, copied the first time that it is asked for. */
export function recordedInput(subject: RecordedSubject): unknown {
  const { host } = subject.session;
  const { masking } = host.slots;
  // Without a known action there is no telling which fields are secret.
  if (!subject.plan) return undefined;
  return (subject.recorded ??= [
    record(host, masking ? masking.inputOf(subject) : subject.input, subject),
  ])[0];
}
