// A user's gate answers on their way from the server to the page.

import { readSource, sourcesOf } from "../../access/gate-answers.js";
import { manifestOf } from "../../access/manifest.js";
import type { GivenPlatform } from "../../access/types.js";
import { getMember, isMembers } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";
import {
  memorySource,
  type AnySession,
  type GateSource,
  type MemorySource,
  type PermissionState,
  type ToggleSource,
} from "../../index.js";

/** What a session's gate sources say of the manifest's keys, as plain JSON. An answer that is not known is left out. */
export interface GatesSnapshot {
  /** The version of this format. */
  readonly version: 1;
  /** Whether each flag is on, by its key. */
  readonly flags: Table<boolean>;
  /** Whether the user owns each product, or how many of it, by the store's id. */
  readonly purchases: Table<boolean | number>;
  /** The user's switches, by feature id. */
  readonly toggles: Table<boolean>;
  /** The state of each permission, by its name. */
  readonly permissions: Table<PermissionState>;
  /** The session's platform, if it was given one. */
  readonly platform?: GivenPlatform;
}

/** Gate sources that answer from a snapshot. Spread them before your own to replace some. */
export interface SnapshotGates {
  /** Answers `flag` constraints from the latest snapshot. */
  readonly flags: GateSource<boolean>;
  /** Answers `purchase` constraints from the latest snapshot. */
  readonly purchases: GateSource<boolean | number>;
  /** Answers `toggle` constraints, starting from the snapshot's switches. */
  readonly toggles: ToggleSource;
  /** Answers `permissions` constraints from the latest snapshot. It cannot ask the user. */
  readonly permissions: GateSource<PermissionState>;
  /** The platform of the first snapshot, if that has one. */
  readonly platform?: GivenPlatform;
  /** Takes a newer snapshot, as after a purchase. Whatever shows a gate follows at once. */
  readonly update: (snapshot: GatesSnapshot) => void;
}

const KINDS = ["flags", "purchases", "toggles", "permissions"] as const;

type Kind = (typeof KINDS)[number];

/** Gives a user's gate answers, for `gatesFrom` in their page. Call it after `await session.ready()`. */
export function gatesSnapshot(session: AnySession): GatesSnapshot {
  const { features, products = {} } = manifestOf(session);
  const gated = Object.values(features).map(({ id, constraints = {} }) => ({ id, ...constraints }));
  const keys: Record<Kind, string[]> = {
    flags: gated.flatMap(({ flag }) => flag ?? []),
    purchases: Object.values(products).map(({ id }) => id),
    toggles: gated.flatMap(({ id, toggle }) => (toggle ? id : [])),
    permissions: gated.flatMap(({ permissions = [] }) => permissions),
  };

  function answersOf(kind: Kind): object {
    const answers = keys[kind].flatMap((key) => {
      const answer = readSource(session, kind, key);
      // JSON has no Infinity. A toggle that could not be read is off, since leaving it out would mean its default.
      if (answer === Infinity) return [[key, Number.MAX_SAFE_INTEGER] as const];
      if (answer === null && kind === "toggles") return [[key, false] as const];
      const isKnown =
        kind === "permissions"
          ? typeof answer === "string"
          : typeof answer === "boolean" || (kind === "purchases" && Number.isFinite(answer));
      return isKnown ? [[key, answer] as const] : [];
    });
    return Object.fromEntries<unknown>(answers);
  }

  const { name, version } = sourcesOf(session).platform ?? {};
  return {
    version: 1,
    ...Object.fromEntries(KINDS.map((kind) => [kind, answersOf(kind)])),
    ...(name !== undefined && { platform: { name, ...(version !== undefined && { version }) } }),
  } as GatesSnapshot;
}

/**
 * Makes gate sources of a snapshot, so that a page draws what its server would allow. The server still decides.
 *
 * @example
 * const gates = gatesFrom(await (await fetch("/gates")).json());
 * const page = createApp({ handlers, gates, remote: fetchRemote("/actions") });
 */
export function gatesFrom(snapshot: GatesSnapshot): SnapshotGates {
  const sources = Object.fromEntries(KINDS.map((kind) => [kind, memorySource()])) as Record<
    Kind,
    MemorySource<never>
  >;
  let current: Partial<GatesSnapshot> = {};

  function update(next: GatesSnapshot): void {
    const given: unknown = next;
    if (!isMembers(given) || given.version !== 1)
      throw new TypeError("Expected what gatesSnapshot gave, parsed from its JSON");
    const earlier = current;
    current = next;
    for (const kind of KINDS) {
      for (const key of Object.keys({ ...earlier[kind], ...next[kind] }))
        sources[kind].set(key, getMember<unknown>(next[kind], key) as never);
    }
  }

  update(snapshot);
  return { ...sources, ...(snapshot.platform && { platform: snapshot.platform }), update } as SnapshotGates;
}
