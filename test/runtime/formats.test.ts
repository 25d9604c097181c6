import { execFileSync } from "node:child_process";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SEED, startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

const FORMATS = ["date", "date-time", "email", "uri", "uuid"] as const;

const INPUTS = {
  ...Object.fromEntries(FORMATS.map((format) => [format, { type: "string", format }])),
  any: { type: "unknown[]", uniqueItems: true },
  nested: "Nested",
  rows: { type: "Row[]", uniqueItems: true },
  maybe: "Day | null",
};

const project = createProject(
  JSON.stringify({
    types: {
      Day: { $type: "string", format: "date" },
      Nested: { $type: "Nested[]", uniqueItems: true },
      Row: { size: { type: "integer", default: 1 } },
    },
    features: {
      f: {
        actions: Object.fromEntries(
          Object.entries(INPUTS).map(([name, value]) => [name, { input: { value } }]),
        ),
      },
    },
  }),
);
const { app } = startApp(await project.load());

const perform = (name: string, value: unknown) => app.invoke(`f.${name}`, { input: { value } });
const takes = async (name: string, value: unknown) => (await perform(name, value)).ok;

const ajv = addFormats.default(new Ajv(), { mode: "full" });

/** Text made of one choice from each list. */
const joined = (...parts: (string[] | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (Array.isArray(part) ? fc.constantFrom(...part) : part)))
    .map((all) => all.join(""));

/** The texts, half of them with a character or two put in, changed or taken out. */
function nearMisses(texts: fc.Arbitrary<string>) {
  const ascii = fc.nat(127).map((code) => String.fromCharCode(code));
  const character = fc.oneof(
    ascii,
    fc.constantFrom("", "", ..."0169.:-/@%[]#?\n".split(""), "é", "\u212a", "\u00a0", "٣"),
  );
  const edits = fc.array(fc.tuple(fc.nat(1000), fc.nat(1), character), { minLength: 1, maxLength: 2 });
  const edited = fc.tuple(texts, edits).map(([original, list]) =>
    list.reduce((text, [place, length, put]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + put + text.slice(at + length);
    }, original),
  );
  return fc.oneof(texts, edited);
}

const date = joined(
  ["0000-", "0099-", "1900-", "2000-", "2024-", "2026-", "9999-"],
  ["00-", "01-", "02-", "02-", "04-", "12-", "13-"],
  ["00", "01", "28", "29", "30", "31", "32"],
);

const groups = fc
  .array(fc.constantFrom("0", "a", "1F", "db8", "ffff"), { maxLength: 9 })
  .map((all) => all.join(":"));
const ipv6 = joined(groups, ["::", "::", ":", ""], groups, [
  "",
  "",
  "",
  ":1.2.3.4",
  "255.0.09.001",
  ":1.2.3.256",
]);

const TEXTS = {
  date,
  "date-time": joined(
    fc.oneof(fc.constant("2016-12-31"), date),
    ["T", "T", "t", " "],
    ["00:", "15:", "22:", "23:", "23:", "24:"],
    ["00:", "29:", "59:", "59:", "60:"],
    ["00", "59", "60", "60", "61"],
    ["", "", ".5", ".99999999999999999999"],
    [
      "Z",
      "z",
      "",
      "+00:00",
      "+01:00",
      "-01",
      "-08:00",
      "+0030",
      "-00:30",
      "+00:01",
      "+23:59",
      "+24:00",
      "-01:60",
    ],
  ),
  email: joined(
    ["a", "A.b", "a+b", "_", "{a}|'", "a..b", '"a b"', "-"],
    ["@"],
    ["b.c", "b-c.D1", "x--y.z", "a.b.c", "1.2", "b", "b_c.d", "[1.2.3.4]"],
  ),
  uri: joined(
    ["a:", "HTTP:", "x+y.z-1:", "a:", ""],
    ["//", "//", "//", "/", "", "///"],
    ["", "", "u@", "u:p%41@"],
    fc.oneof(fc.constantFrom("", "example.com", "1.2.3.4", "[v1F.a:b]"), joined(["["], ipv6, ["]"])),
    ["", "", ":80", ":", ":x"],
    ["", "/", "/a/b;c=d", "/%7e@:"],
    ["", "?", "?a=b&c=/?"],
    ["", "#", "#a/?"],
  ),
  uuid: joined(
    ["", "", "urn:uuid:", "URN:UUID:"],
    fc.oneof(
      fc.uuid(),
      fc.uuid().map((id) => id.toUpperCase()),
    ),
  ),
};

/** The one deliberate difference: ajv-formats takes an hour past 23 or a minute past 59 if its zone makes it 23:59 in UTC. */
const isOffTheClock = (text: string) => /^.{11}(2[4-9]|[3-9]\d|\d\d:[6-9]\d):/s.test(text);

test.each(FORMATS)("%s takes what ajv-formats takes", async (format) => {
  const validate = ajv.compile({ type: "string", format });
  const expected = (text: string) => validate(text) && !(format === "date-time" && isOffTheClock(text));
  const texts = fc.sample(nearMisses(TEXTS[format]), {
    seed: SEED,
    numRuns: Number(process.env.RUNS ?? 4000),
  });
  const verdicts = await Promise.all(texts.map((text) => takes(format, text)));
  expect(texts.filter((text, index) => verdicts[index] !== expected(text))).toEqual([]);
  // Agreement means little unless both answers are common.
  const share = verdicts.filter(Boolean).length / texts.length;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.05);
});

test.each(["2016-12-31T24:59:00+01:00", "2016-12-31T23:60:00+00:01"])("%s is on no clock", async (text) => {
  expect([
    ajv.validate({ type: "string", format: "date-time" }, text),
    await takes("date-time", text),
  ]).toEqual([true, false]);
});

