// VS Code sorts a menu by group, number and title, so the written order has to be put into those.

import { sectionsOf } from "../../../schema/model/menu-queries.js";
import type { MenuItem } from "../../../schema/model/model.js";
import { compareGroups, compareNames, isPlacedByEditor, isSharedGroup } from "../menu-rules.js";

/** A name that sorts after `previous`, and before `next` if one is at hand. */
function nameBetween(previous: string | undefined, next: string | undefined, position: string): string {
  const isAfter = (name: string): boolean => previous === undefined || compareGroups(previous, name) < 0;
  const fits = (name: string): boolean =>
    isAfter(name) && (next === undefined || compareGroups(name, next) < 0);
  const [usual, derived] = [`${position}_actions`, `${previous ?? 0}_${position}`];
  return [usual, derived, `_${position}`].find(fits) ?? (isAfter(usual) ? usual : derived);
}

/** The number for each item of a section, which stays as written unless a title would break a tie the wrong way. */
function numbersOf(
  section: readonly MenuItem[],
  titleOf: (item: MenuItem) => string | undefined,
): (number | undefined)[] {
  const written = section.map(({ group }) => group?.order);
  const titles = section.map(titleOf);
  const isMisplaced = (title: string | undefined, index: number): boolean => {
    const previous = titles[index - 1];
    const isTie = (written[index] ?? 0) === (written[index - 1] ?? 0);
    return isTie && title !== undefined && previous !== undefined && compareNames(previous, title) > 0;
  };
  const ties = new Set(
    titles.flatMap((title, index) => (isMisplaced(title, index) ? (written[index] ?? 0) : [])),
  );
  if (ties.size === 0) return written;
  if (written.every((order) => order === undefined)) return written.map((_, index) => index + 1);
  const orders = written.map((order) => order ?? 0);
  return orders.map((order, index) => {
    if (!ties.has(order)) return written[index];
    const [first, end] = [orders.indexOf(order), orders.lastIndexOf(order) + 1];
    const step = 10 ** Math.floor(Math.log10(Math.min((orders[end] ?? Infinity) - order, 1) / (end - first)));
    return Number((order + (index - first) * step).toPrecision(15));
  });
}

/** The `group` of each item. `titleOf` gives nothing for a title that is not known. */
export function groupsOf(
  items: readonly MenuItem[],
  titleOf: (item: MenuItem) => string | undefined,
): Map<MenuItem, string | undefined> {
  const sections = sectionsOf(items);
  const names = sections.map(([first]) => first?.group?.name || undefined);
  const groups = new Map<MenuItem, string | undefined>();
  let previous: string | undefined;
  for (const [index, section] of sections.entries()) {
    const numbers = numbersOf(section, titleOf);
    let name = names[index];
    const isEarly = (group: string): boolean => previous !== undefined && compareGroups(previous, group) >= 0;
    if (name === undefined) {
      // Items with no group come last, and cannot have numbers.
      const needsName = index < sections.length - 1 || numbers.some((order) => order !== undefined);
      const next = names.slice(index).find((later) => later !== undefined && !isPlacedByEditor(later));
      const position = String(index + 1).padStart(String(sections.length).length, "0");
      if (needsName) name = nameBetween(previous, next, position);
    } else if (isEarly(name) && !isPlacedByEditor(name) && !isSharedGroup(name)) {
      name = `${previous}_${name}`;
    }
    if (name !== undefined && !isPlacedByEditor(name) && !isEarly(name)) previous = name;
    for (const [at, item] of section.entries())
      groups.set(item, numbers[at] === undefined ? name : `${name}@${numbers[at]}`);
  }
  return groups;
}
