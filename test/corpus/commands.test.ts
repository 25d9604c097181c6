import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CORPUS, createProject } from "../support/project.js";

describe.each([
  ["bluesky.yaml", 78],
  ["vscode-git.yaml", 145],
  ["gitlens.yaml", 1152],
  ["github.yaml", 1234],
])("%s", (name, actions) => {
  const manifest = join(CORPUS, name);

  test("passes check, with no warning but about its shortcuts", async () => {
    const { ok, diagnostics } = await createProject().check({ manifest });
    // These are VS Code's own keys, such as Ctrl+C in a tree and sequences that start with Ctrl+K.
    const aboutKeys =
      name === "vscode-git.yaml" || name === "gitlens.yaml" ? ["takes-typing", "palette-key"] : [];
    expect(diagnostics.filter(({ code }) => !["shortcut-clash", ...aboutKeys].includes(code))).toEqual([]);
    expect(ok).toBe(true);
  });

  test("has every action in its catalogue", () => {
    expect(
      createProject()
        .cli(["docs", manifest])
        .stdout.match(/<a id="action-/g),
    ).toHaveLength(actions);
  });

  test("does not differ from itself as JSON with every map reversed", () => {
    const reversed = JSON.stringify(parse(readFileSync(manifest, "utf8")), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    const { stdout } = createProject({ "a.json": reversed }).cli([
      "diff",
      manifest,
      "a.json",
      "--format",
      "json",
    ]);
    expect(JSON.parse(stdout)).toEqual({ diagnostics: [], changes: [] });
  });
});

test("a new literal route among github.yaml's 646 is blamed for the URLs that it takes", () => {
  const manifest = join(CORPUS, "github.yaml");
  const added = "  extra:\n    actions:\n      me: { urls: /users/me }\n";
  const project = createProject(readFileSync(manifest, "utf8") + added);
  expect(JSON.parse(project.cli(["diff", manifest, "--format", "json"]).stdout).diagnostics).toMatchObject([
    { code: "url-taken", message: expect.stringContaining('"/users/me" opened users.get-by-username') },
  ]);
});
