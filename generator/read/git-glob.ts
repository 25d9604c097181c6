import { join } from "node:path";
import picomatch from "picomatch";
import { byCodeUnits } from "../../schema/model/names.js";

/** Files and folders that may come from several places. */
export interface Tree {
  /** Follows every link on the way. */
  readonly realPath: (path: string) => string;
  readonly isFile: (real: string) => boolean;
  /** Nothing, for what is not a folder. */
  readonly namesIn: (real: string) => readonly string[];
}

/** Makes a test of whether a match could lie inside a folder. It errs towards yes. */
function folderTest(glob: string): (names: readonly string[]) => boolean {
  const parts = glob.split("/");
  // A slash inside a group makes the parts after it unclear.
  const open = parts.findIndex((part) => part.includes("**") || /[{(][^})]*$/.test(part));
  const tests = parts.slice(0, open < 0 ? -1 : open).map((part) => picomatch(part || "*"));
  const takesDots = /(^|[/{(,|])\./.test(glob);
  return (names) => {
    const name = names.at(-1) ?? "";
    return tests[names.length - 1]?.(name) ?? (open >= 0 && (takesDots || !name.startsWith(".")));
  };
}

/** The paths under `start` that match, as a glob on the disk would find them: through links, but not round in a circle. */
export function matchGlob(tree: Tree, start: string, glob: string, skipsPackages: boolean): string[] {
  const [matches, mayHoldMatch] = [picomatch(glob), folderTest(glob)];

  function search(folder: string, way: readonly string[], above: readonly string[]): string[] {
    return tree.namesIn(folder).flatMap((name) => {
      const names = [...way, name];
      const isMatch = matches(names.join("/"));
      const isWorthEntering = mayHoldMatch(names) && !(skipsPackages && name === "node_modules");
      if (!isMatch && !isWorthEntering) return [];
      const real = tree.realPath(join(folder, name));
      if (tree.isFile(real)) return isMatch ? names.join("/") : [];
      return isWorthEntering && !above.includes(real) ? search(real, names, [...above, real]) : [];
    });
  }

  const real = tree.realPath(start);
  return search(real, [], [real])
    .sort(byCodeUnits)
    .map((name) => join(start, name));
}
