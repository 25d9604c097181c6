// Pairs of small manifests that differ in a choice or two, and the calls to try on them. `@` stands for a case's name.

import fc from "fast-check";

const secret = (type: unknown) => ({ type, sensitive: true });
const withDefault = (type: unknown, value: unknown) => ({ type, default: value });

const SCALARS = [
  "string",
  "integer",
  "number",
  "boolean",
  "string | null",
  "integer | null",
  "integer | string",
  "boolean | integer",
  ["a", "new"],
  ["a", "new", 7],
  [7, "7"],
  ["7", 7],
  secret("string"),
  secret("string | integer"),
  withDefault("string", "a"),
  withDefault("string", "b"),
  withDefault("integer", 7),
  { type: "string", from: "@word" },
  { type: "string", maxLength: 3 },
  { type: "integer", minimum: 7 },
  { type: "string", format: "date" },
  { type: ["a", "new"], title: "Words", labels: { a: "Words" } },
];
const LISTS = [
  "string[]",
  "integer[]",
  "string[] | null",
  "string | string[]",
  "(integer | string)[]",
  withDefault("string[]", []),
  withDefault("string[]", ["a"]),
  secret("string[]"),
  { type: "integer[]", uniqueItems: true },
];
const GATES = [
  { flag: "one" },
  { flag: "two" },
  { toggle: { default: true } },
  { toggle: { default: false } },
  { flag: "one", toggle: { default: true } },
  { flag: "one", purchase: "@pro" },
  { purchase: "@pro" },
  ...[
    { any: ["@pro", "@coins"] },
    { all: ["@pro", "@coins"] },
    { product: "@coins", quantity: 2 },
    "@coins",
  ].map((purchase) => ({ purchase })),
  ...[
    { ios: "any" },
    { ios: "17.9" },
    { ios: "17.10", web: "any" },
    { "*": "any" },
    { ios: "17.10", "*": "any" },
  ].map((platforms) => ({ platforms })),
  { permissions: "camera" },
  { permissions: ["camera", "microphone"] },
];
const CONDITIONS = [
  undefined,
  "@n",
  "!@n",
  "@n > 1",
  "@n >= 1",
  "@n != 1",
  "@n != null",
  "@word == 'a'",
  "@word != 'b'",
  "@n > 1 && @word",
  "@n < 2 || @word == 'a'",
  "@n in [1, 2]",
  "@n not in [0]",
  "@word in ['a', 'b']",
  "@word =~ /a/",
  "@word =~ /^A$/i",
];

