import { beforeAll, describe, expect, test } from "vitest";
import { changesBetween, changesOfEach, type Changes } from "../support/diffs.js";

/** Two versions, and the code of the one break between them, if there is one, with part of its message. */
type Row = [before: string, after: string, code?: string, text?: string];

const declarations = (side: 0 | 1) => `
types:
  Note: { id: string }
  Titled: { id: string, title: string }
  Loose: { name?: string }
  Bare: { kind: [cat] }
  Secret: { $type: string, sensitive: true }
  Leaky: { $type: string, sensitive: ${!side} }
  Tree: { token?: Leaky, children?: "Tree[]" }
  Cat: { kind: [cat], size: { type: integer, default: 1 } }
  Dog: { kind: [dog], size: { type: integer, default: 2 } }
  Small: { size: { type: integer, default: 1 } }
  Large: { size: { type: integer, default: 2 } }
context:
  note: { size: integer, title: string }
  dirty: boolean
  tool: [pen, brush, hand]
  views: { type: string, collect: true }
products:
  pro: {}
  team: {}
  coins: { kind: consumable }
  moved: { id: sku${side} }
  key${side}: { id: kept }
`;

function describeRows(name: string, asFeature: (text: string) => string, rows: Row[]) {
  describe(`changes to ${name}`, () => {
    let changes: Changes;
    beforeAll(async () => {
      const pairs = rows.map(([before, after]) => [asFeature(before), asFeature(after)] as const);
      changes = await changesOfEach(pairs, [declarations(0), declarations(1)]);
    });
    test.each(rows.map(([before, after, code, text = ""], index) => ({ before, after, code, text, index })))(
      "$before → $after",
      ({ code, text, index }) => {
        const breaking = changes[index].filter(({ impact }) => impact === "breaking");
        expect(breaking.map((change) => change.code)).toEqual(code ? [code] : []);
        expect(breaking.map(({ message }) => message).join()).toContain(text);
      },
    );
  });
}

const action = (keys: string) => `actions: { a: { ${keys} } }`;

describeRows("masks", (shape) => action(`input: ${shape}`), [
  ["{ pw: Secret }", "{ pw: string }", "protection-lost", 'the input field "pw" is no longer sensitive'],
  ["{ pw: Secret }", "{ pw: string, more?: Secret }", "protection-lost"],
  ["{ pw: Secret, b: string }", "{ pw: string, b: Secret }", "protection-lost"],
  ["Tree", "Tree", "protection-lost", '"token"'],
  ['{ a: "Secret[]" }', '{ a: "string[]" }', "protection-lost", '"a[]"'],
  ["{ pw: Secret }", "Record<string>", "protection-lost"],
  ["{ pw: Secret }", "Record<Secret>"],
  ["{ pw: Secret }", "{ pw: { type: string, sensitive: true } }"],
  ["{ pw: Secret }", "{ $type: { pw: string }, sensitive: true }"],
  ["{ pw: string }", "{ pw: Secret }"],
  ["{ a: ./a.js#Thing }", "{ a: unknown }", "protection-lost", "own type"],
]);