test.each(FORMATS)("the issue for %s has an example that passes, and not the value", async (format) => {
  const { issues } = (await perform(format, "secret")).error;
  const message = expect.stringMatching(/^must be an? [\w ,]+ such as \S+$/);
  expect(issues).toEqual([{ path: ["value"], code: "format", values: { format }, message }]);
  expect(await takes(format, issues[0].message.split(" ").at(-1))).toBe(true);
});

test("a value of another type gets only that issue, and a union keeps its other members", async () => {
  expect((await perform("date", 7)).error.issues).toMatchObject([{ code: "string" }]);
  expect(await takes("maybe", null)).toBe(true);
  expect((await perform("maybe", "soon")).error.issues[0].message).toBe(
    "must be a date such as 2026-01-31 or null",
  );
});

// V8 stops optimising expressions once a process has compiled many.
test.each(["--regexp-optimization", "--no-regexp-optimization"])(
  "a long text gets its true answer, with %s",
  async (flag) => {
    const long = (unit: string) => unit.repeat(1_000_000);
    const cases: [string, string, boolean][] = [
      ["email", `${long("a.")}a@${long("b-b.")}c`, true],
      ["email", `a@${long("b")}!`, false],
      ["uri", `a://${long("u:")}@[::1]${long("/%41")}#${long("?")}`, true],
      ["uri", `a://${long("u:")} `, false],
      ["uri", `a://[${long(":1")}]`, false],
      ["uri", long("a"), false],
      ["uri", `a://[v${long("1234")}.${long("abcd")}]`, true],
      ["date-time", `2026-01-31T09:30:00.${long("1234")}Z`, true],
      ["date-time", `2026-01-31T09:30:00.${long("1")}`, false],
    ];
    project.write({
      "long.ts": `import { readFileSync } from "node:fs";
      import { actionsById, createApp } from "./generated/index.js";
      const app = createApp({ handlers: Object.fromEntries(Object.keys(actionsById).map((id) => [id, () => {}])) });
      for (const [format, value] of JSON.parse(readFileSync(0, "utf8"))) {
        const { ok, error } = await app.invoke("f." + format, { input: { value } });
        console.log(ok ? "ok" : (error.issues?.[0].code ?? error.message));
      }`,
    });
    const script = project.path("long.js");
    await build({
      entryPoints: [project.path("long.ts")],
      outfile: script,
      bundle: true,
      format: "esm",
      packages: "external",
    });
    const printed = execFileSync(process.execPath, [flag, script], {
      input: JSON.stringify(cases),
      encoding: "utf8",
    });
    expect(printed.trim().split("\n")).toEqual(cases.map(([, , ok]) => (ok ? "ok" : "format")));
  },
);

describe("uniqueItems", () => {
  test("takes what ajv takes", async () => {
    const { value } = fc.letrec<{ value: unknown }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(0, -0, 1, "1", "", "[", "{", "null", null, true, false),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom("a", "0", "__proto__"), tie("value"), {
          maxKeys: 2,
          noNullPrototype: true,
        }),
      ),
    }));
    const validate = ajv.compile({ type: "array", uniqueItems: true });
    const lists = fc.sample(fc.array(value, { maxLength: 8 }), { seed: SEED, numRuns: 2000 });
    const verdicts = await Promise.all(lists.map((list) => takes("any", list)));
    expect(lists.filter((list, index) => verdicts[index] !== validate(list))).toEqual([]);
    expect(new Set(verdicts).size).toBe(2);
  });

  test("minds neither the order of members nor undefined ones, and quotes no item", async () => {
    const { error } = await perform("any", [
      { a: 1, b: [2] },
      { b: [2], c: undefined, a: 1 },
    ]);
    expect(error.issues).toEqual([
      { path: ["value"], code: "uniqueItems", message: "must be a list with no repeated items" },
    ]);
  });

  test("compares items with their defaults, as the handler gets them", async () => {
    expect([await takes("rows", [{}, { size: 1 }]), await takes("rows", [{}, { size: 2 }])]).toEqual([
      false,
      true,
    ]);
  });

  test("an instance of a class equals only itself, and an item may hold itself", async () => {
    const [map, ring] = [new Map(), { next: {} }];
    ring.next = ring;
    const lists = [
      [map, new Map(), ring, {}],
      [map, map],
      [ring, ring],
    ];
    const outcomes = await Promise.all(lists.map((list) => perform("any", list)));
    expect(outcomes.map(({ error }) => error?.issues[0].code)).toEqual([
      undefined,
      "uniqueItems",
      "uniqueItems",
    ]);
  });

  test("tells long texts apart by any character", async () => {
    const text = "a".repeat(20_000);
    expect(await takes("any", [text, `${text}b`, `b${text}`, `${text}a`])).toBe(true);
    expect(await takes("any", [`${text}b`, `${text}b`])).toBe(false);
  });

  test("reads each object once, however long the list and however many ways lead to it", async () => {
    let reads = 0;
    const counted = (id: number) => ({
      get id() {
        return (reads++, id);
      },
    });
    let shared: unknown = counted(-1);
    for (let depth = 0; depth < 20; depth++) shared = [shared, shared];
    expect(await takes("any", [shared, ...Array.from({ length: 1000 }, (_, id) => counted(id))])).toBe(true);
    expect(reads).toBe(1001);
  });

  test("holds at every depth of a recursive type", async () => {
    expect((await perform("nested", [[], [[[], []]]])).error.issues).toMatchObject([
      { path: ["value", 1, 0] },
    ]);
  });
});
