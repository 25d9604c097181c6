import { describe, expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const manifestOf = (actions: object, more = {}) =>
  JSON.stringify({ ...more, features: { f: { actions } } }, null, 1);

/** The messages of a strict check, which advice must not fail. */
async function adviceOn(files: Parameters<typeof createProject>[0], code: string) {
  const { ok, diagnostics } = await createProject(files).check({ strict: true });
  expect([ok, diagnostics.filter((found) => found.code !== code)]).toEqual([true, []]);
  return diagnostics.map(({ message }) => message);
}

describe("unportable-tool", () => {
  const tool = (input: unknown, more = {}) => ({ description: "Does it.", tool: true, input, ...more });
  const warningsOf = (actions: object, more = {}) => adviceOn(manifestOf(actions, more), "unportable-tool");

  test("is printed by build, at the action or the field, and says what to do", async () => {
    const manifest = `types: { A: { a: string }, B: { b: string }, Either: A | B }
features:
  f:
    actions:
      one: { input: Either, tool: true }
      two: { input: { "ids[]": string }, tool: true }`;
    expect(await problemsOf(manifest)).toEqual([
      expect.stringMatching(
        /^5:7 unportable-tool: The input of the tool f\.one is a union.* Put the union in a field/,
      ),
      expect.stringMatching(/^6:23 unportable-tool: A tool takes the field "ids\[\]".* Rename it/),
    ]);
  });

  test.each(["a b", "$top", "größe", "x".repeat(65)])("finds %s at any depth, once", async (name) => {
    const types = { Row: { [name]: "string", "next?": "Row" } };
    const actions = { a: tool({ rows: "Record<Row[] | null>" }), b: tool("Row") };
    expect(await warningsOf(actions, { types })).toEqual([expect.stringContaining(`"${name}"`)]);
  });

  test("leaves alone what is portable, what is no tool, and outputs", async () => {
    const actions = {
      a: tool({ "a.b-c_1?": "string | integer", size: [1, 2] }, { output: { "ids[]": "string" } }),
      b: { input: { "ids[]": "string" } },
    };
    expect(await warningsOf(actions)).toEqual([]);
  });

  test("in a shared type is silenced only by all of its tools", async () => {
    const types = { Query: { "ids[]": "string" } };
    const quiet = tool("Query", { ignore: "unportable-tool" });
    expect(await warningsOf({ a: quiet, b: tool("Query") }, { types })).toHaveLength(1);
    expect(await warningsOf({ a: quiet, b: quiet }, { types })).toEqual([]);
  });
});

describe("slow-pattern", () => {
  const warningsOf = (text: unknown, more = {}) =>
    adviceOn(manifestOf({ a: { input: { text } } }, more), "slow-pattern");
  const lines = (text: string) => text.trim().split(/\n\s*/);
  const SLUG = "^([a-z0-9]+-?)+$";
  const IP = String.raw`((25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(25[0-5]|2[0-4]\d|[01]?\d\d?)`;

  test.each(
    lines(String.raw`
      ${SLUG}
      (a+)+b
      ^(a|b|ab)*$
      ^(a*)*$
      ^([a-z0-9]{1,63}-?){1,10}$
      ^(((a{1,100}){1,100}){1,100}){1,100}$
      ^(a*|b)*$
      ^(\d{1,3})+$
      ^(\w+\s?){1,10}$
      ^(\p{L}+\s?)+$
      ^(?<word>a+)+\k<word>$
      ^(?=(a+)+b)\w+$
      ^"(\\.|[^"])*"$
      ^([a-z]+)+-${IP}$`),
  )("%s is exponential", async (pattern) => {
    expect(await warningsOf({ type: "string", pattern })).toEqual([
      expect.stringMatching(/can take exponential time.* Leave only one.* maxLength: 16 or less/),
    ]);
  });

  test.each(
    lines(String.raw`
      ^\s*(.*?)\s*$
      ^.*a.*b.*c$
      \s*\s*x
      ^\d*\d*\d*-${IP}$`),
  )("%s is cubic", async (pattern) => {
    expect(await warningsOf({ type: "string", pattern })).toEqual([expect.stringContaining("cubic time")]);
  });

  test.each(
    lines(String.raw`
      ^[a-z0-9]+(-[a-z0-9]+)*$
      ^[^@\s]+@[^@\s]+\.[^@\s]+$
      ^[\w.%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}$
      ^\d{4}-\d{2}-\d{2}(T\d{2}:\d{2}(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}:\d{2})?)?$
      ^[0-9a-f]{8}-([0-9a-f]{4}-){3}[0-9a-f]{12}$
      ^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(-(0|[1-9]\d*|\d*[a-z-][0-9a-z-]*)(\.(0|[1-9]\d*|\d*[a-z-][0-9a-z-]*))*)?$
      ^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}$
      ^${IP}$
      ^[\p{L}\p{M}]+( \p{L}+)*$
      ^\d?(\d{3})*$
      ^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.){1,10}[a-z]{2,63}$
      ^(a+)+
      .*\.png$`),
  )("%s is quick enough", async (pattern) => {
    expect(await warningsOf({ type: "string", pattern })).toEqual([]);
  });

  test.each([
    [SLUG, 16],
    ["^.+@.+\\..+$", 391],
    ["^a*a*a*a*a*a*b$", 43],
  ])("%s is safe up to the maxLength that is advised, %i", async (pattern, maxLength) => {
    expect(await warningsOf({ type: "string", pattern, maxLength })).toEqual([]);
    expect(await warningsOf({ type: "string", pattern, maxLength: maxLength + 1 })).toEqual([
      expect.stringContaining(`maxLength: ${maxLength} or less`),
    ]);
  });

  test("counts only a limit that is checked before the pattern", async () => {
    const [limit, pattern] = [{ maxLength: 8 }, { pattern: SLUG }];
    const named = (inner: object) => ({ types: { Slug: { $type: "string", ...inner } } });
    expect(await warningsOf({ type: "Slug | null", ...pattern }, named(limit))).toEqual([]);
    expect(await warningsOf({ type: "Slug", ...limit }, named(pattern))).toHaveLength(1);
  });

  test("stands at the field, can be silenced, and is no concern of build or of an output", async () => {
    const field = `{ text: { type: string, pattern: "${SLUG}" } }`;
    const project = createProject(`features:
  f:
    actions:
      a: { input: ${field} }
      b: { input: ${field}, ignore: slow-pattern }
      c: { output: ${field} }`);
    expect((await project.check()).diagnostics).toMatchObject([
      { line: 4, column: 21, code: "slow-pattern" },
    ]);
    expect((await project.build()).diagnostics).toEqual([]);
  });
});

test("import-extension is printed by build, and is advice", async () => {
  const files = {
    "package.json": JSON.stringify({ dependencies: { "react-native": "0.80.0" } }),
    "actions.yaml": "features: { f: {} }",
  };
  expect(await adviceOn(files, "import-extension")).toEqual([
    expect.stringContaining("importExtension: none"),
  ]);
  expect(await problemsOf(files)).toEqual([expect.stringContaining("import-extension: ")]);
});

describe("opaque-output", () => {
  const own = "./note.js#Note";
  const warningsOf = (action: object) =>
    adviceOn(
      {
        "actions.yaml": manifestOf(
          { a: { description: "Does it.", ...action }, b: { output: "Page" } },
          { types: { Page: { first: own } } },
        ),
        "note.ts": "export interface Note {}",
      },
      "opaque-output",
    );

  test.each([own, { note: own }, "Record<Page[] | null>"])(
    "is given for a tool's output %j",
    async (output) => {
      expect(await warningsOf({ tool: true, output })).toEqual([
        expect.stringMatching(/tool f\.a .* only the text "Note".* Declare the fields/),
      ]);
    },
  );

  test("is not given for declared fields, or once it is silenced", async () => {
    expect(await warningsOf({ tool: true, output: { title: "string" } })).toEqual([]);
    expect(await warningsOf({ tool: true, output: own, ignore: "opaque-output" })).toEqual([]);
  });
});

describe("literal-flag", () => {
  const flagged = (flag: string) =>
    `features:\n  f:\n    constraints: { flag: "${flag}" }\n    actions: { a: }`;

  test("is printed by build, at the flag", async () => {
    expect(await problemsOf(flagged("!maintenance"))).toEqual([
      expect.stringMatching(/^3:26 literal-flag: "!maintenance" is read as the name .* cannot be negated/),
    ]);
  });

  test.each(["!a", "not a", "a && b", "a || !b", "plan == 'pro'", "seats > 3"])("finds %s", async (flag) => {
    expect(await adviceOn(flagged(flag), "literal-flag")).toHaveLength(1);
  });

  test.each(["notes", "not-found", "team/new-editor.v2", "Drag and drop!"])("passes %s", async (flag) => {
    expect(await adviceOn(flagged(flag), "literal-flag")).toEqual([]);
  });
});
