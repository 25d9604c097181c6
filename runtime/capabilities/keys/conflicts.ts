import type { Host, SessionState } from "../../core/state.js";
import { pressedOn } from "../../ground/keys/platforms.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import { allKeys } from "./in-force.js";
import { identifierOf, scopesOf } from "./user-changes.js";

/** The identifier without the quotes around plain words, if it means the same that way. */
function asPeopleWriteIt(host: Host, identifier: string): string {
  const bare = identifier.replace(/"([\w.-]+)"/g, "$1");
  const found = host.resolve(bare);
  return found.ok && identifierOf(found) === identifier ? bare : identifier;
}

/** The other identifiers, and then the names of the claims, with a shortcut that is one of these, begins one, or begins with one. */
export function conflictsOf(
  session: SessionState,
  ownMeaning: string | undefined,
  keys: readonly string[],
  platform: KeyPlatform,
): string[] {
  // The space keeps `F1` from being the start of `F12`.
  const pressesIn = (key: string): string => `${pressedOn(platform, key)} `;
  const wanted = keys.map(pressesIn);
  const clashes = (taken: string): boolean =>
    wanted.some((presses) => presses.startsWith(taken) || taken.startsWith(presses));
  const others = allKeys(session, platform)
    .filter(({ meaning, key }) => meaning !== ownMeaning && clashes(pressesIn(key)))
    .map(({ meaning, identifier }) => [meaning, identifier] as const);
  const claims = scopesOf(session)
    .flatMap(({ keyClaims }) => keyClaims?.items ?? [])
    .filter((claim) => claim.keys.map(pressesIn).some(clashes));
  return [
    ...[...new Map(others).values()].map((identifier) => asPeopleWriteIt(session.host, identifier)),
    ...new Set(claims.map(({ name }) => name)),
  ];
}
