import { expect, test } from "vitest";
import { installedSetup } from "../support/setup.js";
import { greeter, GREETING } from "../support/starter.js";

const CONFIG = `const { actionsGen } = require("actions-gen/webpack");

module.exports = {
  mode: "production",
  entry: "./src/main.ts",
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
  resolve: { extensions: [".ts", ".js"] },
  plugins: [actionsGen()],
};
`;

test.concurrent("webpack with ts-loader and our plugin", async () => {
  const setup = await installedSetup("webpack", {
    "webpack.config.js": CONFIG,
    "tsconfig.json": {
      compilerOptions: { module: "commonjs", target: "es2022", strict: true },
      include: ["src"],
    },
    "src/main.ts": greeter("./handlers"),
  });
  await setup.init();
  setup.remove("src/generated");
  await setup.run("npx webpack");
  expect(await setup.run("node dist/main.js")).toBe(GREETING);

  setup.write({ "actions.yaml": setup.read("actions.yaml").replace("output: string", "output: strng") });
  await expect(setup.run("npx webpack")).rejects.toThrow(/actions\.yaml:\d+:\d+.*"strng"/);
});
