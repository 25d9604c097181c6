import { dirname, resolve } from "node:path";
import { domainToUnicode } from "node:url";
import type { Manifest } from "../../schema/manifest.js";
import { withDescendants } from "../../schema/model/feature-queries.js";
import type { AppSettings, Model, OutputSettings } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { withForwardSlashes } from "../read/globs.js";
import type { Documents } from "../read/includes.js";
import { textsOf, type Located } from "../read/located.js";
import { resolveContext, resolveProducts, resolveTypes } from "./declarations.js";
import { hidesActions, resolveTopFeatures } from "./features.js";
import { checkFillsUsed } from "./from.js";
import { identifierResolver } from "./identifiers.js";
import { resolveIgnores } from "./ignores.js";
import { normaliseScope } from "./mappings.js";
import { createFeatureMemo, forgetIfChanged, type FeatureMemo } from "./memo.js";
import { resolveMenus } from "./menus.js";
import { checkRoutes } from "./routes.js";
import type { Scope, Section } from "./scope.js";
import { PRIMITIVES } from "./type-expression.js";
import { checkUniqueness } from "./uniqueness.js";
import { resolveSubmenus, resolveVSCodeOutput } from "./vscode.js";

type Root = Located<Manifest>;

function resolveApp(main: Root | undefined, report: Report): AppSettings {
  const app = main?.get("app");
  for (const scheme of app?.get("schemes")?.items() ?? []) {
    if (!/^https?$/i.test(scheme.text)) continue;
    report(
      "invalid-value",
      scheme,
      `${quote(scheme.text)} is not an app's own scheme. For web links, list "domains".`,
    );
  }
  const scopes = (kind: "schemes" | "domains"): string[] => [
    ...new Set(textsOf(app?.get(kind)).map((text) => normaliseScope(kind, text))),
  ];
  const domains = scopes("domains");
  const asciiLabels = domains
    .flatMap((domain) => domain.split("."))
    .filter((label) => label.startsWith("xn--"))
    .map((label) => [domainToUnicode(label), label] as const)
    .filter(([unicode]) => unicode);
  return {
    name: app?.get("name")?.text,
    schemes: scopes("schemes"),
    domains,
    asciiLabels: new Map(asciiLabels),
  };
}

function resolveOutput(main: Root | undefined, manifest: string): OutputSettings {
  const output = main?.get("output");
  return {
    dir: resolve(dirname(manifest), withForwardSlashes(output?.get("dir")?.text ?? "generated")),
    importExtension: output?.get("importExtension")?.value ?? "js",
    format: output?.get("format")?.value ?? "auto",
    runtime: output?.get("runtime")?.value ?? "actions-gen",
  };
}

const startOf = ({ file, start }: Root): Place => ({ file, start, end: start + 1 });

function unsetExtension(main: Root | undefined): Place | undefined {
  const output = main?.get("output");
  return output?.get("importExtension") ? undefined : (output?.label ?? (main && startOf(main)));
}

function incompleteSections(main: Root | undefined, roots: readonly Root[], complete: boolean): Set<Section> {
  const sections = ["types", "context", "products", "menus", "submenus"] as const;
  const incomplete = new Set<Section>(
    sections.filter((key) => !complete || roots.some((root) => root.lost(key))),
  );
  const app = main?.get("app");
  const scopesLost = (["schemes", "domains"] as const).some(
    (kind) => app?.lost(kind) || app?.get(kind)?.list?.some((item) => item.broken),
  );
  return main?.lost("app") || scopesLost ? incomplete.add("app") : incomplete;
}

function checkPlacement(
  main: Root | undefined,
  roots: readonly Root[],
  complete: boolean,
  report: Report,
): void {
  for (const root of roots) {
    for (const node of root === main ? [] : [root.get("app"), root.get("output")]) {
      if (node)
        report(
          "misplaced-key",
          node.label,
          `${quote(node.name)} belongs in the main manifest, not in an included file.`,
        );
    }
  }
  if (main && complete && !roots.some((root) => root.get("features") ?? root.lost("features"))) {
    report("missing-key", startOf(main), 'The file needs the key "features".');
  }
}

/** Always gives a model, so that every problem is found; it may be generated only if none was reported. */
export function resolveModel(
  manifest: string,
  { documents, complete }: Documents,
  report: Report,
  memo: FeatureMemo = createFeatureMemo(),
): Model {
  const main = documents[0]?.root;
  const roots = documents.flatMap((document) => document.root ?? []);
  const typeNodes = roots.flatMap((root) => root.get("types")?.entries() ?? []);
  checkPlacement(main, roots, complete, report);

  const scope: Scope = {
    report,
    manifest,
    app: resolveApp(main, report),
    typeNames: new Set([...PRIMITIVES.keys(), ...typeNodes.map((node) => node.name)]),
    types: new Map(),
    context: new Map(),
    products: new Map(),
    incomplete: incompleteSections(main, roots, complete),
    ignores: [],
    later: [],
  };
  for (const root of roots) resolveIgnores(root.get("ignore"), scope, true);
  resolveTypes(typeNodes, scope);
  resolveContext(
    roots.flatMap((root) => root.get("context")?.entries() ?? []),
    scope,
  );
  resolveProducts(
    roots.flatMap((root) => root.get("products")?.entries() ?? []),
    scope,
  );
  for (const check of scope.later) check();

  const declarations = roots.flatMap((root) => [
    root.get("types"),
    root.get("context"),
    root.get("products"),
  ]);
  forgetIfChanged(memo, [main, ...scope.incomplete, ...declarations.filter(Boolean)]);
  const featureNodes = roots.flatMap((root) => root.get("features")?.entries() ?? []);
  const features = resolveTopFeatures(featureNodes, scope, memo);

  const allFeatures = features.flatMap(withDescendants);
  const actions = allFeatures.flatMap((feature) => feature.actions);
  checkUniqueness(actions, report);
  checkRoutes(actions, report);
  if (complete && !roots.some(hidesActions)) checkFillsUsed(actions, scope);
  const menuNodes = roots.flatMap((root) => root.get("menus")?.entries() ?? []);
  const allKnown = menuNodes.length > 0 && complete && !roots.some(hidesActions);
  const submenus = resolveSubmenus(
    roots.flatMap((root) => root.get("submenus")?.entries() ?? []),
    scope,
  );
  const menus = resolveMenus(menuNodes, submenus, identifierResolver(actions, allKnown, scope), scope);
  const { app, types, context, products, ignores } = scope;
  return {
    manifest,
    start: main && startOf(main),
    output: resolveOutput(main, manifest),
    vscode: resolveVSCodeOutput(main?.get("output")?.get("vscode"), scope),
    unsetExtension: unsetExtension(main),
    app,
    types,
    context,
    products,
    features,
    allFeatures,
    actions,
    menus,
    submenus,
    ignores,
  };
}
