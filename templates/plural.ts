export function plural(count: number, noun: string): string {
  // Grouped by hand: toLocaleString loads locale data, which a quick build would feel.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
