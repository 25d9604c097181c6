import { describe, expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const repeat = (count: number, line: (index: number) => string, joint = "") =>
  Array.from({ length: count }, (_, index) => line(index)).join(joint);

const ACTIONS = "features:\n f:\n  actions:\n";

/** The limits follow the heap, so a small one reaches them with small files. */
function runWithSmallHeap(files: string | Record<string, string>, command = "check") {
  const env = { NODE_OPTIONS: "--max-old-space-size=128" };
  const project = createProject(files);
  const { status, stdout } = project.cli([command, "--format", "json"], { env });
  return { project, status, diagnostics: JSON.parse(stdout).diagnostics };
}

describe("one error names the limit, for", () => {
  const part = (name: string) => `features:\n ${name}:\n  actions:\n${repeat(9000, (at) => `   a${at}:\n`)}`;

  test.each<[string, string, string | Record<string, string>]>([
    ["a long list", "320,000 tokens", `x-values: [${repeat(120_000, String, ",")}]`],
    ["a long list of empty lists", "320,000 tokens", `x-values: [${repeat(105_000, () => "[]", ",")}]`],
    [
      "long URLs",
      "320,000 tokens",
      `${ACTIONS}   a: { urls: [${repeat(5, () => "/a".repeat(30_000), ",")}] }`,
    ],
    [
      "many actions over several files",
      "25,600 features, actions",
      {
        "actions.yaml": "include: parts/*.yaml",
        ...Object.fromEntries(["a", "b", "c", "d"].map((name) => [`parts/${name}.yaml`, part(name)])),
      },
    ],
    ["ids that repeat a long key", "3,200,000 characters", part("f".repeat(900))],
    [
      "a large default of a type that is often used",
      "3,200,000 characters",
      `types: { B: { $type: string, default: ${"b".repeat(100_000)} } }\n${ACTIONS}${repeat(40, (at) => `   a${at}: { input: { b: B } }\n`)}`,
    ],
  ])("%s", (_, limit, files) => {
    expect(runWithSmallHeap(files)).toMatchObject({
      status: 1,
      diagnostics: [
        { code: "limit", message: expect.stringMatching(`limit of ${limit}.*max-old-space-size=256`) },
      ],
    });
  });
});

describe("a manifest near the limit of tokens builds, if it is", () => {
  const fields = repeat(50, (at) => `          f${at}: string\n\n`);
  const actions = repeat(40, (at) => `      a${at}:\n        input:\n${fields}`);

  test.each<[string, string | Record<string, string>]>([
    ["one file of short values", `features:\nx-values: [${repeat(100_000, () => "a", ", ")}]`],
    [
      "many files, in which spaces and line ends would pass it",
      {
        "actions.yaml": "include: parts/*.yaml",
        ...Object.fromEntries(
          Array.from({ length: 24 }, (_, at) => [
            `parts/${at}.yaml`,
            `features:\n  f${at}:\n    actions:\n${actions}`,
          ]),
        ),
      },
    ],
  ])("%s", (_, files) => {
    expect(runWithSmallHeap(files, "build")).toMatchObject({ status: 0, diagnostics: [] });
  });
});

test("defaults that double at each level are refused where they pass the limit, and not below", async () => {
  const level = (at: number) =>
    ` T${at}: { a: { type: T${at + 1}, default: {} }, b: { type: T${at + 1}, default: {} } }\n`;
  const doubling = (depth: number) =>
    `types:\n${repeat(depth, level)} T${depth}: { v?: string }\n${ACTIONS}   a: { input: T0 }`;
  expect(await problemsOf(doubling(17))).toEqual([]);
  const problems = await problemsOf(doubling(60));
  expect(problems).toHaveLength(2 * (60 - 17));
  expect(problems[0]).toMatch(
    /^2:32 invalid-default: The default fills in other defaults past the limit of 200,000/,
  );
});

test("a default that its own pattern would take for ever to match is refused", async () => {
  const field = `{ type: string, pattern: "^(a+)+$", default: ${"a".repeat(60)}! }`;
  expect(await problemsOf(`${ACTIONS}   a: { input: { s: ${field}, t: ${field} } }`)).toEqual([
    expect.stringContaining("invalid-default: The default takes too long to match its pattern"),
  ]);
});

test("a file too large for Prettier in this heap is written unformatted, with a warning", () => {
  const manifest = `output: { format: true }\n${ACTIONS}${repeat(400, (at) => `   a${at}: { description: ${"d".repeat(1000)} }\n`)}`;
  const { project, status, diagnostics } = runWithSmallHeap(manifest, "build");
  expect([status, project.exists("generated/f.ts")]).toEqual([0, true]);
  expect(diagnostics).toMatchObject([
    { severity: "warning", code: "unformatted-output", file: "generated/f.ts" },
  ]);
});
