// Features, from the structure of the commands' ids.

import { groupBy } from "../../group-by.js";
import { camelCase } from "../../resolve/names.js";
import type { Command } from "./commands.js";
import { createNames, nameFrom } from "./names.js";

export interface Feature {
  readonly key: string;
  readonly id: string;
  readonly actions: readonly { readonly key: string; readonly command: Command }[];
  readonly features: readonly Feature[];
}

/** A command, and the parts of its id that no feature stands for yet. */
interface Member {
  readonly command: Command;
  readonly parts: readonly string[];
}

const MOST_DEPTH = 6;

/** A top-level feature with more than this hands its larger parts to features beside it, which get files of their own. */
const CROWD = 150;
const LEAST_BESIDE = 8;

const keyFrom = (text: string, noun: string): string =>
  /^[A-Za-z][\w-]*$/.test(text) ? text : nameFrom(text, noun);

const firstPartOf = ({ parts }: Member): string => parts[0] ?? "";

const pastFirstPart = ({ command, parts }: Member): Member => ({ command, parts: parts.slice(1) });

/** The members that share a first part with enough others, by that part, and those that do not. */
function divide(
  members: readonly Member[],
  least: number,
): { groups: Map<string, Member[]>; loose: Member[] } {
  const all = [...groupBy(members, firstPartOf)].map(
    ([part, inside]) => [part, inside.map(pastFirstPart)] as const,
  );
  const groups = new Map(
    all.filter(([, inside]) => {
      const below = inside.filter(({ parts }) => parts.length > 0).length;
      // A command with a variant or two reads better as neighbours than as a feature.
      return below >= (below < inside.length && least > 1 ? Math.max(least, 3) : least);
    }),
  );
  return { groups, loose: members.filter((member) => !groups.has(firstPartOf(member))) };
}

/** A command whose id is the feature's own goes inside it, under its last part. */
function featureOf(
  key: string,
  parentId: string | undefined,
  members: readonly Member[],
  depth: number,
): Feature {
  const id = parentId === undefined ? key : `${parentId}.${key}`;
  const { groups, loose } = divide(members, depth < MOST_DEPTH ? 2 : Infinity);
  const claim = createNames(camelCase);
  const wantedBy = ({ parts, command }: Member): string =>
    keyFrom(parts.join(" ") || (command.id.split(".").at(-1) ?? ""), "command");
  const isExact = (member: Member): boolean => member.parts.join(".") === wantedBy(member);
  // Commands whose key alone gives their id claim their names first, so that they need no `id`.
  const exact = new Map(loose.filter(isExact).map((member) => [member, claim(wantedBy(member))]));
  const features = [...groups].map(([part, inside]) =>
    featureOf(claim(keyFrom(part, "group")), id, inside, depth + 1),
  );
  const actions = loose.map((member) => ({
    key: exact.get(member) ?? claim(wantedBy(member)),
    command: member.command,
  }));
  return { key, id, actions, features };
}

/** `name` is the extension's, for the commands whose ids have no dot. */
export function featuresOf(commands: Iterable<Command>, name: string): Feature[] {
  const { groups, loose } = divide(
    [...commands].map((command) => ({ command, parts: command.id.split(".") })),
    1,
  );
  if (loose.length > 0) groups.set(name, [...(groups.get(name) ?? []), ...loose]);
  const tops = [...groups].map(([part, members]) => ({
    part,
    ...divide(members, members.length > CROWD ? LEAST_BESIDE : Infinity),
  }));
  // Their keys name files, on disks that may ignore case.
  const claim = createNames((key) => camelCase(key).toLowerCase());
  const own = tops.flatMap(({ part, loose: members }) =>
    members.length > 0 ? featureOf(claim(keyFrom(part, "group")), undefined, members, 1) : [],
  );
  const beside = tops.flatMap(({ part: outer, groups: parts }) =>
    [...parts].map(([part, members]) =>
      featureOf(claim(keyFrom(part, "group"), nameFrom(`${outer} ${part}`, "group")), undefined, members, 1),
    ),
  );
  return [...own, ...beside];
}

/** In the order that an app tries their shortcuts. */
export const commandsIn = ({ actions, features }: Feature): Command[] => [
  ...actions.map(({ command }) => command),
  ...features.flatMap(commandsIn),
];
