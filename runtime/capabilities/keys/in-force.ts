// The keys that are in force: the manifest's, with the user's changes laid over them.

import type { Host, SessionState } from "../../core/state.js";
import { shielded } from "../../ground/callbacks.js";
import { declaredKeys, pressedOn, turnOf } from "../../ground/keys/platforms.js";
import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";
import { holds } from "../../ground/manifest/registry.js";
import type { Members } from "../../ground/shapes/objects.js";
import { meaningOf } from "./same-call.js";
import { identifierOf, scopesOf, type BoundKey, type Target } from "./user-changes.js";

export function manifestKeys(
  host: Host,
  action: Binding,
  declared: ReturnType<typeof declaredKeys>,
): BoundKey[] {
  return declared.map(({ key, input, when, priority, whileTyping, repeat }) => ({
    key,
    action,
    identifier: identifierOf({ action, input }),
    meaning: meaningOf(host, { action, input }),
    when,
    priority,
    whileTyping,
    repeat,
  }));
}

function keysOf(session: SessionState, target: Target, platform: KeyPlatform | undefined): BoundKey[] {
  const { host } = session;
  const changes = scopesOf(session).flatMap(({ keyChanges }) => (keyChanges?.size ? [keyChanges] : []));
  const declared = manifestKeys(host, target.action, declaredKeys(target.action, platform));
  // Most actions have no keys, and a list of them all need not check each one's input.
  if (!changes.length && !declared.length) return [];
  const meaning = meaningOf(host, target);
  const change = changes.find((byMeaning) => byMeaning.has(meaning))?.get(meaning);
  return change ? change.boundOn(platform) : declared.filter((bound) => bound.meaning === meaning);
}

/** One target's keys, in the order to show them. Given a context, it leaves out those that would do nothing there. */
export function keysShown(
  session: SessionState,
  target: Target,
  platform: KeyPlatform | undefined,
  context?: () => Members | undefined,
): BoundKey[] {
  return keysOf(session, target, platform).filter(
    (bound) =>
      (!context || applies(session, bound, context)) &&
      (bound.added || !session.host.plugins?.isShadowed(session, bound, platform, context)),
  );
}

/** Every key, in the order to try them: those that the user added, latest first, and then the manifest's. */
export function allKeys(session: SessionState, platform: KeyPlatform | undefined): BoundKey[] {
  const { host } = session;
  const changed = new Map<string, BoundKey[]>();
  for (const { keyChanges = [] } of scopesOf(session)) {
    for (const [meaning, change] of [...keyChanges].reverse())
      if (!changed.has(meaning)) changed.set(meaning, change.boundOn(platform));
  }
  const isKept = ({ meaning, key }: BoundKey): boolean =>
    changed.get(meaning)?.some((other) => pressedOn(platform, other.key) === pressedOn(platform, key)) ??
    true;
  const declared = Object.values(host.registry.actions)
    .flatMap((action) =>
      manifestKeys(
        host,
        action,
        declaredKeys(action, platform).sort((a, b) => turnOf(a) - turnOf(b)),
      ),
    )
    .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
  const kept = declared.filter(isKept);
  return [
    ...[...changed.values()].flat().filter(({ added }) => added),
    ...(host.plugins?.orderKeys(kept, platform) ?? kept),
  ];
}

/** Whether a key's condition holds. If a provider threw, there is no context, and no condition holds. */
export function applies(
  session: SessionState,
  { when }: BoundKey,
  context: () => Members | undefined,
): boolean {
  if (!when) return true;
  const values = context();
  const { host } = session;
  const report = (cause: unknown): void => host.report(cause, { session, context: values });
  return !!values && !!shielded(() => holds(host.registry, when, values), report);
}

export const spellingsOf = (keys: readonly BoundKey[]): string[] => [...new Set(keys.map(({ key }) => key))];

/** The shortcut to show beside an identifier in this context, as a manifest spells it. */
export function shortcutShown(
  session: SessionState,
  target: Target,
  platform: KeyPlatform | undefined,
  context: Members | undefined,
): string | undefined {
  // Most items of a large menu have no keys, so those return before any list is built.
  const { keys, keyBindings } = target.action;
  if (!keys && !keyBindings && !scopesOf(session).some(({ keyChanges }) => keyChanges?.size))
    return undefined;
  return keysShown(session, target, platform, () => context)[0]?.key;
}
