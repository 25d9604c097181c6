/** Node's other printing methods, such as `table` and `count`, go through these. */
const STDOUT_METHODS = ["log", "info", "debug", "dir", "dirxml"] as const;

/**
 * Sends all that the console prints to stderr, until the returned function is called. Over stdio,
 * one stray line on stdout corrupts the protocol, whether a log output or a handler wrote it.
 */
export function consoleToStderr(): () => void {
  const originals = Object.fromEntries(STDOUT_METHODS.map((name) => [name, console[name]]));
  for (const name of STDOUT_METHODS) console[name] = (...values: unknown[]) => console.error(...values);
  return () => void Object.assign(console, originals);
}
