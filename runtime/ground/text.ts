/** Spells out whatever could end a line or steer a terminal. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The time of day in UTC, to the millisecond. */
export const clock = (time: number): string => new Date(time).toISOString().slice(11, 23);