describeRows("text and defaults", action, [
  [
    'urls: /@, input: { tags: "string[]" }',
    'urls: /@, input: { tags: "string[] | null" }',
    "input-reread",
    'as "a" instead of ["a"]',
  ],
  ["input: { n: integer }", "input: { n: integer | string }", "input-reread", 'as "1" instead of 1'],
  ["input: { n: string }", "input: { n: unknown }", "input-reread"],
  ["input: { n: integer }", "input: unknown", "input-reread"],
  ["input: { n: integer }", "input: { n: number | null }"],
  [`input: [${"a".repeat(60)}!]`, 'input: { $type: string, pattern: "^(a+)+$" }', "cannot-tell"],
  ["input: { n: [a, b] }", "input: { n: string }"],
  ["input: { n: string }", "input: { n: string | integer }"],
  ["input: { n: string }", "input: { n: string | ./a.js#Thing }", "input-reread", "no identifier"],
  [
    'urls: /@, input: { t: "string[]" }',
    'urls: /@, input: { t?: "string[]" }',
    "input-reread",
    "no longer []",
  ],
  ['urls: /@, input: { t: "string[]" }', 'urls: /@, input: { t: { type: "string[]", default: [] } }'],
  ['input: { t: "string[]" }', 'input: { t?: "string[]" }'],
  ["urls: /@/:p*, input: { p: string }", "urls: /@/:p*, input: { p?: string }", "input-reread"],
  [
    "urls: /@/:id/*, input: { id: string }",
    "urls: /@/:id/:rev, input: { id: string, rev?: integer }",
    "url-input-changed",
    "refuses",
  ],
  ["urls: /@/:id/*, input: { id: string }", "urls: /@/:id/:slug, input: { id: string, slug?: string }"],
  ["input: Small", "input: Large", "default-changed", "default 2 instead of 1"],
  ["input: { a: Small }", "input: { a: { size?: integer } }", "default-changed", '"a.size"'],
  ["input: { size?: integer }", "input: Small", "default-changed"],
  ["input: { size: integer }", "input: Small"],
  ["input: Small | Large", "input: Large | Small", "default-changed"],
  ["input: Small | Large", "input: Small | Large | Cat"],
  ["input: Cat | Dog", "input: Dog | Cat"],
  ["input: Loose | Small", "input: Small | Loose", "default-changed", "another member"],
  ["input: Loose", "input: Small | Loose", "default-changed", "another member"],
  ["input: Loose", "input: Loose | Small"],
  ["input: Bare | Dog", "input: Cat | Dog"],
  ["input: { $type: string, default: a }", "input: { $type: string, default: b }", "default-changed"],
]);

describeRows("tools", (keys) => action(keys.includes("tool") ? keys : `tool: true, ${keys}`), [
  ["output: Note | null", "output: Note", "tool-result-changed", 'no longer find the output under "result"'],
  ["tool: false, output: Note | null", "tool: false, output: Note"],
  ["output: string | null", "output: string"],
  ["output: { a: unknown }", "output: { a: Note }", "tool-result-changed", "cut down"],
  ["output: Note | Titled", "output: Note", "tool-result-changed"],
  ["output: Cat | Dog", "output: Cat"],
  ["output: Record<string>", "output: Note", "tool-result-changed"],
  ["input: { a?: string }", "input: { a?: string | null }", "default-changed", "null"],
  ["input: { a: string }", "input: { a: string | null }"],
  ["input: Small", "input: Small | Record<integer | null>", "default-changed", "null"],
  ["input: Small", "input: Small | Record<integer>"],
  ["tool: { readOnly: true }", "tool: true", "tool-changed"],
  ["tool: { idempotent: true }", "tool: { idempotent: false }", "tool-changed"],
  ["tool: true", "tool: { readOnly: true, idempotent: true }"],
]);

describeRows("settings", action, [
  ["urls: /@", "urls: /@, destructive: true", "condition-narrowed"],
  ["tool: true", "tool: true, destructive: true", "condition-narrowed"],
  ["", "destructive: true"],
  ["urls: /@, destructive: true", "urls: /@", "protection-lost", "unconfirmed"],
  ["destructive: true", ""],
  ["timeline: false", "", "protection-lost"],
  ["", "timeline: false"],
  ["", "presenter: ./a.js#Screen", "condition-narrowed"],
  ["presenter: ./a.js#Screen", ""],
  ["whileRunning: skip", "", "protection-lost"],
  ["", "whileRunning: restart", "condition-narrowed"],
  ["queue: @x", "", "protection-lost"],
  ["queue: @x", "queue: @y"],
  ["", "queue: @x"],
  ["urls: /@, activity: true", "urls: /@", "activity-changed"],
  ["urls: /@, activity: One", "urls: /@, activity: Two"],
  [
    "urls: /@, activity: true, input: { a?: string }",
    "urls: /@, activity: true, input: { a?: Secret }",
    "activity-changed",
  ],
  [
    "input: Note, analytics: { attributes: id }",
    "input: Note, analytics: true",
    "analytics-changed",
    'reports lose "id"',
  ],
  ["input: Note, analytics: true", "input: Note, analytics: { attributes: id }"],
]);

