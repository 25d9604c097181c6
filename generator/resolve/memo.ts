import type { Feature, Model } from "../../schema/model/model.js";
import type { Report } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";

/** Top-level features that resolved without a problem, which a watcher keeps between builds. */
export interface FeatureMemo {
  /** The nodes outside a feature that it can depend on. A file that has not changed keeps its nodes. */
  surroundings: readonly unknown[];
  resolved: WeakMap<Located, { readonly feature: Feature; readonly ignores: Model["ignores"] }>;
}

export function createFeatureMemo(): FeatureMemo {
  return { surroundings: [], resolved: new WeakMap() };
}

export function forgetIfChanged(memo: FeatureMemo, surroundings: readonly unknown[]): void {
  const same =
    surroundings.length === memo.surroundings.length &&
    surroundings.every((node, index) => node === memo.surroundings[index]);
  if (!same) memo.resolved = new WeakMap();
  memo.surroundings = surroundings;
}

export function resolveOnce(
  node: Located,
  memo: FeatureMemo,
  scope: Scope,
  resolve: (scope: Scope) => Feature,
): Feature {
  let known = memo.resolved.get(node);
  if (!known) {
    let clean = true;
    const report: Report = (...problem) => {
      clean = false;
      scope.report(...problem);
    };
    const inner: Scope = { ...scope, report, ignores: [], later: [] };
    known = { feature: resolve(inner), ignores: inner.ignores };
    for (const check of inner.later) check();
    if (clean) memo.resolved.set(node, known);
  }
  for (const ignore of known.ignores) scope.ignores.push(ignore);
  return known.feature;
}