/** Each choice with its values. The first is the plain one, which most cases have. */
const CHOICES = {
  x: SCALARS,
  xKey: ["x", "x?"],
  y: [
    ...LISTS,
    ...SCALARS.slice(0, 7),
    "unknown",
    "@Inner",
    "@Inner | @Other",
    "@Other | @Inner",
    "Record<string>",
  ],
  yKey: ["y?", "y"],
  added: [undefined, "string", "integer", withDefault("string", "a")],
  inner: [
    "string",
    "string | null",
    "unknown",
    secret("string"),
    withDefault("string", "a"),
    withDefault("string", "b"),
  ],
  input: [
    undefined,
    "@Input | @Other",
    "@Other | @Input",
    "@Input | Record<string>",
    "@Input | Record<string | null>",
    "unknown",
    { $type: "@Input", sensitive: true },
  ],
  output: [
    undefined,
    "@Note",
    "@Note | null",
    "unknown",
    "Record<string>",
    "string",
    { id: "string", "more?": "unknown" },
    { id: "string", "more?": "@Note" },
    "@Note | @Full",
  ],
  urls: [
    "/@/:x",
    undefined,
    "/@",
    "/@/*",
    "/@/:x/*",
    "/@/:x/:added",
    "/@/:x+",
    "/@/:x*",
    "/@/:y+",
    "/@/:y*",
    "/@/**",
    "/@/v:x",
    "/@/:x?",
    "/@/:x?/edit",
    "/@/:x/:added?",
    { path: "/@", fragment: true },
    ["/@/:x", "/@"],
    ["/@/:x", "/@/new"],
    ["/@", "/@/:y+"],
    ["/@/:x", "/@/:x/*"],
    { path: "/@/:x", schemes: "app" },
  ],
  rivalUrls: [
    undefined,
    "/@/new",
    "/@/7",
    "/@/**",
    "/@/n:q",
    "/@/:q/edit",
    "/@/:q.5",
    { path: "/@/:q", domains: "site.example" },
    { path: "/@/:q", domains: "*.site.example" },
  ],
  rivalId: [undefined, "@.run.all", "menu.@.run", "@.old"],
  aliases: [undefined, "@.old", "@.run.all", "menu.@.run"],
  home: ["first", "second"],
  isRenamed: [false, true],
  parameters: [true, undefined],
  tool: [true, undefined, { readOnly: true }, { idempotent: true }, { name: "@_other" }],
  destructive: [undefined, true],
  analytics: [
    undefined,
    { id: "@" },
    { id: "@", attributes: "x" },
    { id: "@", attributes: ["x", "y"] },
    { id: "@", attributes: { renamed: "x" } },
    { id: "@", attributes: { renamed: "y" } },
    true,
  ],
  rivalAnalytics: [undefined, "@"],
  activity: [undefined, true, "Other words", { subtitle: "Words", image: "words.png" }],
  presenter: [undefined, "./screen.js#Screen"],
  timeline: [undefined, false],
  queue: [undefined, "@one", "@two"],
  whileRunning: [undefined, "skip", "restart"],
  description: [undefined, "Words"],
  needs: [undefined, "@n", "@word", ["@n", "@word"]],
  when: CONDITIONS,
  visible: CONDITIONS,
  checked: [undefined, "@n"],
  search: [undefined, "x"],
  hideWhenClosed: [undefined, true],
  outerWhen: CONDITIONS,
  secondVisible: CONDITIONS,
  late: [undefined, true],
  access: [...CONDITIONS, "!(@n <= 1)", "@n > 1 || @n > 2", { when: "@n > 1", reason: "Words" }],
  outerAccess: CONDITIONS,
  remote: [undefined, true, false],
  outerRemote: [undefined, true],
  errors: [undefined, { locked: "Words" }, { taken: "Words" }],
  n: ["integer", "number", withDefault("integer", 1), withDefault("integer", 2)],
  word: ["string", secret("string"), withDefault("string", "a"), { type: "string", external: true }],
  command: [undefined, "@ command"],
  icon: [undefined, "words", { light: "words", dark: "other" }],
  vscode: [undefined, { more: "Words" }],
  keys: [
    undefined,
    "Mod+J",
    { mac: "Mod+J" },
    ...[
      { input: { x: "a" } },
      { input: { x: 7 } },
      { when: "@n" },
      { priority: 1 },
      { whileTyping: false },
      { repeat: false },
      { yieldsTo: "other" },
      { vscode: { more: "Words" } },
    ].map((more) => ({ key: "Mod+J", ...more })),
    { key: "ctrl+[KeyJ]", verbatim: true },
  ],
  item: [
    "separator",
    "@.run",
    "@.run(x: a)",
    ...[{ alt: "@.rival" }, { when: "@n" }, { group: "words" }, { each: "x" }, { keepOpen: true }].map(
      (more) => ({ action: "@.run", ...more }),
    ),
    { menu: "@inner", title: "Words" },
    { include: "@inner" },
  ],
  submenu: ["Words", undefined, "Other words", { title: "Words", icon: { light: "words", dark: "other" } }],
  outer: [undefined, ...GATES],
  first: [{ flag: "one" }, undefined, ...GATES],
  second: [{ flag: "one" }, undefined, ...GATES],
  pro: [
    { id: "@sku" },
    { id: "@other" },
    { id: "@sku", kind: "subscription" },
    { id: "@sku", title: "Words" },
  ],
} satisfies Record<string, unknown[]>;

type Name = keyof typeof CHOICES;

export type Choices = Record<Name, any>;

const NAMES = Object.keys(CHOICES) as Name[];

/** Choices that bear on each other, and so are varied together. */
const THEMES: Name[][] = [
  ["x", "xKey", "y", "yKey", "added", "urls"],
  ["x", "xKey", "y", "inner", "input", "tool"],
  ["x", "xKey", "urls", "rivalUrls", "added"],
  ["output", "tool", "description"],
  ["rivalId", "aliases", "isRenamed", "parameters", "analytics", "rivalAnalytics"],
  ["x", "xKey", "analytics", "activity", "timeline", "word"],
  ["destructive", "urls", "tool", "presenter", "queue", "whileRunning", "late", "errors", "checked"],
  ["needs", "when", "n", "word"],
  ["needs", "when", "visible", "outerWhen", "secondVisible", "home"],
  ["access", "outerAccess", "when", "n", "word"],
  ["remote", "outerRemote", "output", "tool", "errors", "x", "aliases", "isRenamed"],
  ["when", "word", "urls", "tool", "command", "icon", "vscode"],
  ["x", "keys", "item", "submenu", "destructive", "search"],
  ["outer", "first", "second", "home", "pro", "hideWhenClosed"],
];

