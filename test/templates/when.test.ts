import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

const CONTEXT = {
  on: "boolean",
  n: "integer",
  mode: ["a", "b", "c"],
  doc: { name: "string", "tags?": "string[]" },
  in: { type: ["a", "b"], collect: true },
  not: "Record<boolean>",
};

type Case = { text: string; holds: (context: any) => unknown };

const present = (value: unknown) => value !== undefined;
const LEAVES: Case[] = [
  { text: "on", holds: (c) => c.on },
  { text: "true", holds: () => true },
  { text: "false", holds: () => false },
  { text: "(1 < 2)", holds: () => true },
  { text: "('a' == 'b')", holds: () => false },
  { text: "doc", holds: (c) => c.doc },
  { text: "(doc == null)", holds: (c) => !present(c.doc) },
  { text: "(on == false)", holds: (c) => c.on === false },
  { text: "(n != 0)", holds: (c) => c.n !== 0 },
  { text: "(n >= 1)", holds: (c) => c.n >= 1 },
  { text: "(-1 < n)", holds: (c) => c.n > -1 },
  { text: "(mode == 'a')", holds: (c) => c.mode === "a" },
  { text: '(mode != "b")', holds: (c) => c.mode !== "b" },
  { text: "(mode.length == 1)", holds: (c) => present(c.mode) },
  { text: "(doc.name <= 'm')", holds: (c) => present(c.doc) && c.doc.name <= "m" },
  { text: "(doc.tags.length > n)", holds: (c) => c.doc?.tags?.length > c.n },
  { text: "(mode in ['a', 'c',])", holds: (c) => c.mode === "a" || c.mode === "c" },
  { text: "(n not in [-1, 0])", holds: (c) => c.n !== -1 && c.n !== 0 },
  { text: "(on in [false])", holds: (c) => c.on === false },
  { text: "(1 not in [1, 2])", holds: () => false },
  { text: "(mode in in)", holds: (c) => present(c.in) && c.mode === c.in },
  { text: "('' in doc.tags)", holds: (c) => c.doc?.tags?.length > 0 },
  { text: "(mode not in not)", holds: (c) => !(c.mode === "a" && c.not) },
  { text: "('constructor' in not)", holds: () => false },
  { text: "(doc.name =~ /^Z$/giy)", holds: (c) => c.doc?.name === "z" },
  { text: "(doc.name =~ /^[/'\"]*\\/?$|undefined/)", holds: (c) => c.doc?.name === "" },
];

const { expression } = fc.letrec<{ expression: Case }>((tie) => {
  const pair = fc.tuple(tie("expression"), tie("expression"));
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...LEAVES),
      tie("expression").map((a): Case => ({ text: `!${a.text}`, holds: (c) => !a.holds(c) })),
      pair.map(([a, b]): Case => ({
        text: `(${a.text} && ${b.text})`,
        holds: (c) => a.holds(c) && b.holds(c),
      })),
      pair.map(([a, b]): Case => ({
        text: `(${a.text} || ${b.text})`,
        holds: (c) => a.holds(c) || b.holds(c),
      })),
      pair.map(([a, b]): Case => ({
        text: `(!${a.text} == !${b.text})`,
        holds: (c) => !a.holds(c) === !b.holds(c),
      })),
    ),
  };
});

const context = fc.record(
  {
    on: fc.boolean(),
    n: fc.integer({ min: -1, max: 2 }),
    mode: fc.constantFrom(...CONTEXT.mode),
    in: fc.constantFrom("a", "b"),
    not: fc.constant({ a: false }),
    doc: fc.record(
      { name: fc.constantFrom("", "z"), tags: fc.array(fc.constant(""), { maxLength: 2 }) },
      { requiredKeys: ["name"] },
    ),
  },
  { requiredKeys: [] },
);

test("random conditions compile on both compilers and mean what they say", async () => {
  const cases = [
    { text: "on || n == 1 && mode == 'a'", holds: (c: any) => c.on || (c.n === 1 && c.mode === "a") },
    ...fc.sample(expression, { seed: SEED, numRuns: 300 }),
  ];
  const actions = Object.fromEntries(cases.map(({ text }, index) => [`a${index}`, { when: text }]));
  const project = createProject(JSON.stringify({ context: CONTEXT, features: { f: { actions } } }));
  const { app } = startApp(await project.load());
  expect(project.compile("7") + project.compile("5.9")).toBe("");
  for (const given of fc.sample(context, { seed: SEED, numRuns: 40 })) {
    const states = app.list({ context: given }).map(({ state }: any) => state === "active");
    expect(states).toEqual(cases.map(({ holds }) => !!holds(given)));
  }
});

test("a path into the app's own type is left to the compiler", async () => {
  const project = createProject({
    "actions.yaml": `
      context: { doc: ./doc.js#Doc }
      features: { f: { actions: { good: { when: doc.size > 1 }, bad: { when: doc.sise } } } }`,
    "doc.ts": "export interface Doc { size: number }",
  });
  await project.load();
  expect(project.compile()).toMatch(/^generated\/f\.ts.*Property 'sise' does not exist on type 'Doc'.*\n$/);
});

test("in and =~ take the app's own types, and keys that are called in or not", async () => {
  const project = createProject({
    "actions.yaml": `
      context: { doc: ./doc.js#Doc, not: string, in: "string[]" }
      features:
        f:
          actions:
            set: { when: not in doc.editors }
            list: { when: not not in in }
            text: { when: 'doc.kind =~ /\\8|\\p|(?<x>^n)/' }
            bad: { when: "doc.kind in ['note', 'ntoe']" }`,
    "doc.ts": 'export interface Doc { kind: "note" | "task"; editors: Set<string> }',
  });
  const { app } = startApp(await project.load());
  const statesIn = (context: object) => app.list({ context }).map(({ state }: any) => state === "active");
  const doc = { kind: "note", editors: new Set(["me"]) };
  expect(statesIn({ doc, not: "me", in: ["me"] })).toEqual([true, false, true, true]);
  expect(statesIn({ doc: { ...doc, kind: "task" }, not: "you", in: ["me"] })).toEqual([
    false,
    true,
    false,
    false,
  ]);
  expect(project.compile()).toMatch(/^generated\/f\.ts.*"ntoe".*\n( .*\n)*$/);
});
