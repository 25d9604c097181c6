import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { searchActions } from "actions-gen/ui";
import { seeded, toYaml } from "./manifests.js";
import { inTurns, looping, printRatio } from "./measure.js";
import { loadGenerated } from "./workspace.js";

const require = createRequire(new URL("peers/", import.meta.url));

const ROUNDS = 15;
const TITLES = 8;
const LONGEST_QUERY = 16;

/** What the search box holds after each key, as someone types the start of some of the titles. */
function keystrokesFor(rows) {
  const random = seeded(1);
  return Array.from({ length: TITLES }, () => rows[random(rows.length)].title.toLowerCase()).flatMap(
    (title) => Array.from(title.slice(0, LONGEST_QUERY), (_, index) => title.slice(0, index + 1)),
  );
}

/** Ours validates every action and builds its rows. The peers only score and sort titles that are given to them. */
export async function benchSearching({ manifest }) {
  const { defaultFilter } = require("cmdk");
  const fuzzysort = require("fuzzysort");
  const generated = await loadGenerated(toYaml(manifest));
  const handlers = Object.fromEntries(Object.keys(generated.actionsById).map((id) => [id, () => {}]));
  const app = generated.createApp({ handlers });
  const rows = searchActions(app, "");
  const queries = keystrokesFor(rows);
  const prepared = rows.map(({ title }) => fuzzysort.prepare(title));

  const typing = (search) =>
    looping(queries.length, () => {
      for (const query of queries) assert.ok(search(query).length > 0);
    });
  const { ours, cmdk, fuzzy } = await inTurns(ROUNDS, {
    ours: typing((query) => searchActions(app, query)),
    cmdk: typing((query) =>
      rows
        .map((row) => ({ row, score: defaultFilter(row.title, query) }))
        .filter(({ score }) => score > 0)
        .sort((a, b) => b.score - a.score),
    ),
    fuzzy: typing((query) => fuzzysort.go(query, prepared)),
  });
  const work = `A keystroke over ${rows.length} commands`;
  printRatio(work, "ms", ours.ns / 1e6, "cmdk's scorer", cmdk.ns / 1e6, 1);
  printRatio(work, "ms", ours.ns / 1e6, "fuzzysort", fuzzy.ns / 1e6);
}
