import fc from "fast-check";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { holds, importInto, meaningOf, rebuild } from "./editor.js";

const RUNS = Number(process.env.RUNS ?? 400);
const pick = fc.constantFrom;
const spaced = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(" "));

function nested(test: fc.Arbitrary<string>) {
  return fc.letrec<{ any: string }>((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      test,
      spaced(tie("any"), pick("&&", "||"), tie("any")),
      tie("any").map((inner) => `(${inner})`),
      tie("any").map((inner) => `!(${inner})`),
    ),
  })).any;
}

test("VS Code's conditions come back from the manifest as they were, to its own parser", async () => {
  const KEYS = [
    "a",
    "n",
    "ext:a",
    "ext.a",
    "config.ext.a",
    "n>1",
    "null",
    "constructor",
    "ключ",
    "1",
    'x"[,]$',
    "string",
  ];
  const key = pick(...KEYS);
  const value = pick(
    "a",
    "'a b'",
    "''",
    "",
    "1",
    "'1'",
    "01",
    "-2.5",
    "1e+21",
    "true",
    "'true'",
    "false",
    "in",
    "a\\b",
    '"a"',
    "'#: {'",
  );
  const regex = pick("/a/", "/^A$/gi", "/./", "/^(?!a)/", "/[/']\\//", "//", "/\\d|1/su");
  const wellFormed = nested(
    fc.oneof(
      key,
      key.map((name) => `!${name}`),
      pick("true", "false", "!false"),
      spaced(key, pick("==", "!=", "===", "!=="), value),
      spaced(key, pick("<", "<=", ">", ">="), pick("1", "'2'", "0.5px", "-1")),
      spaced(key, pick("in", "not in"), fc.oneof(key, pick("'a b'"))),
      spaced(key, pick("=~"), regex),
    ),
  );
  const scrap = fc.oneof(
    key,
    value,
    regex,
    pick(..."! ( ) && || & | = == =~ < not in ' / { ~ ` /(/ /a/x".split(" ")),
  );
  const scrambled = fc
    .tuple(fc.array(scrap, { minLength: 1, maxLength: 5 }), pick(" ", ""))
    .map(([all, gap]) => all.join(gap));
  const written = [
    ...fc.sample(wellFormed, { seed: 1, numRuns: RUNS }),
    ...fc.sample(scrambled, { seed: 2, numRuns: RUNS }),
  ];
  const items = written.map((when, index) => ({ command: "ext.run", when, group: `all@${index + 1}` }));
  const contributes = { commands: { command: "ext.run", title: "Run" }, menus: { "view/title": items } };
  const { project, diagnostics } = await importInto({
    "package.json": JSON.stringify({ name: "ext", contributes }, null, 1),
  });
  const after = (await rebuild(project)).contributes.menus["view/title"].map(({ when }: any) => when);

  const values = pick<unknown>(undefined, true, false, 0, 1, 3, "", "a", "1", ["a", "1"], { a: 1 });
  const contexts = fc.sample(fc.record(Object.fromEntries(KEYS.map((name) => [name, values]))), {
    seed: 3,
    numRuns: 40,
  });
  const answers = (when: string) => contexts.map((context) => Number(holds(when, context))).join("");
  expect(written.filter((when, index) => answers(when) !== answers(after[index]))).toEqual([]);
  const [before, back] = [written, after].map((all) => all.slice(0, RUNS).map(meaningOf));
  expect(written.slice(0, RUNS).filter((_, index) => before![index] !== back![index])).toEqual([]);
  const unreadable = new Set(written.filter((when) => when && meaningOf(when) === undefined));
  expect(diagnostics.filter(({ message }) => message.includes("cannot read the condition"))).toHaveLength(
    unreadable.size,
  );
  expect(unreadable.size).toBeGreaterThan(RUNS / 4);
});

const WITHHELD = Symbol("withheld");

const CONTEXT = {
  flag: ["boolean", [true, false]],
  on: [{ type: "boolean", default: true }, [true, false]],
  off: [{ type: "boolean", default: false }, [true, false]],
  n: ["number", [0, 1, 2, 7]],
  count: [{ type: "integer", default: 2, id: "ext:count" }, [0, 1, 2, 7]],
  word: ["string", ["", "a", "null", "b c"]],
  tool: [{ type: ["a", "b c"], default: "a" }, ["a", "b c"]],
  mixed: ["boolean | string", [true, false, "", "a", "1", "true"]],
  list: ["string[]", [[], ["a"], ["b c", "null"]]],
  usual: [{ type: "string[]", default: ["a"] }, [[], ["b c"]]],
  table: ["Record<boolean>", [{}, { a: false }]],
} satisfies Record<string, [unknown, unknown[]]>;

