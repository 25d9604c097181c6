import type { GivenPlatform } from "../../access/types.js";
import type { Constraints } from "../../ground/manifest/feature.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { memorySource, type MemorySource, type PermissionState, type Platform } from "../../index.js";
import type { TestAppOptions, TestPermissions } from "./types.js";

/** A misspelt key would otherwise leave a test passing for the wrong reason. */
export function requireKnown(kind: string, key: string, known: ReadonlySet<string>): void {
  if (known.has(key)) return;
  const names = [...known].slice(0, 20).join(", ") + (known.size > 20 ? ", …" : "");
  throw new TypeError(`The manifest has no ${kind} "${key}". It has ${names || "none"}.`);
}

/** `keysNow` is asked each time, since a plugin brings keys of its own. */
function checkedSource<Value>(
  kind: string,
  keysNow: () => ReadonlySet<string>,
  usual: Value | undefined,
  given: { readonly [key: string]: Value | undefined } = {},
): MemorySource<Value> {
  // Boxed, since `undefined` is an answer that replaces the usual one.
  const answers = memorySource<{ readonly value: Value | undefined }>();
  function get(key: string): Value | undefined {
    const answer = answers.get(key);
    if (answer) return answer.value;
    return keysNow().has(key) ? usual : undefined;
  }
  function set(key: string, value: Value | undefined): void {
    requireKnown(kind, key, keysNow());
    if (get(key) !== value) answers.set(key, { value });
  }
  for (const [key, value] of Object.entries(given)) set(key, value);
  return { ...answers, get, set };
}

function askable(
  source: MemorySource<PermissionState>,
  names: () => ReadonlySet<string>,
  requested: string[],
): TestPermissions {
  const replies = checkedSource<PermissionState>("permission", names, "granted");
  return {
    ...source,
    requested,
    willAnswer: (name, state) => replies.set(name, state),
    request(name) {
      requested.push(name);
      source.set(name, replies.get(name));
    },
  };
}

function likeliestPlatform(all: readonly Constraints[]): Platform {
  const minimums = new Map<string, string[]>();
  for (const [name, minimum] of all.flatMap(({ platforms }) => Object.entries(platforms ?? {}))) {
    minimums.set(name, [...(minimums.get(name) ?? []), minimum]);
  }
  const unlisted = minimums.get("*") ?? [];
  minimums.delete("*");
  const [name = "test", versions = []] = [...minimums].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const ascending = [...versions, ...unlisted]
    .filter((version) => version !== "any")
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return { name, version: ascending.pop() };
}

export interface TestSources {
  readonly platform: GivenPlatform;
  readonly flags: MemorySource<boolean>;
  readonly toggles: MemorySource<boolean>;
  readonly purchases: MemorySource<boolean | number>;
  readonly permissions: TestPermissions;
}

const constraintsIn = ({ features }: Tables): Constraints[] =>
  Object.values(features).flatMap((feature) => feature.constraints ?? []);

/** Sources with an answer for every key of the registry. Each permission asked for is added to `requested`. */
export function createSources(
  registryNow: () => Tables,
  options: Pick<TestAppOptions, "unlocked" | keyof TestSources>,
  requested: string[],
): TestSources {
  const { unlocked = false } = options;

  function following(keysIn: (registry: Tables) => string[]): () => ReadonlySet<string> {
    const known = new WeakMap<Tables, ReadonlySet<string>>();
    return () => {
      const registry = registryNow();
      const keys = known.get(registry) ?? new Set(keysIn(registry));
      known.set(registry, keys);
      return keys;
    };
  }

  const flagKeys = following((registry) => constraintsIn(registry).flatMap(({ flag }) => flag ?? []));
  const toggled = following(({ features }) =>
    Object.values(features).flatMap(({ id, constraints }) => (constraints?.toggle ? id : [])),
  );
  const productIds = following(({ products }) => Object.values(products ?? {}).map(({ id }) => id));
  const names = following((registry) =>
    constraintsIn(registry).flatMap(({ permissions }) => permissions ?? []),
  );
  const states = checkedSource("permission", names, unlocked ? "granted" : "prompt", options.permissions);
  return {
    platform: { ...(options.platform ?? likeliestPlatform(constraintsIn(registryNow()))) },
    flags: checkedSource("flag", flagKeys, unlocked, options.flags),
    toggles: checkedSource("toggle for", toggled, unlocked || undefined, options.toggles),
    purchases: checkedSource("product with the id", productIds, unlocked && Infinity, options.purchases),
    permissions: askable(states, names, requested),
  };
}
