import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fileToggles } from "actions-gen/node";
import { describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../../support/project.js";
import { eventually } from "../../support/running.js";
import { runScript } from "./script.js";

/** As the first release wrote it. Every release must read this text. */
const VERSION_1 = `{
  "version": 1,
  "toggles": {
    "notes.hints": false,
    "labs": true
  }
}
`;

function start(text?: string) {
  const folder = scratchFolder();
  const path = join(folder, "toggles.json");
  if (text !== undefined) writeFileSync(path, text);
  const errors: string[] = [];
  const toggles = fileToggles(path, { pollMs: 5, onError: ({ message }) => errors.push(message) });
  const read = (name = "toggles.json") => readFileSync(join(folder, name), "utf8");
  return { folder, path, toggles, errors, read };
}

describe("the format", () => {
  test.each([VERSION_1, `\uFEFF${VERSION_1.replaceAll("\n", "\r\n")}`])("version 1 is read: %#", (text) => {
    const { toggles, errors } = start(text);
    expect([toggles.get("notes.hints"), toggles.get("labs"), errors]).toEqual([false, true, []]);
  });

  test("version 1 is written, and no other file is left", () => {
    const { toggles, read, folder } = start();
    toggles.set("notes.hints", false);
    toggles.set("gone", true);
    toggles.set("labs", true);
    toggles.set("gone", undefined);
    expect([read(), readdirSync(folder)]).toEqual([VERSION_1, ["toggles.json"]]);
  });

  test("what this release does not understand is ignored, and kept", () => {
    const { toggles, read } = start('{ "version": 1, "note": "mine", "toggles": { "odd": "yes" } }');
    toggles.set("__proto__", true);
    expect([toggles.get("odd"), toggles.get("__proto__")]).toEqual([undefined, true]);
    expect(read().replace(/\s/g, "")).toBe(
      '{"version":1,"note":"mine","toggles":{"odd":"yes","__proto__":true}}',
    );
  });

  test("a later format is unknown, and is never overwritten", () => {
    const text = '{ "version": 2, "choices": [] }';
    const { toggles, read } = start(text);
    expect(() => toggles.get("labs")).toThrow("needs a later release");
    expect(() => toggles.set("labs", true)).toThrow("needs a later release");
    expect(read()).toBe(text);
  });
});

describe("a corrupt file", () => {
  test.each([VERSION_1.slice(0, 50), "null", "[]", '{ "labs": true }', "\0\0\0"])(
    "%j gives the defaults, is reported once, and is kept when a toggle is saved",
    (text) => {
      const { toggles, errors, read, path } = start(text);
      expect([toggles.get("labs"), toggles.get("labs"), read()]).toEqual([undefined, undefined, text]);
      expect(errors).toEqual([`${path} is not a file of toggles, so the defaults apply`]);
      toggles.set("labs", true);
      expect([toggles.get("labs"), read("toggles.json.corrupt")]).toEqual([true, text]);
      expect(errors[1]).toContain(`kept in ${path}.corrupt`);
    },
  );

  test("does not replace the copy of an earlier one", () => {
    const { toggles, path, read } = start("first");
    toggles.set("labs", true);
    writeFileSync(path, "second");
    toggles.set("labs", true);
    expect([read("toggles.json.corrupt"), read("toggles.json.corrupt-2")]).toEqual(["first", "second"]);
  });
});

test("a file that cannot be read is unknown rather than the default, and is reported once", () => {
  const { toggles, path, errors } = start();
  mkdirSync(path);
  expect(() => toggles.get("labs")).toThrow(`Could not read the toggles in ${path}: EISDIR`);
  expect(() => toggles.get("labs")).toThrow("EISDIR");
  expect(errors).toHaveLength(1);
});

test("a value that is not a boolean is refused", () => {
  expect(() => start().toggles.set("labs", "false" as any)).toThrow("takes true, false or undefined");
});

test("the folder is made at the first save, and a file: URL will do", () => {
  const path = join(scratchFolder(), "a/b/toggles.json");
  fileToggles(pathToFileURL(path)).set("labs", true);
  expect(fileToggles(path).get("labs")).toBe(true);
});

test.skipIf(process.platform === "win32")("a link stays a link, and the file keeps its permissions", () => {
  const { path, folder, toggles } = start(VERSION_1);
  chmodSync(path, 0o640);
  const link = join(folder, "link.json");
  symlinkSync(path, link);
  fileToggles(link).set("labs", false);
  expect([toggles.get("labs"), lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([
    false,
    true,
    0o640,
  ]);
});

test.skipIf(process.platform === "win32")(
  "a save that runs out of room throws and changes nothing",
  async () => {
    const { path, folder, read } = start(VERSION_1);
    const { printed } = await runScript(
      `node.fileToggles(${JSON.stringify(path)}).set("x".repeat(5000), true);`,
      {
        fileBlocks: 1,
      },
    );
    expect(printed).toMatch(/Could not save the toggle x+ in .*EFBIG/);
    expect([read(), readdirSync(folder)]).toEqual([VERSION_1, ["toggles.json"]]);
  },
);

describe("other processes", () => {
  test("saving at the same time lose none of each other's keys", async () => {
    const { path, read } = start();
    const save = (name: string) =>
      runScript(`
        const toggles = node.fileToggles(${JSON.stringify(path)});
        toggles.set("${name}", true);
        while (!["a", "b", "c"].every((other) => toggles.get(other))) await new Promise((resolve) => setTimeout(resolve));
        for (let index = 0; index < 30; index++) toggles.set("${name}" + index, true);
      `);
    for (const run of await Promise.all(["a", "b", "c"].map(save)))
      expect(run).toEqual({ status: 0, printed: "" });
    expect(Object.keys(JSON.parse(read()).toggles)).toHaveLength(93);
  });

  test("are heard by subscribers, even of a change that was read first", async () => {
    const { toggles, path } = start();
    const listener = vi.fn();
    const stop = toggles.subscribe(listener);
    fileToggles(path).set("labs", true);
    expect(toggles.get("labs")).toBe(true);
    await eventually(() => expect(listener).toHaveBeenCalledOnce());
    stop();
  });

  test("that died holding the lock do not block a save", () => {
    const { toggles, path } = start();
    writeFileSync(`${path}.lock`, "");
    utimesSync(`${path}.lock`, 0, 0);
    toggles.set("labs", true);
    expect(toggles.get("labs")).toBe(true);
  });
});

test("a subscription does not keep the process alive, and a problem is a warning by default", async () => {
  const { path } = start("broken");
  expect(await runScript(`node.fileToggles(${JSON.stringify(path)}).subscribe(() => {});`)).toEqual({
    status: 0,
    printed: expect.stringContaining("is not a file of toggles"),
  });
});

test("a link whose target does not exist yet stays a link", () => {
  const folder = scratchFolder();
  const [link, target] = [join(folder, "link.json"), join(folder, "synced", "toggles.json")];
  symlinkSync(target, link);
  fileToggles(link).set("labs", true);
  expect([lstatSync(link).isSymbolicLink(), fileToggles(target).get("labs")]).toEqual([true, true]);
});
