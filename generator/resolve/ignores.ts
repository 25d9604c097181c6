import { textsOf, type Located } from "../read/located.js";
import type { Scope } from "./scope.js";

export function resolveIgnores(node: Located | undefined, scope: Scope, wholeFile = false): string[] {
  for (const place of node?.items() ?? []) scope.ignores.push({ code: place.text, place, wholeFile });
  return textsOf(node);
}
