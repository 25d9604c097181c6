import type { Layout } from "../../init/layout.js";
import type { Step } from "../../init/next-steps.js";

const BUNDLERS = [
  "esbuild",
  "webpack",
  "webpack-cli",
  "@rspack/core",
  "rollup",
  "rolldown",
  "tsup",
  "vite",
  "parcel",
];

const GUIDE = "See docs/guides/vscode.md in actions-gen.";

/** vsce packs every package under `dependencies`, and the generator brings a compiler and a formatter with it. */
export function packaging({ home, runtime }: Layout): Step[] {
  const isPacked = Object.hasOwn(Object(home.json["dependencies"]) as object, "actions-gen");
  if (runtime === "actions-gen" && !BUNDLERS.some(home.dependsOn)) {
    const reason = `Without a bundler, the .vsix needs all of actions-gen, which adds about 10 MB. Bundle the extension (about 22 kB), or depend on actions-gen-runtime (about 1.3 MB) and set output.runtime. ${GUIDE}`;
    return [{ reason }];
  }
  const reason = `Move actions-gen to devDependencies, or vsce may add about 10 MB to the .vsix. ${GUIDE}`;
  return isPacked ? [{ reason }] : [];
}