const valueOf = (name: Name) => fc.constantFrom<unknown>(...CHOICES[name]);

export const mutants = fc.constantFrom(...THEMES).chain((theme) => {
  const start = (name: Name) => {
    const plain = fc.constant<unknown>(CHOICES[name][0]);
    return [name, theme.includes(name) ? fc.oneof(plain, valueOf(name), valueOf(name)) : plain] as const;
  };
  const change = fc.constantFrom(...theme).chain((name) => fc.tuple(fc.constant(name), valueOf(name)));
  return fc
    .tuple(
      fc.record(Object.fromEntries(NAMES.map(start))),
      fc.oneof(fc.tuple(change), fc.tuple(change), fc.tuple(change, change)),
    )
    .map(([before, changes]) => [before, { ...before, ...Object.fromEntries(changes) }] as [Choices, Choices])
    .filter(([before, after]) =>
      NAMES.some((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name])),
    );
});

/** The choices that are keys of the action as they stand. */
const KEYS =
  "output parameters tool destructive analytics activity presenter timeline queue whileRunning description needs when visible checked late errors command icon vscode keys search access remote";

function partsOf(choices: Choices) {
  const { x, xKey, y, yKey, added, inner, input, urls, home, isRenamed, aliases, n, word, pro } = choices;
  const action = {
    ...Object.fromEntries(KEYS.split(" ").map((key) => [key, choices[key as Name]])),
    title: "Subject",
    id: isRenamed ? "@.renamed" : "@.run",
    aliases: [aliases, isRenamed && "@.run"].filter(Boolean),
    input: input ?? "@Input",
    // A remote action can have no parameters.
    ...((choices.remote ?? choices.outerRemote) && { parameters: undefined }),
    // URLs need one map of fields.
    urls: typeof input === "string" ? undefined : urls,
  };
  const rival = {
    title: "Rival",
    id: choices.rivalId ?? "@.rival",
    input: { "q?": "string" },
    urls: choices.rivalUrls,
    analytics: choices.rivalAnalytics,
  };
  const inside = (name: "first" | "second") => ({
    constraints: choices[name],
    visible: name === "second" ? choices.secondVisible : undefined,
    actions: home === name ? { action } : {},
  });
  return {
    types: {
      "@Input": { [xKey]: x, [yKey]: y, "added?": added },
      "@Inner": { "k?": inner },
      "@Other": { "k?": withDefault("string", "other"), "x?": "string" },
      "@Note": { id: "string" },
      "@Full": { id: "string", other: "string" },
    },
    context: { "@n": n, "@word": word },
    products: { "@pro": pro, "@coins": { kind: "consumable" } },
    menus: { "@menu": [choices.item] },
    submenus: choices.submenu ? { "@inner": choices.submenu } : {},
    features: {
      "@": {
        constraints: choices.outer,
        hideWhenClosed: choices.hideWhenClosed,
        when: choices.outerWhen,
        access: choices.outerAccess,
        remote: choices.outerRemote,
        actions: { rival },
        features: { first: inside("first"), second: inside("second") },
      },
    },
  };
}

export const named = <Value>(value: Value, name: string): Value =>
  JSON.parse(JSON.stringify(value).replaceAll("@", name));

/** One manifest of many cases. Every line of a case has the case's name. */
export function manifestOf(cases: readonly (readonly [name: string, choices: Choices])[]): string {
  const parts = cases.map(([name, choices]) => named(partsOf(choices), name));
  const section = (key: keyof (typeof parts)[number], indent = "  ") =>
    parts
      .flatMap((part) =>
        Object.entries(part[key]).map(([name, value]) => `${indent}${name}: ${JSON.stringify(value)}\n`),
      )
      .join("");
  const declarations = (["types", "context", "products", "menus", "submenus"] as const).map(
    (key) => `${key}:\n${section(key)}`,
  );
  // One feature at the top makes one module to load.
  return `app: { schemes: app, domains: [site.example, "*.site.example"] }\n${declarations.join("")}features:\n  all:\n    features:\n${section("features", "      ")}`;
}

