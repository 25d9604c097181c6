import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createProject, generate, problemsOf } from "../support/project.js";

const action = (body: string) => `features:\n  f:\n    actions:\n      a:\n        ${body}\n`;

async function outputOf(files: Parameters<typeof createProject>[0]) {
  const project = createProject(files);
  expect((await project.build()).diagnostics).toEqual([]);
  return project.output();
}

describe("values that YAML would misread", () => {
  test.each(["!a && b", "!a", "! a", "!!a", "!a || b", "!(a && b)", "!a && !b"])(
    "when: %s says to quote it",
    async (text) => {
      expect(await problemsOf(`${action(`when: ${text}`)}context: { a: boolean, b: boolean }`)).toEqual([
        `5:15 needs-quotes: YAML reads a value that starts with ! as a tag, and drops it. Quote the value: "${text}".`,
      ]);
    },
  );

  test.each(["title: !env NAME", "input: !include { a: string }", "title: !!binary aGk="])(
    "%s is an error",
    async (body) => {
      expect(await problemsOf(action(body))).toEqual([expect.stringMatching(/^5:16 needs-quotes: .* tag/)]);
    },
  );

  test.each([
    "{ tags: string[] }",
    "{ a: string, tags: Record<string[]>[], b: string }",
    "{ tags: { type: string[] } }",
  ])("input: %s gets one message", async (input) => {
    expect(await problemsOf(action(`input: ${input}`))).toEqual([
      expect.stringMatching(/needs-quotes: .*Quote the type, as ".*string\[\].*", or use block style\./),
    ]);
  });

  test("keys: [Mod+,] says to quote it", async () => {
    expect(await problemsOf(action("keys: [Mod+,]"))).toEqual([expect.stringContaining('Quote it: "Mod+,"')]);
  });

  test("numbers, booleans and null are taken as written where text is meant", async () => {
    const { actions, features } = await generate(`
      features:
        f:
          constraints: { platforms: { ios: 17.10, android: 14 } }
          actions:
            null: { title: 404, shortTitle: 1.50, description: true, keys: [3], when: false }
            on: { id: 1.10, input: { 010: { type: string, default: 1.10 } }, output: null }
            true:`);
    expect(features.f.constraints.platforms).toEqual({ ios: "17.10", android: "14" });
    expect(actions.f.null).toMatchObject({
      title: "404",
      shortTitle: "1.50",
      description: "true",
      when: "false",
    });
    expect(actions.f.on).toMatchObject({ id: "1.10", input: { fields: { "010?": { default: "1.10" } } } });
    expect(actions.f.true.id).toBe("f.true");
  });
});

