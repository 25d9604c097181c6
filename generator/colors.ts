import { loadPackage } from "./packages.js";

const picocolors = loadPackage("picocolors");

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS: Colors = picocolors.createColors(false);

export const isTerminal = (stream: NodeJS.WriteStream): boolean =>
  !!stream.isTTY && process.env["TERM"] !== "dumb";

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return picocolors.createColors(!NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(stream)));
}
