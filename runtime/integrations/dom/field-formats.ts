// Between the formats of text and the browser's fields for them.

const MINUTE = 60_000;

/** What the user's clock shows at a moment, and how many minutes that is ahead of UTC. */
function onClock(moment: Date): readonly [text: string, ahead: number] {
  const ahead = -Math.round(moment.getTimezoneOffset());
  return [new Date(moment.getTime() + ahead * MINUTE).toISOString().replace(/(\.000)?Z$/, ""), ahead];
}

/** The value of a `datetime-local` field as a `date-time`, with the offset that the user's zone has on that day. */
export function withOffset(local: string): string {
  const moment = new Date(local);
  if (Number.isNaN(moment.getTime())) return local;
  const [text, ahead] = onClock(moment);
  const offset = new Date(Math.abs(ahead) * MINUTE).toISOString().slice(11, 16);
  return `${text}${ahead < 0 ? "-" : "+"}${offset}`;
}

/** A `date-time` as the value of a `datetime-local` field, to the second. */
export function asLocal(dateTime: string): string {
  // `Date` need only read the strictest spelling, and knows no leap second.
  const strict = `${dateTime.slice(0, 10)}T${dateTime.slice(11).toUpperCase()}`
    .replace(/:60/, ":59")
    .replace(/([+-]\d\d):?(\d\d)?$/, (_, hours: string, minutes: string = "00") => `${hours}:${minutes}`);
  const moment = new Date(strict);
  return Number.isNaN(moment.getTime()) ? "" : onClock(moment)[0].slice(0, 19);
}
