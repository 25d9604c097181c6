// Changes to package.json, in words.

import { capitalise } from "../../../schema/model/names.js";
import { plural } from "../../../templates/plural.js";
import { positionOf } from "../../diagnostics/diagnostic.js";
import { reportInto, type Problem } from "../../diagnostics/problem.js";
import type { Edit } from "../edited.js";
import type { EntryChange } from "./update.js";

const MOST_LISTED = 20;

const FAULTS = {
  added: "is missing",
  replaced: "does not match the manifest",
  moved: "stands after a keybinding that must win over it",
  removed: "is not in the manifest",
};

export function differencesOf(changes: readonly EntryChange[]): Problem[] {
  const problems: Problem[] = [];
  const report = reportInto(problems);
  for (const [index, { kind, subject, place }] of changes.slice(0, MOST_LISTED).entries()) {
    const more = index + 1 === MOST_LISTED ? changes.length - MOST_LISTED : 0;
    const rest = more > 0 ? ` There ${more > 1 ? "are" : "is"} ${plural(more, "more difference")}.` : "";
    const fix =
      kind === "added"
        ? 'Run "actions-gen build"'
        : 'Make any change that you want to keep in the manifest, run "actions-gen build"';
    report(
      "stale-output",
      place,
      `${capitalise(subject)} ${FAULTS[kind]}.${rest} ${fix} and commit the result.`,
    );
  }
  return problems;
}

export const listChanges = (changes: readonly EntryChange[]): Edit[] =>
  changes.map(({ kind, subject, place }) => ({
    kind,
    subject,
    ...(kind !== "added" && { line: positionOf(place).line }),
  }));

/** What was there is named, since it may have been written by hand. What is new is counted. */
export function describeChanges(changes: readonly EntryChange[]): string[] {
  const added = changes.filter(({ kind }) => kind === "added");
  const lost = changes.filter(({ kind }) => kind !== "added");
  const listed = added.length > MOST_LISTED - lost.length ? lost.slice(0, MOST_LISTED) : changes;
  const counts = Object.keys(FAULTS).flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind && !listed.includes(change)).length;
    const more = listed.some((change) => change.kind === kind) ? "more " : "";
    return count > 0 ? `${kind} ${count} ${more}${count > 1 ? "entries" : "entry"}` : [];
  });
  const lines = listed.map(({ kind, subject, place }) =>
    kind === "added" ? `added ${subject}` : `${kind} ${subject}, at line ${positionOf(place).line}`,
  );
  return [...lines, ...counts];
}
