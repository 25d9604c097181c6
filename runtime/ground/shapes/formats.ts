// No expression here repeats a group, so each takes linear time and no stack, however long the text.
// Nor does any use `+`, which V8 gives stack for each character once a process has compiled many expressions.

import type { Format } from "./shape.js";

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME =
  /^[t\s]([01]\d|2[0-3]):([0-5]\d):(\d\d(?:\.\d\d*)?)(?:z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i;
const MINUTES_A_DAY = 24 * 60;

function isDate(text: string): boolean {
  const [year = NaN, month = NaN, day = NaN] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  // A day that its month lacks runs over into another month. The calendar repeats every 400 years.
  return new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCMonth() === month - 1;
}

function isDateTime(text: string): boolean {
  const time = isDate(text.slice(0, 10)) && TIME.exec(text.slice(10));
  if (!time) return false;
  const [, hour, minute, second, sign, zoneHour = 0, zoneMinute = 0] = time;
  const offset = (Number(zoneHour) * 60 + Number(zoneMinute)) * (sign === "-" ? -1 : 1);
  // Only the last minute of a day in UTC can have a leap second.
  const mayLeap = (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_A_DAY === 0;
  return Number(second) < (mayLeap ? 61 : 60);
}

const EMAIL = /^(?!@)[\w!#$%&'*+/=?^`{|}~.-]*@([a-z\d.-]*)$/i;

function isEmail(text: string): boolean {
  const domain = EMAIL.exec(text)?.[1];
  return !!domain?.includes(".") && !/^\.|\.[.@]/.test(text) && !/^[.-]|[.-]$|\.-|-\./.test(domain);
}

function isIpv6(text: string): boolean {
  // An IPv4 address may stand for the last two groups.
  const hex = text.replace(/:\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}$/, (address) =>
    address.split(/[:.]/).every((byte) => Number(byte) < 256) ? ":0:0" : address,
  );
  const halves = hex.split("::", 3);
  const groups = halves.flatMap((half) => (half ? half.split(":", 9) : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

const SCHEME = /^[a-z][a-z\d+.-]*:(?=[^?#])/i;
/** The only place for brackets: around a host that is an IP address. */
const BRACKETED_HOST = /^\/\/?(?:[\w.~!$&'()*+,;=:%-]*@)?\[([^\]]*)\](?::\d*)?(?=[/?#]|$)/;
const FUTURE_ADDRESS = /^v[\da-f][\da-f]*\.(?!$)[\w.~!$&'()*+,;=:-]*$/i;
const REST_OF_URI = /^[\w.~!$&'()*+,;=:@/?%-]*(?:#[\w.~!$&'()*+,;=:@/?%-]*)?$/;

function isUri(text: string): boolean {
  const scheme = SCHEME.exec(text)?.[0];
  if (!scheme || /%(?![\da-f]{2})/i.test(text)) return false;
  const rest = text.slice(scheme.length);
  const [authority = "", host] = BRACKETED_HOST.exec(rest) ?? [];
  const hasGoodHost = host === undefined || FUTURE_ADDRESS.test(host) || isIpv6(host);
  return hasGoodHost && REST_OF_URI.test(rest.slice(authority.length));
}

const isUuid = (text: string): boolean =>
  /^(?:urn:uuid:)?[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i.test(text);

/** Each format's test, and what it asks for. */
export const FORMATS: {
  readonly [Name in Format]: readonly [test: (text: string) => boolean, expected: string];
} = {
  date: [isDate, "a date such as 2026-01-31"],
  "date-time": [isDateTime, "a date and time with its zone, such as 2026-01-31T09:30:00Z"],
  email: [isEmail, "an email address such as name@example.com"],
  uri: [isUri, "a full address such as https://example.com/page"],
  uuid: [isUuid, "a UUID such as 6f1c2a9e-4b7d-4e35-9a80-d2c5e7f3b614"],
};
