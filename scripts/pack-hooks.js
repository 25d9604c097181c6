// What npm runs before it packs the checkout, and with --after once it has.

import { GENERATOR_ENTRIES, ROOT, RUNTIME_ENTRIES } from "./entries.js";
import { addEntryFolders, removeEntryFolders } from "./entry-folders.js";

process.chdir(ROOT);

const change = process.argv.includes("--after") ? removeEntryFolders : addEntryFolders;
change([...RUNTIME_ENTRIES, ...GENERATOR_ENTRIES]);
