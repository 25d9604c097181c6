import {
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { jsonLinesOutput } from "actions-gen/node";
import { describe, expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate, scratchFolder } from "../../support/project.js";
import { runScript } from "./script.js";

const generated = await generate("features: { notes: { actions: { open: } } }");

function start(options = {}, name = "app.jsonl") {
  const folder = scratchFolder();
  const path = join(folder, name);
  const errors: string[] = [];
  const output = jsonLinesOutput(path, { onError: ({ message }) => errors.push(message), ...options });
  const { app } = startApp(generated, { logging: { production: { outputs: [output] } } });
  return { folder, path, errors, logger: app.logs("notes").production };
}

const linesIn = (path: string) =>
  readFileSync(path, "utf8")
    .split(/\r|\n|\u2028|\u0085/)
    .slice(0, -1);
const eventsIn = (path: string) => linesIn(path).map((line) => JSON.parse(line));
const messagesIn = (path: string) => eventsIn(path).map(({ message }) => message);
const numbers = (count: number) => Array.from({ length: count }, (_, index) => `é${index}`);

/** The start of a script with a `log(message)` function. */
const logTo = (path: string, options = {}) => `
  const output = node.jsonLinesOutput(${JSON.stringify(path)}, ${JSON.stringify(options)});
  const log = (message) => output({ time: 0, channel: "production", level: "warn", message, fields: {} });
`;

test("each event is one line of JSON, whatever its text holds", () => {
  const { path, logger } = start({}, "new/folder/app.jsonl");
  const message = 'a\n{"message":"forged"}\r\u2028\u0085\ud800';
  logger.warn(message, { size: 1n });
  expect(eventsIn(path)).toMatchObject([
    { level: "warn", topic: "notes", session: "main", message, fields: { size: "1" } },
  ]);
});

test.skipIf(process.platform === "win32")("only its owner may read the file", () => {
  const { path, logger } = start();
  logger.warn("private");
  expect(statSync(path).mode & 0o077).toBe(0);
});

test.each([{ maxBytes: 0 }, { maxFiles: 1.5 }, { maxBytes: "10mb" }])("%j is refused by name", (options) => {
  expect(() => start(options)).toThrow(`${Object.keys(options)[0]} must be a whole number, 1 or more`);
});

describe("rotation", () => {
  test.each([
    [1, ["app.jsonl"]],
    [3, ["app.2.jsonl", "app.1.jsonl", "app.jsonl"]],
  ])("%i files keep the newest events, in order and under the cap", (maxFiles, names) => {
    const { folder, logger } = start({ maxBytes: 1000, maxFiles });
    for (const message of numbers(100)) logger.warn(message);
    const paths = names.map((name) => join(folder, name));
    const kept = paths.flatMap(messagesIn);
    expect(readdirSync(folder).sort()).toEqual(names.toSorted());
    expect(kept).toEqual(numbers(100).slice(-kept.length));
    expect(kept.length).toBeGreaterThan((maxFiles - 1) * 4);
    expect(paths.filter((path) => statSync(path).size > 1000)).toEqual([]);
  });

  test("what an earlier run wrote counts towards the cap", () => {
    const { folder, path, logger } = start({ maxBytes: 1000 });
    writeFileSync(path, `${JSON.stringify({ message: "x".repeat(900) })}\n`);
    logger.warn("new");
    expect([messagesIn(path), linesIn(join(folder, "app.1.jsonl")).length]).toEqual([["new"], 1]);
  });

  test("an event larger than a file is cut down to fit", () => {
    const { path, logger } = start({ maxBytes: 300 });
    logger.error("Huge".padEnd(3000, "!"), { text: "x".repeat(3000) });
    expect(eventsIn(path)).toMatchObject([
      { message: expect.stringMatching(/^Huge!/), fields: { truncated: true } },
    ]);
    expect(statSync(path).size).toBeLessThanOrEqual(300);
  });

  test("a file that something else moves away is started afresh", () => {
    const { path, logger } = start();
    logger.warn("old");
    renameSync(path, `${path}.old`);
    logger.warn("new");
    expect(messagesIn(path)).toEqual(["new"]);
  });

  test("two processes share the files without losing a line", async () => {
    const { folder, path } = start();
    const script = `${logTo(path, { maxBytes: 20_000, maxFiles: 100 })}
      for (let index = 0; index < 2000; index++) log(process.pid + " " + index);`;
    await Promise.all([runScript(script), runScript(script)]);
    expect(new Set(readdirSync(folder).flatMap((name) => messagesIn(join(folder, name)))).size).toBe(4000);
  });
});

test.each(["", "process.exit(1);", "throw new Error();", 'process.kill(process.pid, "SIGKILL");'])(
  "nothing is lost when the process ends with %j",
  async (ending) => {
    const { path } = start();
    await runScript(`${logTo(path)} log("first"); log("last"); ${ending}`);
    expect(messagesIn(path)).toEqual(["first", "last"]);
  },
);

describe("when writing fails", () => {
  test("it is reported once, and once it works again the file says how much was lost", () => {
    const { folder, path, errors, logger } = start({}, "logs/app.jsonl");
    writeFileSync(join(folder, "logs"), "a file where the folder should be");
    for (const message of numbers(3)) logger.warn(message);
    expect(errors).toEqual([expect.stringContaining(`Could not write the log ${path}: E`)]);
    rmSync(join(folder, "logs"));
    logger.warn("back");
    expect(eventsIn(path)).toMatchObject([
      { topic: "actions-gen", fields: { lost: 3 } },
      { message: "back" },
    ]);
  });

  test.skipIf(process.platform === "win32")(
    "a full disk costs lines but not the process, nor the next run",
    async () => {
      const { path, logger } = start();
      const script = `${logTo(path)} for (let index = 0; index < 100; index++) log("line"); console.log("alive");`;
      const { status, printed } = await runScript(script, { fileBlocks: 1 });
      expect([status, printed.match(/alive|EFBIG/g)?.sort()]).toEqual([0, ["EFBIG", "alive"]]);
      expect(readFileSync(path, "utf8")).not.toMatch(/\n$/);
      logger.warn("after the torn line");
      expect(JSON.parse(linesIn(path).at(-1)!).message).toBe("after the torn line");
    },
  );
});

test("behind a chain of links, the target is made and rotated, and the links stay", () => {
  const { folder, path, errors, logger } = start({ maxBytes: 600, maxFiles: 20 });
  symlinkSync("current.jsonl", path);
  symlinkSync(join("disk", "real.jsonl"), join(folder, "current.jsonl"));
  for (const message of numbers(12)) logger.warn(message);
  const disk = join(folder, "disk");
  const count = readdirSync(disk).length;
  const names = Array.from({ length: count }, (_, age) => (age ? `real.${age}.jsonl` : "real.jsonl"));
  expect(count).toBeGreaterThan(2);
  expect(names.reverse().flatMap((name) => messagesIn(join(disk, name)))).toEqual(numbers(12));
  expect(readdirSync(folder).sort()).toEqual(["app.jsonl", "current.jsonl", "disk"]);
  expect([readlinkSync(path), errors]).toEqual(["current.jsonl", []]);
});