const SECRET = "hunter2";
const CONTEXT_SECRET = "swordfish";

export const SECRETS = [SECRET, CONTEXT_SECRET];

export type Call =
  | { link: string }
  | { identifier: string }
  | { tool: string; input: unknown }
  | { request: string; input: unknown };

const TEXTS = ["a", "7", "7.5", "true", "null", "new", "2030-12-31", SECRET];
const VALUES = [
  "a",
  7,
  7.5,
  true,
  null,
  SECRET,
  [],
  ["a"],
  [7],
  [SECRET],
  {},
  { k: null },
  { k: SECRET },
  { x: "a" },
];
const PATHS = [
  "",
  ...TEXTS.map((text) => `/${text}`),
  "/v7",
  "/va",
  "/a/b",
  "/7/7",
  "/7/title",
  "/a/edit",
  "/7/edit",
  "/a/b/c",
];
const QUERIES = [
  ...TEXTS.flatMap((text) => [`x=${text}`, `x=7&y=${text}`]),
  "y=7&y=7",
  "x=7&y=a&y=b",
  "x=a&y=a&y=b",
  "x=",
  "x=on",
  "x=0",
  "x=7&y=7,7",
  "x=7&y[]=7",
];
const NAMES_TRIED = ["@.run", "@.renamed", "@.old", "@.run.all", "menu.@.run", "menu.@.old.more", "@.rival"];

export const CALLS: Call[] = [
  ...PATHS.flatMap((path) => [
    `/@${path}`,
    `/@${path}?x=7&y=7`,
    `app://@${path}`,
    `https://site.example/@${path}`,
    `https://sub.site.example/@${path}`,
  ]).map((link) => ({ link })),
  ...QUERIES.flatMap((query) => [`/@?${query}`, `/@/7?${query}`]).map((link) => ({ link })),
  { link: "/@#x=7&y=7" },
  ...NAMES_TRIED.flatMap((name) => [name, `${name}(x: 7)`, `${name}(x: a)`]).map((identifier) => ({
    identifier,
  })),
  ...TEXTS.flatMap((text) => [`x: ${text}`, `x: 7, y: ${text}`, `x: a, y: ${text}`]).map((list) => ({
    identifier: `@.run(${list})`,
  })),
  ...VALUES.map((value) => ({ identifier: `@.run(x: 7, "y": ${JSON.stringify(value)})` })),
  ...[
    {},
    { k: "a" },
    ...VALUES.flatMap((value) => [{ x: value }, { x: 7, y: value }, { x: "a", y: value }]),
  ].map((input) => ({ tool: "@_run", input })),
  ...["@_other", "@_renamed"].map((tool) => ({ tool, input: { x: 7 } })),
  ...["@.run", "@.renamed", "@.old"].flatMap((request) => VALUES.map((x) => ({ request, input: { x } }))),
];

const pick = <const Value>(...values: Value[]) => fc.constantFrom(...values);

/** Everything outside the manifest that a call depends on. */
export const worlds = fc.record({
  flags: fc.record({ one: pick(true, true, false), two: pick(true, false) }),
  toggles: fc.record(
    Object.fromEntries(
      ["all.@", "all.@.first", "all.@.second"].map((id) => [id, pick(true, false, undefined)]),
    ),
  ),
  purchases: fc.record({ "@sku": pick(true, false), "@other": pick(true, false), "@coins": pick(0, 1, 2) }),
  permissions: fc.record({
    camera: pick("granted", "granted", "denied"),
    microphone: pick("granted", "prompt"),
  }),
  platform: pick(
    { name: "ios" },
    { name: "ios", version: "17.9" },
    { name: "ios", version: "18" },
    { name: "web" },
  ),
  context: fc.record({
    "@n": pick(undefined, null, 0, 1, 2),
    "@word": pick(undefined, "", "a", "b", CONTEXT_SECRET),
  }),
  name: pick("@"),
  confirms: pick(true, true, false),
  result: pick(
    { id: "a" },
    { id: "a", other: "b" },
    { id: "a", more: { id: "b", other: "c" } },
    "text",
    null,
  ),
});

export type World = typeof worlds extends fc.Arbitrary<infer Value> ? Value : never;