describeRows("conditions", action, [
  ["urls: /@", "urls: /@, needs: note", "condition-narrowed", 'without "note"'],
  ["needs: [note, tool]", "needs: tool"],
  ["when: note.size > 0", "needs: note, when: note.size > 0"],
  ["when: note.size != 0", "needs: note, when: note.size != 0", "condition-narrowed"],
  ["needs: note", "when: note != null"],
  ["needs: views", "when: views.length >= 1"],
  ["when: views", "needs: views"],
  ["when: views != null", "needs: views", "condition-narrowed"],
  ["", "when: dirty", "condition-narrowed"],
  ["when: dirty", "when: dirty == true"],
  ['when: "!dirty"', "when: dirty == false", "condition-narrowed"],
  ["when: dirty && note", "when: note && dirty"],
  ['when: "!(dirty || note)"', 'when: "!dirty && !note"'],
  ["when: dirty || note", "when: dirty", "condition-narrowed"],
  ["when: note.size > 2", "when: 2 <= note.size"],
  ["when: note.size >= 2", "when: note.size > 2", "condition-narrowed"],
  ["when: tool == 'pen'", "when: tool != 'hand'"],
  ["when: tool != 'hand'", "when: tool == 'pen' || tool == 'brush'", "condition-narrowed"],
  ["needs: tool, when: tool != 'hand'", "when: tool == 'pen' || tool == 'brush'"],
]);

describeRows("constraints", (keys) => `constraints: { ${keys} }, ${action("")}`, [
  ["flag: beta", "flag: beta, purchase: pro", "gate-narrowed", "now needs a purchase"],
  ["purchase: moved", "purchase: moved", "gate-narrowed", "no longer unlocked"],
  ["purchase: key0", "purchase: key1"],
  ["purchase: pro", "purchase: { any: [team, pro] }"],
  ["purchase: { any: [team, pro] }", "purchase: { all: [team, pro] }", "gate-narrowed"],
  [
    "purchase: { all: [pro, { any: [team, coins] }] }",
    "purchase: { any: [{ all: [pro, team] }, { all: [pro, coins] }] }",
  ],
  ["purchase: coins", "purchase: { product: coins, quantity: 2 }", "gate-narrowed"],
  ["purchase: { product: coins, quantity: 2 }", "purchase: coins"],
  ["platforms: { ios: 17.9 }", "platforms: { ios: 17.10 }", "gate-narrowed", "17.10"],
  ["platforms: { ios: 17.0 }", "platforms: { ios: 17, web: any }"],
  ["platforms: { ios: any }", "platforms: { ios: 0 }", "gate-narrowed"],
  ["platforms: { ios: any, web: any }", "platforms: { ios: any }", "gate-narrowed", '"web"'],
  ["permissions: camera", "permissions: [camera, microphone]", "gate-narrowed"],
  ["permissions: [camera, microphone]", "permissions: camera"],
  ["toggle: { default: true }", "toggle: { default: false }", "gate-narrowed"],
  ["toggle: { default: false }", "toggle: { default: true }"],
  ["flag: beta", "flag: beta, toggle: { default: true }", "gate-narrowed"],
  ["flag: beta, toggle: { default: true }", "flag: beta", "toggle-lost"],
]);

const nested = (name: string, constraints: string) =>
  `${name}: { constraints: { ${constraints} }, ${action("id: @.a")} }`;
const TOGGLE = "toggle: { default: true }";

describeRows("features and identifiers", (body) => body, [
  [
    `features: { ${nested("x", TOGGLE)} }`,
    `features: { ${nested("y", TOGGLE)} }`,
    "toggle-lost",
    "choices are lost",
  ],
  [`features: { ${nested("x", "flag: f")} }`, `features: { ${nested("y", "flag: f")} }`],
  [
    `features: { ${nested("x", "flag: f")} }`,
    `features: { ${nested("y", "flag: g")} }`,
    "gate-narrowed",
    "moved to @.y",
  ],
  [
    `constraints: { flag: f }, features: { ${nested("x", TOGGLE)} }`,
    `constraints: { flag: g }, features: { ${nested("x", TOGGLE)} }`,
    "gate-narrowed",
  ],
  [
    action("parameters: true"),
    "actions: { a: { parameters: true }, b: { id: @.a.all } }",
    "id-taken",
    "with the parameters all",
  ],
  [action("parameters: true"), action("parameters: true, aliases: @.a.all"), "id-taken"],
  [action(""), "actions: { a: {}, b: { id: @.a.all } }"],
  [action(""), "actions: { a: {}, b: { id: menu.@.a } }", "id-taken"],
  [action(""), action("aliases: menu.@.a")],
  [action("analytics: @"), "actions: { a: { analytics: @ }, b: { analytics: @ } }", "analytics-changed"],
]);

