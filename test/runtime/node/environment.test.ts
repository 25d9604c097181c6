import { envFlags, nodePlatform, osPlatform } from "actions-gen/node";
import { afterEach, describe, expect, test, vi } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("envFlags", () => {
  test.each([
    [["1", "true", "ON", " Yes "], true],
    [["0", "False", "off", "no"], false],
    [["", "maybe", "2", undefined], undefined],
  ])("%j are %s", (texts, answer) => {
    expect(texts.map((FLAG_BETA) => envFlags({ env: { FLAG_BETA } }).get("beta"))).toEqual(
      texts.map(() => answer),
    );
  });

  test.each(["new-editor", "newEditor", "new.editor", "NEW_EDITOR"])("%s is FLAG_NEW_EDITOR", (key) => {
    const flags = envFlags();
    vi.stubEnv("FLAG_NEW_EDITOR", "1");
    expect(flags.get(key)).toBe(true);
  });

  test("the prefix and the answer for an unset variable can be chosen; a misspelt value stays unknown", () => {
    const flags = envFlags({ prefix: "APP_", unset: true, env: { APP_A: "0", FLAG_B: "0", APP_C: "flase" } });
    expect(["a", "b", "c"].map((key) => flags.get(key))).toEqual([false, true, undefined]);
  });
});

describe("platforms", async () => {
  const generated = await generate(`
features:
  current:
    constraints: { platforms: { node: 20.19, linux: 1, mac: 1, windows: 1 } }
  future:
    constraints: { platforms: { node: 9999, linux: 9999, mac: 9999, windows: 9999 } }
`);

  test.each([nodePlatform, osPlatform])("%o has a name and a version that gates can compare", (detect) => {
    const { app } = startApp(generated, { gates: { platform: detect() } });
    expect(["current", "future"].map((id) => app.availability(id).status)).toEqual([
      "available",
      "unavailable",
    ]);
  });

  test.each([
    ["darwin", "mac"],
    ["win32", "windows"],
    ["freebsd", "freebsd"],
  ] as const)("%s is called %s", (platform, name) => {
    vi.spyOn(process, "platform", "get").mockReturnValue(platform);
    expect(osPlatform().name).toBe(name);
  });
});
