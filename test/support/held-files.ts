/**
 * Code for a process of its own, in which the first calls of each of these `fs` functions on a matching path fail as
 * they do on Windows while another program has the file open. `npm run test:windows` holds files for real.
 */
export const holding = (functions: string[], path: RegExp, times: number, code = "EPERM") => `
  import heldFs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  for (const name of ${JSON.stringify(functions)}) {
    const original = heldFs[name];
    let left = ${times};
    heldFs[name] = (...args) => {
      if (args.some((arg) => typeof arg === "string" && ${path}.test(arg)) && left-- > 0)
        throw Object.assign(new Error("held"), { code: "${code}" });
      return original(...args);
    };
  }
  syncBuiltinESMExports();`;
