import * as dom from "actions-gen/dom";
import { afterEach, expect, test, vi } from "vitest";
import { bundle } from "../support/browser.js";
import { createProject } from "../support/project.js";

afterEach(() => vi.unstubAllGlobals());

test("on a server, the entry loads and its sources answer", async () => {
  const toggles = dom.localToggles();
  const onChange = vi.fn();
  toggles.subscribe(onChange);
  toggles.set("labs", true);
  expect([toggles.get("labs"), dom.localToggles().get("labs"), onChange.mock.calls.length]).toEqual([
    true,
    undefined,
    1,
  ]);
  const permissions = dom.browserPermissions(["camera"]);
  await permissions.ready;
  expect(permissions.get("camera")).toBeUndefined();
  expect(dom.definePalette).not.toThrow();
});

test("an app bundles only the parts that it imports", async () => {
  const marks = {
    bindRoot: "popstate",
    createPalette: "--palette-accent",
    localToggles: "actions-gen.toggle.",
  };
  const project = createProject();
  for (const [name, mark] of Object.entries(marks)) {
    project.write({ "main.js": `export { ${name} } from "actions-gen/dom";` });
    const code = await bundle(project.path("main.js"), { minify: true });
    expect(Object.values(marks).filter((text) => code.includes(text))).toEqual([mark]);
    // Only the palette's `keys` option is written by hand; bindings carry one spelling.
    expect(code.includes("cmdorctrl")).toBe(name === "createPalette");
  }
});

test("each part of the page leaves the others out", async () => {
  const marks = {
    keys: ["getLayoutMap", "AltGraph"],
    controls: ["data-action-state", "setCustomValidity", "data-action-keep-open"],
    links: ["popstate", "rel~=external", "actionsGenEntry"],
    menus: ["actions-menu", "No menu is called"],
    palette: ["actions-gen.recents", "--show"],
  };
  const project = createProject();
  const marksIn = async (name: string) => {
    project.write({ "main.js": `export { ${name} } from "actions-gen/dom";` });
    const code = await bundle(project.path("main.js"), { minify: true });
    return Object.values(marks)
      .flat()
      .filter((mark) => code.includes(mark));
  };
  expect(await marksIn("bindKeys")).toEqual(marks.keys);
  expect(await marksIn("bindControls")).toEqual(marks.controls);
  expect(await marksIn("bindLinks")).toEqual(marks.links);
  expect(await marksIn("bindMenus")).toEqual(marks.menus);
  expect(await marksIn("bindRoot")).toEqual([...marks.keys, ...marks.controls, ...marks.links]);
  // The palette reads its own shortcut.
  expect(await marksIn("createPalette")).toEqual([...marks.keys, ...marks.palette]);
});

test("an app that draws no menus does not bundle them", async () => {
  const project = createProject();
  const mentionsMenus = async (name: string) => {
    project.write({ "main.js": `export { ${name} } from "actions-gen/dom";` });
    const code = await bundle(project.path("main.js"), { minify: true });
    return ["No menu is called", "too many for a menu"].map((mark) => code.includes(mark));
  };
  expect(await mentionsMenus("bindMenus")).toEqual([true, true]);
  expect(await mentionsMenus("bindRoot, createPalette")).toEqual([false, false]);
});

test.each([
  ["shift+MOD+k", "⇧⌘K", "Ctrl+Shift+K"],
  ["Meta+Alt+Ctrl+Up", "⌃⌥⌘↑", "Ctrl+Alt+Win+↑"],
  ["Mod+Ctrl+Backspace", "⌃⌘⌫", "Ctrl+Backspace"],
  ["Mod++", "⌘+", "Ctrl++"],
  ["g  esc", "G ⎋", "G Esc"],
  ["cmd+shift+p", "⇧⌘P", "Ctrl+Shift+P"],
  ["⌥⌘⌫", "⌥⌘⌫", "Ctrl+Alt+Backspace"],
  ["CmdOrCtrl + numadd", "⌘Num+", "Ctrl+Num+"],
  ["Numpad7 NumpadEnter", "Num7 NumEnter", "Num7 NumEnter"],
  ["VolumeUp MediaNextTrack", "VolumeUp MediaNext", "VolumeUp MediaNext"],
])("%s is shown as %s or %s", (shortcut, mac, windows) => {
  expect([dom.formatShortcut(shortcut, "mac"), dom.formatShortcut(shortcut, "windows")]).toEqual([
    mac,
    windows,
  ]);
});

test("a malformed shortcut is refused by name", () => {
  expect(() => dom.formatShortcut("Fn+K")).toThrow('"Fn+K" is not a shortcut: unknown modifier Fn');
});

const SAFARI = "AppleWebKit/605.1.15 Version/26.1 Safari/605.1.15";
const CHROME = "AppleWebKit/537.36 Chrome/140.0.1 Safari/537.36";

test.each([
  [`(iPhone; CPU iPhone OS 18_6 like Mac OS X) ${SAFARI}`, 5, "ios 26.1", "safari 26.1"],
  ["(iPhone; CPU iPhone OS 17_4_1 like Mac OS X) CriOS/140.0 Safari/604.1", 5, "ios 17.4.1", "chrome 140.0"],
  [`(Macintosh; Intel Mac OS X 10_15_7) ${SAFARI}`, 5, "ios 26.1", "safari 26.1"],
  [`(Macintosh; Intel Mac OS X 10_15_7) ${SAFARI}`, 0, "mac", "safari 26.1"],
  [`(Linux; Android 10; K) ${CHROME}`, 5, "android", "chrome 140.0.1"],
  ["(Android 14; Mobile; rv:140.0) Firefox/140.0", 5, "android 14", "firefox 140.0"],
  [`(Windows NT 10.0; Win64; x64) ${CHROME} Edg/141.0`, 0, "windows", "edge 141.0"],
  [`(X11; CrOS x86_64) ${CHROME}`, 0, "chromeos", "chrome 140.0.1"],
  [`(X11; Linux x86_64) ${CHROME}`, 0, "linux", "chrome 140.0.1"],
  ["Something new", 0, "", ""],
])("%s with %i touch points is %s", (userAgent, maxTouchPoints, system, browser) => {
  vi.stubGlobal("navigator", { userAgent, maxTouchPoints });
  const found = (["system", "browser"] as const).map((by) => dom.browserPlatform(by));
  expect(found.map(({ name, version = "" }) => `${name} ${version}`.trim())).toEqual([system, browser]);
});

test("providers, allowed ids and permission names are typed by the manifest", async () => {
  const project = createProject({
    "actions.yaml": `
context: { selection: string }
features:
  notes: { constraints: { permissions: camera }, actions: { scan: } }`,
    "main.ts": `
import { bindRoot, browserPermissions, createPalette, localToggles, provideAt } from "actions-gen/dom";
import { createApp, permissionNames } from "./generated/index.js";

const app = createApp({
  handlers: { "notes.scan": () => {} },
  gates: { permissions: browserPermissions(permissionNames), toggles: localToggles() },
});
bindRoot(app, document, { allow: ["notes.scan"] });
provideAt(app, document.body, () => ({ selection: "7" }));
createPalette(app).show();
// @ts-expect-error
bindRoot(app, document, { allow: ["notes.scam"] });
// @ts-expect-error
provideAt(app, document.body, () => ({ selection: 7 }));
// @ts-expect-error
browserPermissions(permissionNames, { assume: { camra: "granted" } });`,
  });
  await project.build();
  expect(project.compile("7", { lib: ["es2022", "dom"] })).toBe("");
});
