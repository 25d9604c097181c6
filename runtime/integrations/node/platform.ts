import { readFileSync } from "node:fs";
import { release } from "node:os";
import process from "node:process";
import type { Platform } from "../../index.js";

/** The platform `node`, with Node's version: for manifests that tell a server from a browser. */
export function nodePlatform(): Platform {
  return { name: "node", version: process.versions.node };
}

/** `release()` gives the kernel's version there, which is not the number that people know. */
function macVersion(): string | undefined {
  try {
    const text = readFileSync("/System/Library/CoreServices/SystemVersion.plist", "utf8");
    return /<key>ProductVersion<\/key>\s*<string>([\d.]+)</.exec(text)?.[1];
  } catch {
    return undefined;
  }
}

/**
 * The operating system as a platform, for desktop apps and tools. It is `mac` with the product version, `windows`
 * with the build, `linux` with the kernel's version, or else Node's name for the system.
 */
export function osPlatform(): Platform {
  if (process.platform === "darwin") return { name: "mac", version: macVersion() };
  return {
    name: process.platform === "win32" ? "windows" : process.platform,
    version: /^\d+(\.\d+)*/.exec(release())?.[0],
  };
}
