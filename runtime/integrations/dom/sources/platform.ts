import type { Platform } from "../../../index.js";

function systemOf(agent: string, touchPoints: number): Platform {
  const safari = /Version\/([\d.]+).*Safari/.exec(agent)?.[1];
  // An iPad passes for a Mac. Safari's version is the system's, and unlike that one it is not frozen.
  if (/iPhone|iPad|iPod/.test(agent) || (agent.includes("Macintosh") && touchPoints > 1)) {
    return {
      name: "ios",
      version: safari ?? /OS (\d+(?:_\d+)*) like/.exec(agent)?.[1]?.replaceAll("_", "."),
    };
  }
  // Chrome says "Android 10; K" on every version, as browsers say 10.15 of macOS and 10 of Windows.
  if (agent.includes("Android")) {
    return {
      name: "android",
      version: /Android 10; K[;)]/.test(agent) ? undefined : /Android ([\d.]+)/.exec(agent)?.[1],
    };
  }
  const systems = { Macintosh: "mac", Windows: "windows", CrOS: "chromeos", Linux: "linux" };
  return { name: Object.entries(systems).find(([mark]) => agent.includes(mark))?.[1] ?? "" };
}

function browserOf(agent: string): Platform {
  // The order matters, since a user agent also names later browsers: Edge's names Chrome, and Chrome's names Safari.
  const browsers = {
    edge: /Edg(?:A|iOS)?\/([\d.]+)/,
    firefox: /(?:Firefox|FxiOS)\/([\d.]+)/,
    chrome: /(?:Chrome|CriOS)\/([\d.]+)/,
    safari: /Version\/([\d.]+).*Safari/,
  };
  for (const [name, pattern] of Object.entries(browsers)) {
    const version = pattern.exec(agent)?.[1];
    if (version) return { name, version };
  }
  return { name: "" };
}

/**
 * The platform for a page's gates: `web`, or on request its operating system or its browser. What
 * cannot be told is left unknown, which keeps a feature that depends on it closed.
 */
export function browserPlatform(by?: "system" | "browser"): Platform {
  if (!by) return { name: "web" };
  const { userAgent = "", maxTouchPoints = 0 } = (globalThis.navigator ?? {}) as Partial<Navigator>;
  return by === "system" ? systemOf(userAgent, maxTouchPoints) : browserOf(userAgent);
}