test("the manifest's conditions give the same answers in VS Code, also before a key is set and while it is withheld", async () => {
  const conditions = nested(
    fc.oneof(
      pick(...Object.keys(CONTEXT), "list.length", "!on", "!count", "(n > 1) == false", "1.5 < n"),
      spaced(pick(...Object.keys(CONTEXT)), pick("==", "!="), pick("null")),
      spaced(pick("flag", "on", "off", "mixed"), pick("==", "!="), pick("true", "false")),
      spaced(
        pick("n", "count"),
        pick("== 0", "!= 2", "< 1", "<= 2", "> 0", ">= 7", "in [0, 7]", "not in [2]"),
      ),
      spaced(
        pick("word", "tool"),
        pick("== 'a'", "!= 'b c'", "in ['a', 'b c']", "=~ /./", "=~ /^n/", "=~ /^A/i", "=~ /^$/"),
      ),
      spaced(pick("word"), pick("in", "not in"), pick("list", "usual", "table")),
      spaced(pick("list.length", "usual.length", "word.length"), pick("> 0", "== 0", "!= 0", "< 1", ">= 0")),
      pick("word == ''", "mixed == 'a'", "word == null || word =~ /d/", "n == null || n < 1"),
    ),
  );
  const written = [...new Set(fc.sample(conditions, { seed: 4, numRuns: RUNS }))];
  const project = createProject(
    JSON.stringify({
      output: { vscode: "package.json" },
      ignore: "vscode-context",
      context: Object.fromEntries(Object.entries(CONTEXT).map(([name, [shape]]) => [name, shape])),
      features: {
        all: {
          late: true,
          actions: Object.fromEntries(written.map((when, index) => [`a${index}`, { when }])),
        },
      },
    }),
  );
  const { registry } = await project.load();
  const { commands } = JSON.parse(project.read("package.json")).contributes;
  const given = Object.entries(CONTEXT).map(([name, [, values]]) => [
    name,
    pick<unknown>(
      undefined,
      null,
      ...(registry.context[name].default === undefined ? [] : [WITHHELD]),
      ...values,
    ),
  ]);
  const wrong = fc
    .sample(fc.record(Object.fromEntries(given)), { seed: 5, numRuns: 60 })
    .flatMap((context) => {
      const entries = Object.entries(context);
      const ours = Object.fromEntries(
        entries.map(([name, value]) => [
          name,
          value === WITHHELD ? undefined : (value ?? registry.context[name].default),
        ]),
      );
      const theirs = Object.fromEntries(
        entries.map(([name, value]) => {
          const { id = name } = registry.context[name];
          return value === WITHHELD ? [`${id}.withheld`, true] : [id, value];
        }),
      );
      return written.flatMap((when, index) => {
        const { enablement } = commands[index];
        return !!registry.conditions[when](ours) === holds(enablement, theirs)
          ? []
          : { when, enablement, context };
      });
    });
  expect(wrong.slice(0, 3)).toEqual([]);
});

test("a condition that VS Code cannot say is an error at its place, in check too", async () => {
  const cases = {
    "word == other": "compares a key only with a fixed value",
    "doc.title == 'a'": 'cannot look inside "doc"',
    "word < 'b'": "orders only numbers",
    "'a' in list": "only a key can stand before an operator",
    "list.length > 2": 'only whether "list" is empty',
    "token != null": '"token" is sensitive',
    'word == "it\'s"': "cannot hold a single quote",
    "either == 5": 'cannot tell 5 from "5"',
    "either =~ /5/": "even where that is not text",
    "word =~ /a/v": "flag v",
    "spaced && word": 'cannot read "a b" as a key',
    "word in ids": 'not told what "ids" holds',
    "usual in hosts": 'the default of "usual"',
  };
  const project = createProject(`output: { vscode: package.json }
context: { ids: ./ids.js#Ids, word: string, other: string, doc: { title: string }, list: "string[]", either: string | number, token: { type: string, sensitive: true }, spaced: { type: boolean, id: a b }, usual: { type: string, default: a }, hosts: { type: "string[]", external: true } }
features:
  all:
    actions:
${Object.keys(cases)
  .map((when, index) => `      a${index}: { when: ${JSON.stringify(when)} }\n`)
  .join("")}`);
  const expected = Object.values(cases).map((cause, index) => ({
    line: index + 6,
    code: "not-in-vscode",
    message: expect.stringContaining(cause),
  }));
  expect(await project.build()).toMatchObject({ ok: false, written: [], diagnostics: expected });
  expect(await project.check()).toMatchObject({ ok: false, diagnostics: expected });
});
