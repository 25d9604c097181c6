// The rules for imports, in dependency-cruiser's terms. Types count as much as values.

const GROUND = "^runtime/ground/";
const CORE = "^runtime/core/";
const CAPABILITIES = "^runtime/capabilities/";
const APP = "^runtime/app/";
const ACCESS = "^runtime/access/";
const ENTRIES = "^runtime/(index\\.ts$|codegen/)";
const PUBLIC_ENTRIES = "^runtime/(index|codegen/v1)\\.ts$";
const INTEGRATIONS = "^runtime/integrations/";
const INSPECTOR = `${INTEGRATIONS}inspector/`;

const WIDGETS = `${INTEGRATIONS}dom/(palette|menus)/`;
const UI_ENTRY = `${INTEGRATIONS}ui/index\\.ts$`;

/** The capabilities that others may build on. */
const SERVICES = `${CAPABILITIES}(logs|urls)/`;

/** What an integration is written on. */
const OUTSIDE = [PUBLIC_ENTRIES, GROUND, ACCESS];

const OURS = "^(generator|templates|schema|runtime)/";

/** Each layer, with the layers that it may import besides itself. */
const LAYERS = {
  generator: ["^generator/", "^templates/", "^schema/", GROUND],
  templates: ["^templates/", "^schema/", GROUND],
  schema: ["^schema/", GROUND],
  ground: [GROUND],
  core: [CORE, GROUND],
  capabilities: [CAPABILITIES, CORE, GROUND],
  app: [APP, CAPABILITIES, CORE, GROUND],
  access: [ACCESS, APP, CAPABILITIES, CORE, GROUND],
  entries: [ENTRIES, APP, CAPABILITIES, CORE, GROUND],
};

const rule = (name, from, to) => ({ name, severity: "error", from, to });

export const forbidden = [
  rule("circle", {}, { circular: true }),
  ...Object.entries(LAYERS).map(([name, allowed]) =>
    rule(`up-from-${name}`, { path: allowed[0] }, { path: OURS, pathNot: allowed }),
  ),
  rule(
    "integration-reaches-inside",
    { path: `${INTEGRATIONS}([^/]+)/`, pathNot: [INSPECTOR, `${INTEGRATIONS}react/`] },
    { path: OURS, pathNot: [`${INTEGRATIONS}$1/`, UI_ENTRY, ...OUTSIDE] },
  ),
  rule(
    "integration-reaches-inside",
    { path: `${INTEGRATIONS}react/` },
    { path: OURS, pathNot: [`${INTEGRATIONS}(react/|dom/index\\.ts$)`, UI_ENTRY, ...OUTSIDE] },
  ),
  // Our palette and menus learn of an app as anyone's would.
  rule("widget-is-privileged", { path: WIDGETS }, { path: ACCESS }),
  rule(
    "integration-reaches-inside",
    { path: INSPECTOR },
    {
      path: OURS,
      pathNot: [INSPECTOR, ...OUTSIDE, `${INTEGRATIONS}(debug/index|dom/(create|frame|tree))\\.ts$`],
    },
  ),
  rule(
    "capability-reaches-another",
    { path: `${CAPABILITIES}([^/]+)/` },
    { path: CAPABILITIES, pathNot: [`${CAPABILITIES}$1/`, SERVICES] },
  ),
  rule(
    "capability-reaches-another",
    { path: SERVICES },
    { path: CAPABILITIES, pathNot: `${CAPABILITIES}$1/` },
  ),
  rule(
    "in-no-layer",
    { path: OURS, pathNot: [INTEGRATIONS, ...Object.values(LAYERS).map(([own]) => own)] },
    {},
  ),
  rule("unresolved", {}, { couldNotResolve: true, path: "^\\." }),
  rule(
    "runtime-has-a-dependency",
    { path: "^runtime/", pathNot: `${INTEGRATIONS}(node|react)/` },
    { pathNot: OURS },
  ),
  rule(
    "runtime-has-a-dependency",
    { path: `${INTEGRATIONS}node/` },
    { pathNot: OURS, dependencyTypesNot: ["core"] },
  ),
  rule("runtime-has-a-dependency", { path: `${INTEGRATIONS}react/` }, { pathNot: [OURS, "(^|/)react(/|$)"] }),
  rule("io-below-the-generator", { path: "^(templates|schema)/" }, { path: "^(node:)?(fs|child_process)" }),
];
