import { memorySource } from "actions-gen/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf, expectAlways, SEED, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const KEYS = ["a", "b", "c"];
const key = fc.constantFrom(...KEYS);
const version = fc
  .array(fc.constantFrom(0, 2, 10), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join("."));
const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 1, maxLength: 2 });
const rarely = <Item>(item: fc.Arbitrary<Item>) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, item);

const purchase = (depth: number): fc.Arbitrary<unknown> =>
  fc.oneof(
    key,
    fc.record({ product: key, quantity: fc.integer({ min: 1, max: 3 }) }),
    ...(depth ? ["any", "all"] : []).map((joint) => fc.record({ [joint]: few(purchase(depth - 1)) })),
  );

const feature = (depth: number): fc.Arbitrary<unknown> =>
  fc.record({
    constraints: fc.record({
      platforms: rarely(
        fc.dictionary(key, fc.oneof(fc.constant("any"), version), { minKeys: 2, maxKeys: 3 }),
      ),
      flag: rarely(key),
      toggle: rarely(fc.record({ default: fc.boolean() })),
      purchase: rarely(purchase(2)),
      permissions: rarely(fc.uniqueArray(key, { minLength: 1, maxLength: 2 })),
    }),
    actions: fc.constant({ run: null }),
    features: depth ? fc.dictionary(key, feature(depth - 1), { maxKeys: 2 }) : fc.constant(undefined),
  });

// The trees share one manifest, since a build costs far more than a run.
const trees = Object.fromEntries(
  fc.sample(feature(3), { seed: SEED, numRuns: 40 }).map((tree, index) => [`tree${index}`, tree]),
);
const products = Object.fromEntries(KEYS.map((name) => [name, { kind: "consumable" }]));
const generated = await generate(JSON.stringify({ products, features: { forest: { features: trees } } }));

/** Each feature's id, with the features from the root of its tree down to it. */
function lineages(id: string, node: any, above: any[] = []): [string, any[]][] {
  const lineage = [...above, { id, ...node.constraints }];
  const below = Object.entries(node.features ?? {}).flatMap(([name, child]) =>
    lineages(`${id}.${name}`, child, lineage),
  );
  return [[id, lineage], ...below];
}

// The reference works on the manifest as written, with unmet, unknown and met as 0, 0.5 and 1.

const THROWS = "throws";
const truth = (answer: unknown) => (typeof answer === "boolean" ? Number(answer) : 0.5);
const sortable = (text: string) =>
  `${text}.0.0`
    .split(".", 3)
    .map((part) => part.padStart(2, "0"))
    .join();

function platformTruth(platforms: any, platform: any) {
  const minimum = platforms[platform.name];
  if (!minimum || minimum === "any") return truth(!!minimum);
  return truth(platform.version && sortable(platform.version) >= sortable(minimum));
}

function purchaseTruth(rule: any, owned: any): number {
  if (rule.any) return Math.max(...rule.any.map((part: any) => purchaseTruth(part, owned)));
  if (rule.all) return Math.min(...rule.all.map((part: any) => purchaseTruth(part, owned)));
  const count = owned[rule.product ?? rule];
  return count === undefined || count === THROWS ? 0.5 : truth(Number(count) >= (rule.quantity ?? 1));
}

function expectedResults(lineage: any[], world: any) {
  return lineage.flatMap(({ id, platforms, flag, toggle, purchase: rule, permissions = [] }) =>
    [
      platforms && ["platform", platformTruth(platforms, world.platform)],
      flag && ["flag", truth(world.flags[flag])],
      toggle && ["toggle", truth(world.toggles[id] ?? toggle.default)],
      rule && ["purchase", purchaseTruth(rule, world.purchases)],
      ...permissions.map((name: string) => [
        "permission",
        { granted: 1, denied: 0, restricted: 0, unsupported: 0 }[world.permissions[name] as string] ?? 0.5,
      ]),
    ]
      .filter(Boolean)
      .map(([kind, value]) => ({ value, text: `${id} ${kind} ${["unmet", "unknown", "met"][value * 2]}` })),
  );
}

const change = (source: string, ...values: unknown[]) =>
  fc.record({
    source: fc.constant(source),
    pick: fc.nat(),
    value: fc.constantFrom(...values, undefined, THROWS),
  });

const scenario = fc.record({
  tree: fc.constantFrom(...Object.keys(trees)),
  platform: fc.record({ name: key, version: fc.option(version, { nil: undefined }) }),
  announces: fc.boolean(),
  changes: fc.array(
    fc.oneof(
      change("flags", true, true, false),
      change("toggles", true, true, false),
      change("purchases", true, false, 0, 2, 3, 3),
      change("permissions", "granted", "granted", "granted", "prompt", "denied", "restricted", "unsupported"),
    ),
    { minLength: 5, maxLength: 20 },
  ),
});

function sourceOver(answers: any, announces: boolean) {
  const changes = memorySource();
  return {
    get(name: string) {
      if (answers[name] === THROWS) throw new Error("offline");
      return answers[name];
    },
    set(name: string, value: unknown) {
      answers[name] = value;
      changes.set(name, value);
    },
    ...(announces && { subscribe: (onChange: () => void) => changes.subscribe(onChange) }),
  };
}

test("availability, request and perform agree with a plain evaluator as the sources change", async () => {
  const seen = new Set<string>();
  const property = fc.asyncProperty(scenario, async ({ tree, platform, announces, changes }) => {
    const answers = { flags: {}, toggles: {}, purchases: {}, permissions: {} };
    const sources = Object.fromEntries(
      Object.entries(answers).map(([name, held]) => [name, sourceOver(held, announces)]),
    );
    const { app } = startApp(generated, { gates: { ...sources, platform } });
    app.subscribe(() => {});
    const features = lineages(`forest.${tree}`, trees[tree]);
    for (const { source, pick, value } of changes) {
      const keys = source === "toggles" ? features.map(([id]) => id) : KEYS;
      sources[source].set(keys[pick % keys.length], value);
      for (const [id, lineage] of features) {
        const results = expectedResults(lineage, { ...answers, platform });
        const status = ["unavailable", "unknown", "available"][
          Math.min(1, ...results.map((result) => result.value)) * 2
        ];
        const texts = (list: any[]) =>
          list.map((result) => `${result.feature} ${result.kind} ${result.status}`);
        const availability = app.availability(id);
        const action = generated.actionsById[`${id}.run`];
        expect({
          status: availability.status,
          constraints: texts(availability.constraints),
          reasons: texts(availability.reasons),
          granted: app.request(action).ok,
          result: codeOf(await app.perform(action)),
        }).toEqual({
          status,
          constraints: results.map(({ text }) => text),
          reasons: results.filter((result) => result.value < 1).map(({ text }) => text),
          granted: status === "available",
          result: status === "available" ? "ok" : "unavailable",
        });
        for (const { kind, status: found } of availability.constraints) seen.add(`${kind} ${found}`);
      }
    }
  });
  await expectAlways(property, 150);
  expect(seen.size, "each of five kinds was met, unmet and unknown").toBe(15);
});
