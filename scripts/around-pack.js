// What npm runs before it packs the checkout, and with --after once it has.

import { GENERATOR_ENTRIES, ROOT, RUNTIME_ENTRIES } from "./entries.js";
import { addSignposts, removeSignposts } from "./signposts.js";

process.chdir(ROOT);

const change = process.argv.includes("--after") ? removeSignposts : addSignposts;
change([...RUNTIME_ENTRIES, ...GENERATOR_ENTRIES]);
