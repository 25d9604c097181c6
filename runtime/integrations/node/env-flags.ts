import process from "node:process";
import type { GateSource } from "../../index.js";

/** The options of `envFlags`. */
export interface EnvFlagsOptions {
  /** What each variable's name starts with: `FLAG_` unless given. */
  readonly prefix?: string;
  /** The answer for a variable that is not set, or is empty: unknown unless given. */
  readonly unset?: boolean;
  /** The variables to read, by default `process.env`. */
  readonly env?: { readonly [name: string]: string | undefined };
}

const ON = ["1", "true", "on", "yes"];
const OFF = ["0", "false", "off", "no"];

function upperSnake(key: string): string {
  return key
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1_$2")
    .replace(/[^\p{L}\p{N}]/gu, "_")
    .toUpperCase();
}

/**
 * Makes a flag source of environment variables, in which `new-editor` and `newEditor` are both `FLAG_NEW_EDITOR`.
 * The values `1`, `true`, `on` and `yes` are on, and their opposites are off. Anything else is unknown.
 *
 * @example
 * createApp({ handlers, gates: { ...gates, flags: envFlags({ unset: false }) } });
 */
export function envFlags({ prefix = "FLAG_", unset, env }: EnvFlagsOptions = {}): GateSource<boolean> {
  return {
    get(key) {
      const text = (env ?? process.env)[prefix + upperSnake(key)]?.trim().toLowerCase();
      if (!text) return unset;
      return ON.includes(text) ? true : OFF.includes(text) ? false : undefined;
    },
  };
}
