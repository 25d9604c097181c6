import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../support/apps.js";
import { createProject, problemsOf, ROOT } from "../support/project.js";

const INVALID = join(ROOT, "fixtures/invalid");

// `npx vitest run -u` rewrites the expected messages.
test.each(readdirSync(INVALID).filter((name) => name.endsWith(".yaml")))(
  "every mistake in %s",
  async (name) => {
    const problems = await problemsOf({ "actions.yaml": readFileSync(join(INVALID, name)) });
    await expect(`${problems.join("\n")}\n`).toMatchFileSnapshot(
      join(INVALID, name.replace(".yaml", ".txt")),
    );
  },
);

const MISSPELT = "features:\n  notes:\n    actions:\n      open:\n        titel: Open\n";

test("a message for people has the place, the cause, the fix and a frame", () => {
  expect(createProject(MISSPELT).cli(["build"])).toEqual({
    status: 1,
    stdout: "",
    stderr: `actions.yaml:5:9 error Unknown key "titel". Did you mean "title"? [unknown-key]

  3 |     actions:
  4 |       open:
> 5 |         titel: Open
    |         ^^^^^
  6 |

Found 1 error. Nothing was written.
`,
  });
});

test.each(["build", "check"])("%s --format json prints only JSON", (command) => {
  const { status, stdout, stderr } = createProject(MISSPELT).cli([command, "--format", "json"]);
  const message = 'Unknown key "titel". Did you mean "title"?';
  expect([status, stderr]).toEqual([1, ""]);
  expect(JSON.parse(stdout)).toEqual({
    diagnostics: [
      { file: "actions.yaml", line: 5, column: 9, severity: "error", code: "unknown-key", message },
    ],
  });
});

test("a manifest cannot steer the terminal", () => {
  const { stderr } = createProject('features: {}\n"\\e[2J\\nforged": 1 # \u001b[31m').cli(["build"]);
  expect(stderr).toContain("Unknown key");
  expect(stderr).not.toContain("\u001b");
  expect(stderr).not.toMatch(/^forged/m);
});

test("a misspelt section does not make all it declares unknown", async () => {
  expect(await problemsOf("typs: { T: string }\nfeatures: { f: { actions: { a: { input: T } } } }")).toEqual([
    '1:1 unknown-key: Unknown key "typs". Did you mean "types"?',
  ]);
});

test("a mistake in an anchor is reported once", async () => {
  expect(
    await problemsOf("x-a: &a { input: strng }\nfeatures: { f: { actions: { a: *a, b: { <<: *a } } } }"),
  ).toHaveLength(1);
});

test.each([
  [["build", "missing.yaml"], /Cannot read missing\.yaml: there is no such file/],
  [["check", "node_modules"], /Cannot read node_modules: it is a folder/],
  [["build"], /There is no actions\.yaml or actions\.yml here/],
  [["build", "--fast"], /unknown option '--fast'/],
  [["biuld"], /Did you mean build/],
])("%j exits with 2 and no stack trace", (args, message) => {
  const { status, stderr } = createProject().cli(args);
  expect(stderr).toMatch(message);
  expect([status, /\n +at /.test(stderr)]).toEqual([2, false]);
});

const soup = (...tokens: string[]) =>
  fc.array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...tokens), weight: 8 },
      fc.string({ unit: "binary", maxLength: 2 }),
    ),
    { maxLength: 7 },
  );

test.each([
  ["input", soup("string", "T", "[]", "[", "|", "(", ")", "Record<", ">", " ", "./a.js#B", "#", "null")],
  [
    "when",
    soup("a", "n", ".", "b", "!", "&&", "||", "==", "<", "(", ")", "'", '"', "1", "-", " ", "true", "\\"),
  ],
  ["urls", soup("/", ":id", "$(id)", "$(", "*", "**", "+", "a", "%", "%20", ".", "?")],
  ["keys", soup("Mod", "+", "shift", " ", "a", "F1", ",")],
])("any text as %s ends in a result or one diagnostic on its line", async (key, tokens) => {
  const texts = fc.sample(tokens, { seed: SEED, numRuns: 1500 }).map((pieces) => pieces.join(""));
  const lines = texts.map(
    (text, index) => `      a${index}: ${JSON.stringify({ input: { id: "string" }, [key]: text })}`,
  );
  const head =
    "types: { T: string }\ncontext: { a: { b: boolean }, n: number }\nfeatures:\n  f:\n    actions:\n";
  const { diagnostics } = await createProject(head + lines.join("\n")).build();
  const refused = new Set(diagnostics.map(({ line }) => line - 6));
  expect([...refused].every((index) => index in texts)).toBe(true);
  expect(refused.size).toBeGreaterThan(100);

  const accepted = createProject({
    "actions.yaml": head + lines.filter((_, index) => !refused.has(index)).join("\n"),
  });
  const { actionsById } = await accepted.load();
  expect(Object.keys(actionsById).length).toBeGreaterThan(10);
});

test("a manifest with random damage gives diagnostics, never a crash", async () => {
  const clean = readFileSync(join(ROOT, "fixtures/valid/everything/actions.yaml"), "utf8").replace(
    /^include.*/m,
    "",
  );
  const damage = fc.tuple(
    fc.nat(clean.length),
    fc.nat(12),
    fc.constantFrom("", ..."[]{}:,!&*-#?|>'\"\n\t".split(""), "null", " 1 ", ": "),
  );
  const project = createProject();
  let refused = 0;
  for (const edits of fc.sample(fc.array(damage, { minLength: 1, maxLength: 3 }), {
    seed: SEED,
    numRuns: 600,
  })) {
    project.write({
      "actions.yaml": edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        clean,
      ),
    });
    const { ok, diagnostics } = await project.check();
    expect(ok).toBe(!diagnostics.some(({ severity }) => severity === "error"));
    refused += Number(!ok);
  }
  expect(refused).toBeGreaterThan(300);
});

test.each([
  ["input: { o: { type: { x: string }, default: { x: !foo bar } } }", "needs-quotes"],
  ['input: { o: { type: "integer[]", default: [1, !foo 2] } }', "needs-quotes"],
  ["input: { o: { type: { x: string }, default: { x: *none } } }", "unknown-anchor"],
  ["input: { o: { type: { x: string }, default: { <<: *none } } }", "unknown-anchor"],
  ["input: { o: { x: integer } }, keys: { key: Mod+K, input: { o: { x: !foo 1 } } }", "needs-quotes"],
])("a value that cannot be read gets one error: %s", async (action, code) => {
  const { diagnostics } = await createProject(`features: { f: { actions: { a: { ${action} } } } }`).check();
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
});