describe("a file as people save it", () => {
  const CLEAN =
    "features:\n  f:\n    actions:\n      a:\n        title: Café 🙂\n        description: |\n          One\n          Two\n";
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each([
    ["a byte-order mark", `\uFEFF${CLEAN}`],
    ["UTF-16LE", utf16(`\uFEFF${CLEAN}`)],
    ["UTF-16BE", utf16(`\uFEFF${CLEAN}`).swap16()],
    ["UTF-16 with no mark", utf16(CLEAN)],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["document markers", `%YAML 1.1\n---\n${CLEAN}...\n`],
    ["a closing ---", `${CLEAN}---\n`],
    [
      "anchors and merges",
      'x-t: &t Café 🙂\nx-a: &a { title: *t, description: no }\nfeatures: { f: { actions: { a: { description: "One\\nTwo\\n", <<: [*a, { title: no }] } } } }',
    ],
    [
      "JSON with tabs",
      JSON.stringify(
        {
          $schema: "x",
          features: { f: { actions: { a: { title: "Café 🙂", description: "One\nTwo\n" } } } },
        },
        null,
        "\t",
      ),
    ],
  ])("%s gives the clean file's bytes", async (_, content) => {
    expect(await outputOf({ "actions.yaml": content })).toEqual(await outputOf(CLEAN));
  });

  test.each([
    ["Latin-1", Buffer.from(CLEAN, "latin1"), /^5:19 encoding: This is not valid UTF-8/],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /^1:1 encoding: This file is UTF-32/],
    ["tabs", "features:\n\tf:\n\t\tactions:\n\t\t\ta:\n", /^2:1 syntax: This line is indented with a tab/],
    ["no-break spaces", "features:\n\u00a0\u00a0f:\n", /^2:1 unknown-key: .*no-break space/],
    ["a no-break space after a colon", "version:\u00a01\nfeatures:", /^1:1 syntax: .*no-break space/],
    ["a code fence", "```yaml\nfeatures:\n```", /^1:1 syntax: .*Markdown code fence/],
    ["a slash comment", '// Mine\n{ "features": {} }', /^1:1 syntax: A comment starts with #/],
    ["full-width letters", action("input: ｓｔｒｉｎｇ"), /Did you mean "string"/],
    ["nothing", "", /^1:1 empty-file: This file is empty/],
    ["only comments", "# To do\n", /^1:1 empty-file/],
    ["two documents", "features:\n---\nfeatures:\n", /^2:1 syntax: A second YAML document/],
    [
      "a key twice",
      "features:\n  f:\n  g:\n  'f':\n",
      /^4:3 duplicate-key: The key "f" is given twice\. .*actions\.yaml:2:3/,
    ],
    ["a blank value", action("title:"), /^5:9 invalid-value: "title" is blank/],
    ["a blank type", action("input:\n          id:"), /^6:11 invalid-value: "id" is blank/],
    [
      "a merge conflict",
      "features:\n<<<<<<< HEAD\n  a:\n=======\n  b:\n>>>>>>> x\n",
      /syntax: .*merge conflict/,
    ],
    ["an open bracket", action("keys: [A, B\n      b:"), /^5:15 syntax: This \[ is not closed/],
    ["an alias with no anchor", action("title: *nope"), /^5:16 unknown-anchor/],
    [
      "an alias in its own anchor",
      "features: &a\n  f: { features: *a }",
      /^2:18 syntax: .*inside its own anchor/,
    ],
    ["tabs in two sections", "types:\n\tT: string\nfeatures:\n\tf:\n", /^2:1 syntax: .* with a tab/],
    [
      "a slip beside an anchor",
      "x-a:\n  b: &b { title: x }\n  c: [1\nfeatures: { f: { actions: { a: *b } } }",
      /^3:6 syntax: This \[ is not closed/,
    ],
    ["a list", "- features", /^1:1 invalid-value: The file must be an actions-gen manifest, not a list/],
  ])("%s gives one located message", async (_, content, message) => {
    expect(await problemsOf({ "actions.yaml": content })).toEqual([expect.stringMatching(message)]);
  });

  test("a duplicate is found among 20,000 keys", async () => {
    const keys = Array.from({ length: 20_000 }, (_, index) => `  k${index}: string\n`).join("");
    expect(await problemsOf(`features:\ncontext:\n${keys}  k7: string`)).toEqual([
      expect.stringMatching(/^20003:3 duplicate-key: .*actions\.yaml:10:3/),
    ]);
  });
});

describe("limits, under a 512 MB heap", () => {
  const laughs = Array.from(
    { length: 12 },
    (_, n) => `x-${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`,
  ).join("\n");
  const nested = (levels: number) => `features:\nx-deep: ${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}`;

  test.each([
    ["size", `features:\n#${"x".repeat(8 * 1024 * 1024)}`, /larger than the limit of 8 MiB/],
    ["nesting by one", nested(65), /deeper than the limit of 64/],
    ["flow nesting", `features: ${"[".repeat(8_000_000)}`, /deeper than the limit of 64/],
    ["block nesting", `features:\n  ${"- ".repeat(4_000_000)}`, /deeper than the limit of 64/],
    ["aliased values", `features:\nx-0: &a0 lol\n${laughs}`, /Aliases expand past the limit/],
    [
      "aliased text",
      `features:\nx-0: &a ${"x".repeat(1_000_000)}\nx-1: [${"*a, ".repeat(1000)}]`,
      /Aliases expand past/,
    ],
    ["an id", action(`id: ${"a".repeat(65_537)}`), /longer than the limit of 64 KiB/],
    ["a URL pattern", action(`urls: /${"a".repeat(65_536)}`), /longer than the limit of 64 KiB/],
    [
      "a list of lists",
      action(`input: (string${"[]".repeat(40)} | null)${"[]".repeat(40)}`),
      /deeper than 64/,
    ],
    ["a type", action(`input: ${"(".repeat(100_000)}`), /deeper than 64/],
    ["a condition", action(`when: "${"!".repeat(100_000)}"`), /deeper than 64/],
  ])("%s", (_, text, message) => {
    const { status, stderr } = createProject(text).cli(["build"], {
      env: { NODE_OPTIONS: "--max-old-space-size=512" },
    });
    expect(stderr).toMatch(message);
    expect([status, stderr.length < 2000]).toEqual([1, true]);
  });

  test("64 levels are allowed", async () => {
    expect(await problemsOf(nested(64))).toEqual([]);
  });
});

describe("includes", () => {
  const parts = {
    "parts/a.yaml": "features: { a: { actions: { x: { input: T } } } }",
    "parts/b.yaml": "types: { T: { n: integer } }\nfeatures: { b: }",
  };

  test.each([
    ["another order", { "actions.yaml": "include: [parts/b.yaml, parts/a.yaml]" }],
    ["one file twice", { "actions.yaml": "include: [parts/a.yaml, ./parts/../parts/*.yaml]" }],
    ["a glob that matches the root", { "actions.yaml": 'include: "**/*.yaml"' }],
    [
      "a cycle",
      {
        "actions.yaml": "include: parts/a.yaml",
        "parts/a.yaml": `include: [b.yaml, a.yaml, ../actions.yaml]\n${parts["parts/a.yaml"]}`,
      },
    ],
  ])("%s gives the same bytes", async (_, files) => {
    expect(await outputOf({ ...parts, ...files })).toEqual(
      await outputOf({ ...parts, "actions.yaml": "include: parts/*.yaml" }),
    );
  });

  test("a link to a file is that file", async () => {
    const project = createProject({ ...parts, "actions.yaml": "include: parts/*.yaml" });
    symlinkSync("a.yaml", project.path("parts/c.yaml"));
    expect((await project.build()).diagnostics).toEqual([]);
  });

  test("one that matches nothing is the only message, though a type is then unknown", async () => {
    expect(await problemsOf({ ...parts, "actions.yaml": "include: [parts/a.yaml, types/*.yaml]" })).toEqual([
      expect.stringMatching(/^1:25 include-not-found: No file matches "types\/\*\.yaml"/),
    ]);
  });

  test("a duplicate names both places, and main-only keys are refused", async () => {
    const project = createProject({
      ...parts,
      "actions.yaml": "include: parts/*.yaml\ntypes: { T: string }",
      "parts/c.yaml": "app: {}\nfeatures: { b: }",
    });
    expect((await project.build()).diagnostics).toMatchObject([
      {
        file: "parts/b.yaml",
        line: 1,
        code: "duplicate",
        message: expect.stringContaining("actions.yaml:2:10"),
      },
      { file: "parts/c.yaml", line: 1, code: "misplaced-key" },
      {
        file: "parts/c.yaml",
        line: 2,
        code: "duplicate",
        message: expect.stringContaining("parts/b.yaml:2:13"),
      },
    ]);
  });
});
