import { stringify } from "yaml";

const WORDS =
  "list create update remove note folder member report draft label comment event owner page state".split(" ");

export function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export const toYaml = (manifest) => stringify(manifest, { lineWidth: 0, aliasDuplicateObjects: false });

/** A catalogue like a web API's: described actions with typed input, half of them with a URL. */
export function syntheticManifest(actionCount, featureCount) {
  const random = seeded(1);
  const words = (count) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const features = {};
  for (let index = 0; index < actionCount; index++) {
    const feature = `area-${index % featureCount}`;
    const input = { owner: "string", id: "integer" };
    for (let extra = random(4); extra > 0; extra--) {
      input[`${words(1)}_${extra}?`] = ["string", "boolean", ["asc", "desc"]][random(3)];
    }
    const urls = index % 2 === 0 && { urls: [`/${feature}/:owner/${words(1)}-${index}/:id`] };
    (features[feature] ??= { actions: {} }).actions[`${words(1)}-${index}`] = {
      title: words(4),
      description: words(16),
      input,
      ...urls,
    };
  }
  return { version: 1, features };
}

/** Gives each feature a menu of its actions, half of them under a condition, and every third action two errors. */
export function withMenusAndErrors(manifest) {
  const menus = {};
  for (const [feature, { actions }] of Object.entries(manifest.features)) {
    menus[feature] = Object.entries(actions).map(([key, action], index) => {
      if (index % 3 === 0)
        action.errors = { gone: "It is gone", [`taken${index}`]: { message: "It is taken", field: "owner" } };
      return {
        action: `${feature}.${key}`,
        group: `g${index % 4}`,
        ...(index % 2 && { when: `selected > ${index}` }),
      };
    });
  }
  return { ...manifest, context: { selected: "integer" }, menus };
}

export function actionsOf({ features }) {
  return Object.values(features ?? {}).flatMap((feature) => [
    ...Object.values(feature?.actions ?? {}).filter(Boolean),
    ...actionsOf(feature ?? {}),
  ]);
}

/** The same operations and parameters, for a manifest that has no OpenAPI document beside it. */
export function toOpenApi(manifest) {
  const schemaOf = (shape) => {
    if (Array.isArray(shape)) return { enum: shape };
    return ["string", "integer", "number", "boolean"].includes(shape) ? { type: shape } : {};
  };
  const paths = actionsOf(manifest).map(({ title, description, input }, index) => {
    const parameters = Object.entries(typeof input === "object" ? input : {}).map(([name, shape]) => ({
      name: name.replace(/\?$/, ""),
      in: "query",
      required: !name.endsWith("?"),
      schema: schemaOf(shape),
    }));
    const responses = { 204: { description: "Done" } };
    return [
      `/${index}`,
      { get: { operationId: `op${index}`, summary: title, description, parameters, responses } },
    ];
  });
  return { openapi: "3.0.3", info: { title: "Bench", version: "1" }, paths: Object.fromEntries(paths) };
}
