import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";

// What npm, Vitest and CI set would change how the tools behave, or point them at our checkout.
const INHERITED =
  /^(npm_(?!config_)|npm_config_(local_prefix|user_agent)|INIT_CWD$|NODE_(ENV|PATH)$|VITEST|TEST$|CI$|FORCE_COLOR$)/;

const QUIET = {
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  YARN_ENABLE_TELEMETRY: "0",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
  // npx must fail for a tool that the project lacks, rather than fetch it.
  npm_config_yes: "false",
};

export type Variables = Record<string, string>;

/** A user's PATH has none of our own tools on it. */
export const PATH = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !/node_modules.\.bin$/.test(folder))
  .join(delimiter);

/** Starts a command line as a terminal would. `printed` is both of its streams so far. */
export function start(command: string, cwd: string, variables: Variables = {}) {
  const outer = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  const env = { ...Object.fromEntries(outer), PATH, ...QUIET, ...variables };
  const child = spawn(command, { cwd, env, shell: true, stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => (printed += text));
  return { printed: () => printed, ended: once(child, "close"), stop: () => void child.kill() };
}

/** Gives what the command printed, or throws it if the command failed. */
export async function run(command: string, cwd: string, variables?: Variables) {
  const { printed, ended } = start(command, cwd, variables);
  const [code, signal] = await ended;
  if (code !== 0) throw new Error(`"${command}" ended with ${code ?? signal}:\n${printed()}`);
  return printed();
}
