// A resolver that ignores `exports`, as Parcel and older Metro and Jest do, looks for a folder with the
// entry's name. These folders exist only in a tarball, so that they do not crowd the checkout.

import { readdirSync, rmdirSync, rmSync } from "node:fs";
import { posix } from "node:path";
import { declarationsOf, specifier, writeJson } from "./entries.js";

const withFolders = (entries) => entries.filter(({ name }) => name !== ".");

export function addEntryFolders(entries) {
  for (const { name, esm, cjs } of withFolders(entries)) {
    const file = `${name}/package.json`;
    writeJson(file, {
      // One of these folders is runtime/, whose source must still compile as ES modules.
      type: "module",
      main: specifier(file, cjs),
      module: specifier(file, esm),
      types: specifier(file, declarationsOf(cjs)),
    });
  }
}

export function removeEntryFolders(entries) {
  for (const { name } of withFolders(entries)) {
    rmSync(`${name}/package.json`);
    for (let folder = name; readdirSync(folder).length === 0; folder = posix.dirname(folder)) {
      rmdirSync(folder);
    }
  }
}
