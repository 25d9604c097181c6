import { isPlain } from "../../ground/shapes/objects.js";

/** Deeper data, which may well be circular, counts as different. */
const MAX_DEPTH = 20;

/** Whether two values are the same, or plain data that reads the same: a provider may make its objects anew each time. */
export function areAlike(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b) || depth > MAX_DEPTH) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => areAlike(a[key], b[key], depth + 1));
}
