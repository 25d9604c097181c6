import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { connect } from "../runtime/mcp/connect.js";
import { startApp } from "../support/apps.js";
import { CORPUS, generate } from "../support/project.js";

test("every GitHub operation can be a tool, whose schema strict ajv reads as the runtime does", async () => {
  const manifest = parse(readFileSync(join(CORPUS, "github.yaml"), "utf8"));
  const ids = new Map<string, string>();
  for (const [feature, { actions }] of Object.entries<any>(manifest.features)) {
    for (const [key, action] of Object.entries<any>(actions)) {
      // Some ids are longer than a tool's name may be.
      action.tool = { name: `tool_${ids.size}` };
      ids.set(action.tool.name, action.id ?? `${feature}.${key}`);
    }
  }
  const { app } = startApp(await generate(JSON.stringify(manifest)));
  const { tools } = await (await connect(app)).client.listTools();
  expect(tools).toHaveLength(1234);

  const ajv = new Ajv2020({ strict: true });
  const input = { owner: "a", repo: "b" };
  const byAjv = tools.filter(({ inputSchema }) => ajv.validate(inputSchema, input));
  const outcomes = await Promise.all(tools.map(({ name }) => app.invoke(ids.get(name), { input })));
  expect(byAjv).toEqual(tools.filter((_, index) => outcomes[index].ok));
  expect(byAjv.length).toBeGreaterThan(50);
});
