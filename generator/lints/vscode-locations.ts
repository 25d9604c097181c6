import { distance } from "fastest-levenshtein";
import { allItems } from "../../schema/model/menu-queries.js";
import type { Model } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { closest } from "../diagnostics/suggest.js";
import type { Finding } from "./finding.js";

const LOCATIONS = `commandPalette touchBar file/newFile file/share share webview/context
  editor/title editor/title/run editor/title/context editor/title/context/share editor/content
  editor/context editor/context/copy editor/context/share editor/lineNumber/context editor/inlineCompletions/actions
  explorer/context explorer/context/share view/title view/item/context viewContainer/title
  debug/toolBar debug/callstack/context debug/variables/context debug/watch/context debug/createConfiguration
  scm/title scm/sourceControl scm/sourceControl/title scm/repository scm/inputBox scm/change/title scm/history/title
  scm/resourceState/context scm/resourceFolder/context scm/resourceGroup/context
  scm/historyItem/context scm/historyItemRef/context
  comments/commentThread/title comments/commentThread/context comments/commentThread/title/context
  comments/commentThread/comment/context comments/comment/title comments/comment/context
  notebook/toolbar notebook/kernelSource notebook/cell/title notebook/cell/execute notebook/cell/executePrimary
  interactive/toolbar interactive/cell/title testing/item/context testing/item/gutter testing/item/result
  testing/profiles/context testing/message/context testing/message/content
  terminal/context terminal/title/context timeline/title timeline/item/context extension/context
  statusBar/remoteIndicator menuBar/home menuBar/edit/copy ports/item/context issue/reporter
  diffEditor/gutter/hunk diffEditor/gutter/selection mergeEditor/result/title multiDiffEditor/resource/title`.split(
  /\s+/,
);

/** Only a near miss is reported. Any other name may be a newer location of VS Code's, or another extension's submenu. */
const MOST_SLIPS = 2;

export function misspeltLocations({ vscode, menus, submenus }: Model): Finding[] {
  const all = vscode ? [...menus.values()] : [];
  const nested = all.flatMap(allItems).flatMap((item) => (item.kind === "menu" ? item.menu : []));
  const known = new Set([...LOCATIONS, ...submenus.keys(), ...nested]);
  return all.flatMap(({ name, place }): Finding | [] => {
    const likely = known.has(name)
      ? undefined
      : closest(
          name,
          LOCATIONS.filter((location) => distance(name.toLowerCase(), location.toLowerCase()) <= MOST_SLIPS),
        );
    if (!likely) return [];
    const message = `${quote(name)} is not a known menu of VS Code, so its items may never be shown. Did you mean ${quote(likely)}?`;
    return { message, place };
  });
}
