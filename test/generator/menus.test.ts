import { expect, test } from "vitest";
import { createProject, problemsOf } from "../support/project.js";

const FEATURES = "features: { f: { actions: { a: } } }\n";

function chainOf(length: number, copies: number) {
  const link = (index: number) =>
    Array.from({ length: copies }, () => `{ menu: m${index + 1}, title: T }`).join();
  const menus = Array.from({ length }, (_, index) => `  m${index}: [${link(index)}]\n`);
  return `${FEATURES}menus:\n${menus.join("")}  m${length}: f.a\n`;
}

test.each([
  [5000, 1, "64 levels"],
  [40, 2, "100,000 items"],
])("%i menus that each show the next %i times pass a limit", async (length, copies, limit) => {
  expect(await problemsOf(chainOf(length, copies))).toEqual([
    `3:3 limit: With its submenus, the menu "m0" passes the limit of ${limit}.`,
  ]);
});

test("one name in two files is an error", async () => {
  const files = {
    "actions.yaml": `include: more.yaml\n${FEATURES}menus: { m: f.a }`,
    "more.yaml": "menus: { m: f.a }",
  };
  expect(await problemsOf(files)).toEqual([
    expect.stringContaining('duplicate: The menu "m" is declared twice.'),
  ]);
});

test.each([
  ["include: gone.yaml\nmenus: { m: [f.a, { menu: n, title: N }] }", "include-not-found"],
  ["features: { f: { actoins: { a: } } }\nmenus: { m: f.a }", "unknown-key"],
  ["features: { f: { actions: { a: { alias: b } } } }\nmenus: { m: b }", "unknown-key"],
  ["features: { f: { actions: { a: { input: Nope } } } }\nmenus: { m: 'f.a(b: 1)' }", "unknown-type"],
])("a menu gets no message for what could not be read: %j", async (manifest, code) => {
  expect(await problemsOf(manifest)).toEqual([expect.stringContaining(` ${code}: `)]);
});

test("the menus' module comes and goes with them, and no other module changes", async () => {
  const project = createProject(FEATURES);
  await project.build();
  const plain = project.output();
  project.write({ "actions.yaml": `${FEATURES}menus: { m: f.a }` });
  await project.build();
  expect(project.output()).toMatchObject({
    "_menus.ts": expect.stringContaining('"f.a"'),
    "f.ts": plain["f.ts"],
  });
  project.write({ "actions.yaml": FEATURES });
  await project.build();
  expect(project.output()).toEqual(plain);
});
