import { createRequire } from "node:module";

interface Packages {
  commander: typeof import("commander");
  "get-tsconfig": typeof import("get-tsconfig");
  picocolors: typeof import("picocolors");
  "redos-detector": typeof import("redos-detector");
  tinyglobby: typeof import("tinyglobby");
  yaml: typeof import("yaml");
}

/**
 * Loads a CommonJS package at the moment it is needed. An import would make Node scan it for its exports,
 * which noticeably slows a build that has nothing to do.
 */
export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  return createRequire(import.meta.url)(name) as Packages[Name];
}
