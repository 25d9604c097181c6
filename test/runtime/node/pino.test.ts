import { pinoOutput } from "actions-gen/node";
import { pino } from "pino";
import { expect, test } from "vitest";
import { startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate("features: { notes: { actions: { open: } } }");

async function linesOf(work: (logger: any) => void, level = "debug") {
  const lines: string[] = [];
  const logger = pino({ level, base: { service: "api" } }, { write: (line) => lines.push(line) });
  const { app } = startApp(generated, {
    logging: { production: { level: "debug", outputs: [pinoOutput(logger)] } },
    handlers: { "notes.open": ({ logs }: any) => work(logs.production) },
  });
  await app.invoke("notes.open");
  return lines;
}

test("an event becomes a pino line with its context, and no key twice", async () => {
  const [line] = await linesOf((logger) => logger.warn("100%s of\nit", { level: "mine", msg: "mine" }));
  expect(JSON.parse(line)).toEqual({
    level: 40,
    time: expect.any(Number),
    service: "api",
    msg: "100%s of\nit",
    channel: "production",
    topic: "notes.open",
    fields: { level: "mine", msg: "mine" },
    session: "main",
    activity: "notes.open",
    trail: [],
    source: "app",
    userInitiated: true,
  });
  expect(line).toBe(`${JSON.stringify(JSON.parse(line))}\n`);
});

test("levels map to pino's, whose own level still applies", async () => {
  const lines = await linesOf((logger) => {
    for (const level of ["error", "warn", "info", "debug"]) logger[level](level);
  }, "info");
  expect(lines.map((line) => JSON.parse(line).level)).toEqual([50, 40, 30]);
});
