import type { Platform } from "../../../index.js";

const SAFARI = /Version\/([\d.]+).*Safari/;

const userAgent = (): string => globalThis.navigator?.userAgent ?? "";

/** Empty if it cannot be told. */
export function systemName(): string {
  const agent = userAgent();
  // An iPad passes for a Mac.
  if (/iPhone|iPad|iPod/.test(agent) || (agent.includes("Macintosh") && navigator.maxTouchPoints > 1))
    return "ios";
  const systems = {
    Android: "android",
    Macintosh: "mac",
    Windows: "windows",
    CrOS: "chromeos",
    Linux: "linux",
  };
  return Object.entries(systems).find(([mark]) => agent.includes(mark))?.[1] ?? "";
}

function systemOf(agent: string): Platform {
  const name = systemName();
  // Safari's version is the system's, and unlike that one it is not frozen.
  if (name === "ios")
    return {
      name,
      version: SAFARI.exec(agent)?.[1] ?? /OS (\d+(?:_\d+)*) like/.exec(agent)?.[1]?.replaceAll("_", "."),
    };
  // Chrome says "Android 10; K" on every version, as browsers say 10.15 of macOS and 10 of Windows.
  if (name === "android")
    return {
      name,
      version: /Android 10; K[;)]/.test(agent) ? undefined : /Android ([\d.]+)/.exec(agent)?.[1],
    };
  return { name };
}

function browserOf(agent: string): Platform {
  // The order matters, since a user agent also names later browsers: Edge's names Chrome, and Chrome's names Safari.
  const browsers = {
    edge: /Edg(?:A|iOS)?\/([\d.]+)/,
    firefox: /(?:Firefox|FxiOS)\/([\d.]+)/,
    chrome: /(?:Chrome|CriOS)\/([\d.]+)/,
    safari: SAFARI,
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
  return by === "system" ? systemOf(userAgent()) : browserOf(userAgent());
}
