import { expect, test } from "vitest";
import { filesOf } from "../../support/docs.js";
import { expectJestRuns } from "../support/jest.js";
import { launch } from "../support/phone.js";
import { installedSetup } from "../support/setup.js";

const NEW_APP = {
  "babel.config.js": 'module.exports = { presets: ["module:@react-native/babel-preset"] };',
  "jest.config.js": 'module.exports = { preset: "@react-native/jest-preset" };',
  "metro.config.js": 'module.exports = require("@react-native/metro-config").getDefaultConfig(__dirname);',
  "tsconfig.json": { extends: "@react-native/typescript-config", include: ["**/*.ts", "**/*.tsx"] },
};

const HERMESC = `node_modules/hermes-compiler/hermesc/${process.platform === "darwin" ? "osx" : "linux64"}-bin/hermesc`;

test.concurrent("React Native: its Jest preset, and Metro", async ({ expect: { poll } }) => {
  const setup = await installedSetup("react-native", NEW_APP);
  await setup.init();
  await expectJestRuns(setup);
  setup.remove("export.test.ts");

  setup.write({
    ...filesOf("docs/guides/react-native.md"),
    "index.js": 'import { listenForLinks } from "./links";\nlistenForLinks();',
  });
  await setup.run("npx actions-gen build");
  // Metro keeps its cache in the temporary folder.
  await setup.run('TMPDIR="$PWD" npx metro build index.js --platform android --out bundle.js --minify false');
  await setup.run(`${HERMESC} -w -O0 -emit-binary -out bundle.hbc bundle.js`);

  const bundle = setup.read("bundle.js");
  const phone = launch(bundle, { apiLevel: 33, launchUrl: "exp://127.0.0.1:8081" });
  const links = [
    ["notes://notes/1", "Note 1, to view"],
    ["exp://127.0.0.1:8081/--/notes/2?mode=edit", "Note 2, to edit"],
    ["exps://tunnel.example/--/notes/a%2Fb", "Note a/b, to view"],
    ["exp://updates.example/project/group/5/--/notes/4?from=/--/scan", "Note 4, to view"],
    ["exp://127.0.0.1:8081/--/"],
    ["exp://127.0.0.1:8081/--/?from=home"],
    ["exp://127.0.0.1:8081?from=/--/scan"],
    ["exp://127.0.0.1:8081/--/nowhere", "Cannot open the link: no-route"],
    ["notes://scan", "Scanning"],
  ];
  const expected: string[] = [];
  for (const [url, ...logged] of links) {
    phone.openUrl(url);
    expected.push(...logged);
    await poll(() => phone.logs).toEqual(expected);
  }

  const oldPhone = launch(bundle, { apiLevel: 32, launchUrl: "exp://127.0.0.1:8081/--/scan" });
  await poll(() => oldPhone.logs).toEqual(["Cannot open the link: unavailable"]);
  expect(await setup.run("npx tsc")).toBe("");
});
