/** Whether a dotted topic is `ancestor` or lies below it. The empty topic is the root. */
export function isUnder(topic: string, ancestor: string): boolean {
  return !ancestor || topic === ancestor || topic.startsWith(`${ancestor}.`);
}