describeRows("state", action, [
  ["", "visible: dirty", "condition-narrowed", '"visible" is now "dirty"'],
  ["when: dirty", "visible: dirty"],
  ["visible: note.size > 1", "needs: note"],
  ["", "checked: dirty, keywords: a, category: A"],
  ["when: dirty", "when: dirty, reason: Why"],
  ["", "late: true", "condition-narrowed", "no handler"],
  ["late: true", ""],
  ["errors: { a: A, b: B }", "errors: { b: Other, c: C }"],
  [`when: "tool in ['pen', 'brush']"`, `when: "tool in ['pen']"`, "condition-narrowed"],
  [`when: "tool in ['pen', 'brush']"`, `when: "tool != 'hand'"`],
  [`when: "tool != 'hand'"`, `when: "tool in ['pen', 'brush']"`, "condition-narrowed"],
  [`when: "tool not in ['pen', 'hand']"`, `when: "tool != 'hand'"`],
  ["when: note.title in views && dirty", "when: note.title in views, needs: note"],
  ["when: note.title not in views", "when: note.title not in views, needs: note", "condition-narrowed"],
  ["when: note.title =~ /a/ && dirty", "when: note.title =~ /a/g"],
  ["when: note.title =~ /a/i", "when: note.title =~ /a/", "condition-narrowed"],
]);

const inner = (keys: string) => `features: { in: { ${keys} } }`;

describeRows("the conditions of features", (feature) => feature, [
  [inner(action("")), `when: dirty, ${inner(action(""))}`, "condition-narrowed", "The feature @:"],
  [action(""), `visible: dirty, ${action("")}`, "condition-narrowed"],
  [action("when: dirty"), `when: dirty, ${action("")}`],
  [`visible: dirty, ${action("")}`, action("when: dirty")],
  ["actions: { a: { when: dirty }, b: {} }", "when: dirty, actions: { a: {}, b: {} }", "condition-narrowed"],
  [action(""), `${action("")}, ${inner(`when: dirty, ${action("")}`)}`],
  [action(""), inner(`when: dirty, ${action("id: @.a")}`), "condition-narrowed", "moved to @.in"],
  [action("when: dirty"), inner(`when: dirty, ${action("id: @.a")}`)],
  [action(""), `late: true, ${action("")}`, "condition-narrowed"],
]);

describeRows("formats", (field) => action(`input: { x: ${field} }`), [
  ["string", "{ type: string, format: date }", "input-narrowed", "format: date"],
  ["{ type: string, format: date }", "{ type: string, format: uuid }", "input-narrowed", "format: uuid"],
  ["{ type: string, format: date }", "string"],
  ["[2030-12-31]", "{ type: string, format: date }"],
  ["[2030-02-30]", "{ type: string, format: date }", "input-narrowed"],
  ['"string[]"', '{ type: "string[]", uniqueItems: true }', "input-narrowed", "uniqueItems"],
  ['{ type: "string[]", maxItems: 1 }', '{ type: "string[]", uniqueItems: true }'],
  ["[a, b]", "{ type: [a, b], title: X, labels: { a: A } }"],
]);

describeRows("the formats of output", (field) => action(`output: { x: ${field} }`), [
  ["{ type: string, format: date }", "string", "output-widened", "format: date"],
  ["string", "{ type: string, format: date }"],
]);

describeRows(
  "unlisted platforms",
  (list) => `constraints: { flag: f${list && `, platforms: { ${list} }`} }`,
  [
    ["", '"*": any'],
    ["", 'ios: 17, "*": any', "gate-narrowed", 'version 17 of "ios"'],
    ['"*": any', 'ios: 17, "*": any', "gate-narrowed", 'version 17 of "ios"'],
    ['ios: 17, "*": any', "ios: 17", "gate-narrowed", "platforms that are not listed"],
    ["ios: 17, web: any", '"*": any'],
  ],
);

