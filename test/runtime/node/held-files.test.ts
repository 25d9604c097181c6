import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { holding } from "../../support/held-files.js";
import { scratchFolder } from "../../support/project.js";
import { runScript } from "./script.js";

test("a toggle is saved although its file and its lock are held for a moment", async () => {
  const folder = scratchFolder();
  const result =
    await runScript(`${holding(["openSync", "renameSync", "rmSync"], /toggles\.json(\.lock)?$/, 2)}
    const toggles = node.fileToggles(${JSON.stringify(join(folder, "toggles.json"))});
    toggles.set("beta", true);
    console.log(toggles.get("beta"));`);
  expect([result, readdirSync(folder)]).toEqual([{ status: 0, printed: "true\n" }, ["toggles.json"]]);
});

async function logWhileHeld(times: number) {
  const folder = scratchFolder();
  const { printed } = await runScript(`${holding(["renameSync"], /app\.jsonl$/, times, "EBUSY")}
    const onError = (error) => console.log(error.message);
    const output = node.jsonLinesOutput(${JSON.stringify(join(folder, "app.jsonl"))}, { maxBytes: 2000, onError });
    for (let count = 0; count < 10; count++) output({ time: 0, level: "info", message: "x".repeat(500), fields: {} });`);
  return { printed, files: readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8")) };
}

test("a log that is held loses no event, and rotates once it is released", async () => {
  const { printed, files } = await logWhileHeld(2);
  expect([printed, files.join("").trim().split("\n").length, files.length]).toEqual(["", 10, 3]);
});

test("a log that stays held stops at twice its size, and says so", async () => {
  const { printed, files } = await logWhileHeld(Infinity);
  expect(printed).toContain("held");
  expect(files.map(({ length }) => length > 2000 && length <= 4000)).toEqual([true]);
});
