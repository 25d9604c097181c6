export function plural(count: number, noun: string): string {
  // Digits are grouped by hand, since toLocaleString loads locale data, which noticeably slows a quick build.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