describeRows("attributes", (list) => action(`input: Titled, analytics: { attributes: ${list} }`), [
  ["id", "{ note_id: id }", "analytics-changed", 'reports lose "id"'],
  ["{ name: id }", "{ name: title }", "analytics-changed", 'another field under "name"'],
  ["{ name: id }", "[title, { field: id, as: name }]"],
]);

test("menus, and what saved keymaps name", async () => {
  const manifest = (values: string, rest: string) => `
features:
  f:
    actions:
      keyed: { input: { to: ${values} }, keys: { key: A, input: { to: ${values.includes("top") ? "top" : "left"} } } }
      listed: { input: { to: ${values} } }
${rest}`;
  const before = manifest(
    "[top, left]",
    `      gone:
      handled: { late: true, errors: { locked: Locked } }
menus: { kept: "f.listed(to: top)", lost: f.gone, same: [{ role: copy, group: a }], regrouped: [{ role: copy, group: a }] }`,
  );
  const after = manifest(
    "[left]",
    "      handled:\nmenus: { kept: f.listed, same: [{ role: copy, group: a@1 }], regrouped: [{ role: copy, group: b }] }",
  );
  expect((await changesBetween(before, after)).map(({ impact, message }) => `${impact}: ${message}`))
    .toMatchInlineSnapshot(`
      [
        "breaking: f.keyed accepts less: the input field "to" no longer allows "top".",
        "breaking: f.keyed refuses {"to":"top"}, which a shortcut or a menu gave it, so saved keymaps that name those arguments stop working.",
        "breaking: f.listed accepts less: the input field "to" no longer allows "top".",
        "breaking: f.listed refuses {"to":"top"}, which a shortcut or a menu gave it, so saved keymaps that name those arguments stop working.",
        "breaking: The action f.gone was removed. Identifiers and saved keymaps that name it stop working. If it was renamed, add this id to the new action's "aliases".",
        "breaking: The menu "lost" was removed, so markup that names it opens nothing.",
        "code: f.handled: the error "locked" was removed, so code can neither give nor test for it.",
        "code: f.handled is no longer late, so createApp must be given its handler.",
        "note: f.keyed: "keys" changed from "A with {'to':'top'}" to "A with {'to':'left'}".",
        "note: The menu "kept": its items changed.",
        "note: The menu "regrouped": its items changed.",
      ]
    `);
});

test("context keys and products", async () => {
  const manifest = (side: 0 | 1) => {
    const pick = (...versions: string[]) => versions[side];
    return `
context:
  token: { type: string, sensitive: ${pick("true", "false")} }
  user: { name: string, ${pick("key: { type: string, sensitive: true }", "")} }
  ${pick("pin: { type: string, sensitive: true }", "code: string")}
  zoom: { type: integer, default: ${pick("1", "2")} }
  views: { type: string, collect: ${pick("false", "true")} }
  wider: ${pick("[a]", "[a, b]")}
products:
  pro: { kind: ${pick("nonConsumable", "subscription")} }
features: { f: { constraints: { purchase: pro } } }`;
  };
  const breaking = (await changesBetween(manifest(0), manifest(1))).filter(
    ({ impact }) => impact === "breaking",
  );
  expect(breaking.map(({ message }) => message)).toEqual([
    'The context key "token" is no longer sensitive, so its value may be recorded.',
    'The field "key" of the context key "user" is no longer sensitive, so its value may be recorded.',
    'The context key "zoom" now has the default 2 instead of 1, so calls with no provider mean something else.',
    'The context key "views": "collect" changed from false to true, so conditions and handlers see another value.',
    'The context key "pin" was sensitive. If "code" takes its place, its value may be recorded.',
    'The product "pro": "kind" changed from "nonConsumable" to "subscription", so what was bought means something else.',
  ]);
});

test("destructive that comes or goes is breaking for a command in VS Code, and else a note", async () => {
  const [plain, destructive] = ["actions: { a: {} }", "actions: { a: { destructive: true } }"];
  const rows = [
    [plain, destructive],
    [destructive, plain],
  ] as const;
  const codesUnder = async (head: string) =>
    (await changesOfEach(rows, [head, head])).flat().map(({ code }) => code);
  expect(await codesUnder("output: { vscode: package.json }")).toEqual([
    "condition-narrowed",
    "protection-lost",
  ]);
  expect(await codesUnder("")).toEqual(["action-changed", "action-changed"]);
});
