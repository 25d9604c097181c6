import { createContext, Script, type Context } from "node:vm";
import type { Spend } from "./budget.js";

/** A sound pattern takes microseconds, so only one that backtracks without end comes near this. */
const TIME_LIMIT_MS = 1_000;

const givenUp = new Set<string>();
let sandbox: { readonly context: Context; readonly script: Script } | undefined;

/** A match cannot count its steps, so one that runs out of time spends them all. */
export function matchesPattern(pattern: string, text: string, spend: Spend): boolean {
  spend(givenUp.has(pattern) ? Infinity : 20);
  sandbox ??= { context: createContext(), script: new Script('RegExp(pattern, "u").test(text)') };
  try {
    const context = Object.assign(sandbox.context, { pattern, text });
    return sandbox.script.runInContext(context, { timeout: TIME_LIMIT_MS }) === true;
  } catch {
    givenUp.add(pattern);
    spend(Infinity);
    return false;
  }
}
