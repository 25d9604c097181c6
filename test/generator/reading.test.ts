import { execFileSync } from "node:child_process";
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
    [
      "JSON with comments and trailing commas",
      `// A "manifest"
      /* over: two,
         lines */ {
        // "old": "string",
        "x-url": "https://a.example/* not a comment */", "x-n": [1, /* 2, */ 3 /* 🙂 */,],
        features: { "f": { "actions": { "a": /* it's */ {
          "title": "Café 🙂", // "hidden": true,
          "description": "One\\nTwo\\n",
        }, }, }, },
      } // The end`,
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
    ["a slash comment in YAML", "// Mine\nfeatures:", /^1:1 syntax: A comment starts with #/],
    ["a full-width colon", "version：1\nfeatures:", /^1:1 syntax: .*full-width colon/],
    [
      "a slip at the top level",
      "version 1\nfeatures: { f: { titel: x } }",
      /The rest of this file was not read/,
    ],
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

  test("a comment among a JSON manifest's fields is no field, and moves no message", async () => {
    const manifest = (type: string) =>
      `{ "features": { "f": { "actions": { "a": { "input": {\n  // "old": "string",\n  /* x */ "id": "${type}"\n} } } } } }`;
    expect(Object.keys((await generate(manifest("string"))).actions.f.a.input.fields)).toEqual(["id"]);
    expect(await problemsOf(manifest("strng"))).toEqual([expect.stringMatching(/^3:18 unknown-type/)]);
  });

  test.each(["a // b", "/* a */", "//a"])("in YAML's braces, the value %s stays text", async (title) => {
    const { actions } = await generate(
      `{ features: { f: { actions: { a: { title: ${title},\n icon: x } } } } }`,
    );
    expect(actions.f.a).toMatchObject({ title, icon: "x" });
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

  const ROUTER_FOLDERS = [
    ["app/(shop)/*.yaml", "app/(shop)/a.yaml"],
    ["app/**/(shop)/*.yaml", "app/x/(shop)/a.yaml"],
    ["app/(shop)/[id]/*.yaml", "app/(shop)/[id]/a.yaml"],
    ["app/(shop)/[ab].yaml", "app/(shop)/a.yaml"],
    ["app/(shop)/(a|b).yaml", "app/(shop)/a.yaml"],
    ["app/[[...slug]]/*.yaml", "app/[[...slug]]/a.yaml"],
    ["app/@modal/(.)photo/*.yaml", "app/@modal/(.)photo/a.yaml"],
    ["app/{id}/*.yaml", "app/{id}/a.yaml"],
    ["app/Copy (2)/*.yaml", "app/Copy (2)/a.yaml"],
    ["app/(shop|blog)/*.yaml", "app/shop/a.yaml"],
    ["app/(shop)/*.yaml", "app/shop/a.yaml"],
    ["app/\\(shop\\)/*.yaml", "app/(shop)/a.yaml"],
    ["app\\a.yaml", "app/a.yaml"],
    [".\\app\\(shop)\\**\\*.yaml", "app/(shop)/x/a.yaml"],
  ];

  test.each(ROUTER_FOLDERS)("%s finds %s, on the disk and in a commit", async (pattern, file) => {
    const project = createProject({
      "actions.yaml": `include: '${pattern}'`,
      [file]: "features: { f: { actions: { a:, b: } } }",
    });
    expect((await project.build()).diagnostics).toEqual([]);
    const git = (...args: string[]) =>
      execFileSync(
        "git",
        ["-c", "user.name=t", "-c", "user.email=t@t.example", "-c", "maintenance.auto=false", ...args],
        {
          cwd: project.dir,
        },
      );
    git("init", "-q");
    git("add", "actions.yaml", "app");
    git("commit", "-qm", "Base");
    project.write({ [file]: "features: { f: { actions: { a: } } }" });
    expect(await project.run(["diff", "HEAD", "--format", "json"])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("f.b"),
    });
  });

  test("a new file in a folder with brackets is noticed", async () => {
    const project = createProject({
      "actions.yaml": "include: app/**/(shop)/*.yaml",
      "app/(shop)/a.yaml": "features: { a: }",
    });
    await project.build();
    project.write({ "app/(shop)/b.yaml": "features: { b: }" });
    expect(Object.keys((await project.load()).features)).toEqual(["a", "b"]);
  });

  test.each([
    ["parts", 'write "parts/*.yaml"'],
    ["!parts/a.yaml", "cannot take files out"],
    ["C:\\app\\a.yaml", "no drive"],
    ["parts/a.yaml, parts/b.yaml", "write a list"],
  ])("%s gets advice", async (pattern, advice) => {
    expect(await problemsOf({ ...parts, "actions.yaml": `include: '${pattern}'` })).toEqual([
      expect.stringContaining(advice),
    ]);
  });

  test("Windows' separators name the same folder and the same type's file", async () => {
    const manifest = (dir: string, type: string) => `output: { dir: ${dir} }\n${action(`input: ${type}`)}`;
    const [windows, others] = [
      manifest("src\\gen", ".\\src\\t.js#T"),
      manifest("src/gen", "./src/t.js#T"),
    ].map(createProject);
    await Promise.all([windows.build(), others.build()]);
    expect(windows.output("src/gen")).toEqual(others.output("src/gen"));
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
