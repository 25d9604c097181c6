import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { usePages } from "./bound-page.js";

const open = usePages(
  `
features:
  labs: { constraints: { toggle: { default: false } }, actions: { try: } }
  tips: { constraints: { toggle: { default: true } }, actions: { show: } }
  map: { constraints: { permissions: geolocation }, actions: { locate: } }
  odd: { constraints: { permissions: telepathy }, actions: { guess: } }
  web: { constraints: { platforms: { web: any } }, actions: { browse: } }
`,
  {},
  ["--use-fake-device-for-media-stream"],
);

const statusOf = (page: Page, feature: string) => page.evaluate((id) => app.availability(id).status, feature);

describe("toggles", () => {
  const BUTTON = `<button data-action="labs.try">Try</button>`;
  const setup = () => void kit.bindRoot(start({ gates: { toggles: kit.localToggles() } }), document);

  test("are shared with other tabs, which redraw", async () => {
    const { page, context, origin } = await open(BUTTON, setup);
    const other = await context.newPage();
    await other.goto(origin);
    await other.evaluate(setup);
    await page.evaluate(() => app.toggles.set("labs", true));
    await other.evaluate(() => app.toggles.set("tips", false));
    await other.waitForSelector("button:enabled");
    await expect.poll(() => statusOf(page, "tips")).toBe("unavailable");
    await other.evaluate(() => localStorage.clear());
    await page.waitForSelector("button:disabled");
  });

  // Users have these in their browsers, so every later release must read them.
  test("keep their stored form, and a damaged entry costs only itself", async () => {
    const { page } = await open(BUTTON, setup);
    const stored = await page.evaluate(() => {
      app.toggles.set("labs", true);
      app.toggles.set("tips", false);
      app.toggles.set("map", true);
      app.toggles.set("map", undefined);
      kit.localToggles({ prefix: "mine:" }).set("labs", false);
      return Object.fromEntries(Object.entries(localStorage));
    });
    expect(stored).toEqual({
      "actions-gen.toggle.labs": "true",
      "actions-gen.toggle.tips": "false",
      "mine:labs": "false",
    });
    await page.evaluate(() => localStorage.setItem("actions-gen.toggle.tips", '{"fal'));
    await page.reload();
    await page.evaluate(setup);
    expect([await statusOf(page, "labs"), await statusOf(page, "tips")]).toEqual(["available", "available"]);
    await expect(page.evaluate(() => app.toggles.set("labs", "on"))).rejects.toThrow(
      "takes true, false or undefined",
    );
  });

  function block() {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  }

  function fill() {
    for (let size = 2 ** 22, key = 0; size >= 1;) {
      try {
        localStorage.setItem(String(key++), "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  }

  test.each([
    ["blocked", block],
    ["full", fill],
  ])("hold for the life of the page when storage is %s", async (_name, spoil) => {
    const { page } = await open(BUTTON, spoil);
    await page.evaluate(setup);
    expect(await statusOf(page, "tips")).toBe("available");
    await page.evaluate(() => app.toggles.set("labs", true));
    await page.waitForSelector("button:enabled");
    await page.reload();
    await page.evaluate(setup);
    expect(await statusOf(page, "labs")).toBe("unavailable");
  });
});

describe("permissions", () => {
  const BUTTON = `<button data-action="map.locate">Locate</button>`;
  const setup = () => {
    const permissions = kit.browserPermissions(kit.permissionNames);
    kit.bindRoot(start({ gates: { permissions } }), document);
    return app.ready();
  };
  const permissionsOf = (page: Page, feature: string) =>
    page.evaluate((id) => app.availability(id).constraints[0].state, feature);

  test("follow the browser as it grants and takes back", async () => {
    const { page, context } = await open(BUTTON, setup);
    expect([await permissionsOf(page, "map"), await permissionsOf(page, "odd")]).toEqual([
      "prompt",
      "unsupported",
    ]);
    await context.grantPermissions(["geolocation"]);
    await page.waitForSelector("button:enabled");
    await context.clearPermissions();
    await page.waitForSelector("button:disabled");
  });

  test("whose query needs more than a name have their state", async () => {
    const { page, context } = await open(BUTTON, setup);
    const statesOf = (names: string[]) =>
      page.evaluate(async (given) => {
        const source = kit.browserPermissions(given);
        await source.ready;
        return given.map((name) => source.get(name));
      }, names);
    const [push, notifications] = await statesOf(["push", "notifications"]);
    expect(push).toBe(notifications);
    await context.grantPermissions(["notifications"]);
    expect(await statesOf(["push"])).toEqual(["granted"]);
  });

  test("authorize asks through the guarded API, and has the answer when it ends", async () => {
    const { page, context } = await open(BUTTON, setup, { geolocation: { latitude: 1, longitude: 2 } });
    // A headless browser shows no prompt, so the user's yes is given as the request goes out.
    await page.exposeFunction("agree", () => context.grantPermissions(["geolocation"]));
    const result = await page.evaluate(() => {
      const ask = navigator.geolocation.getCurrentPosition.bind(navigator.geolocation);
      navigator.geolocation.getCurrentPosition = (...given) =>
        (window as any).agree().then(() => ask(...given));
      return app.authorize("map");
    });
    expect(result).toMatchObject({ availability: { status: "available" }, outstanding: [] });
  });

  test.each([
    ["camera", "navigator.mediaDevices", "getUserMedia"],
    ["microphone", "navigator.mediaDevices", "getUserMedia"],
    ["geolocation", "navigator.geolocation", "getCurrentPosition"],
    ["notifications", "Notification", "requestPermission"],
    ["clipboard-read", "navigator.clipboard", "readText"],
    ["midi", "navigator", "requestMIDIAccess"],
    ["persistent-storage", "navigator.storage", "persist"],
  ])("%s is asked for through %s.%s, and the answer is there when that ends", async (name, owner, method) => {
    const { page, context } = await open("", () => {}, { geolocation: { latitude: 1, longitude: 2 } });
    const session = await context.newCDPSession(page);
    const { browserContextId } = (await session.send("Target.getTargetInfo")).targetInfo;
    const browser = await context.browser()!.newBrowserCDPSession();
    async function decide(setting: "granted" | "denied" | "prompt") {
      // Chromium keeps a second setting for MIDI, and asks for that one.
      for (const sysex of name === "midi" ? [false, true] : [undefined]) {
        await browser.send("Browser.setPermission", {
          browserContextId,
          permission: { name, sysex },
          setting,
        });
      }
    }
    // A headless browser shows no prompt, so the user's answer is given as the request goes out.
    await page.exposeFunction("decide", decide);
    await page.evaluate(
      ([path, key]) => {
        const api = path.split(".").reduce((object: any, part) => object[part], window);
        const ask = api[key].bind(api);
        api[key] = async (...given: unknown[]) => {
          await (window as any).decide(state.answer);
          return (state.given = await ask(...given));
        };
      },
      [owner, method],
    );
    for (const answer of ["denied", "granted"] as const) {
      await decide("prompt");
      const states = await page.evaluate(
        async ([permission, given]) => {
          state.answer = given;
          const source = kit.browserPermissions([permission]);
          await source.ready;
          const before = source.get(permission);
          await source.request(permission);
          return [before, source.get(permission)];
        },
        [name, answer],
      );
      expect(states).toEqual(["prompt", answer]);
    }
    if (method !== "getUserMedia") return;
    // The device must not stay on.
    const tracks = await page.evaluate(() =>
      state.given.getTracks().map(({ kind, readyState }: any) => `${kind} ${readyState}`),
    );
    expect(tracks).toEqual([name === "camera" ? "video ended" : "audio ended"]);
  });

  test("a prompt that throws fails the request, unless the user has answered", async () => {
    const { page, context } = await open("", () => {
      const prompts = { camera: () => Promise.reject(new Error("Device busy")) };
      state.source = kit.browserPermissions(["camera"], { prompts });
    });
    const request = () => page.evaluate(() => state.source.request("camera"));
    await expect(request()).rejects.toThrow("Device busy");
    await context.grantPermissions(["camera"]);
    await request();
    expect(await page.evaluate(() => state.source.get("camera"))).toBe("granted");
  });

  test("a denial is told from a page's policy", async () => {
    const { page, context } = await open("", () => {});
    await context.grantPermissions([]);
    await page.evaluate(setup);
    expect(await permissionsOf(page, "map")).toBe("denied");
    await page.evaluate(
      () => void add(document.body, "iframe", { src: "/framed", allow: "geolocation 'none'" }),
    );
    await expect.poll(() => page.frame({ url: "**/framed" })?.evaluate(() => "kit" in window)).toBe(true);
    const frame = page.frame({ url: "**/framed" })!;
    await frame.evaluate(setup);
    expect(await frame.evaluate(() => app.availability("map").permissions.restricted)).toEqual([
      "geolocation",
    ]);
  });

  test("without the Permissions API, a prompt's answer or an assumption stands in", async () => {
    const { page } = await open(
      BUTTON,
      () => void Reflect.deleteProperty(Navigator.prototype, "permissions"),
    );
    const states = await page.evaluate(async () => {
      const prompts = {
        yes: () => true,
        no: () => Promise.reject(new DOMException("No", "NotAllowedError")),
        dismissed() {},
      };
      const names = ["yes", "no", "dismissed", "assumed", "other"];
      const source = kit.browserPermissions(names, { prompts, assume: { assumed: "granted" } });
      await source.ready;
      const before = names.map((name) => source.get(name));
      for (const name of names) await source.request(name);
      return [before, names.map((name) => source.get(name))];
    });
    expect(states).toEqual([
      ["prompt", "prompt", "prompt", "granted", undefined],
      ["granted", "denied", "prompt", "granted", undefined],
    ]);
  });
});

test("the platform is web, and the system's keys are detected", async () => {
  const userAgent =
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36";
  const { page } = await open("", () => void start({ gates: { platform: kit.browserPlatform() } }), {
    userAgent,
  });
  expect(await statusOf(page, "web")).toBe("available");
  expect(await page.evaluate(() => kit.formatShortcut("Mod+K"))).toBe("⌘K");
});
