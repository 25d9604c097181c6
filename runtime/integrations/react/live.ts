import {
  useEffect,
  useInsertionEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import { withManifestKeys } from "../../access/keys.js";
import { languageOf } from "../../access/language.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import { wordReasons } from "../../ground/messages/reasons.js";
import type { Reason, Responder, Session } from "../../index.js";
import { keyPlatformOf } from "../dom/index.js";
import type { Store } from "./store.js";

/** A component's place in the tree. */
export interface Place {
  readonly store: Store;
  readonly hydrateWith: Session | undefined;
  readonly responder: Responder | undefined;
  /** The provider's own. */
  readonly platform: KeyPlatform | undefined;
}

/** How the hooks of each `createHooks` call find their place, by that call's `useApp`. */
export const placeFinders: WeakMap<object, (user: string) => Place> = new WeakMap();

export function placeFinderOf(hooks: { readonly useApp: object }, caller: string): (user: string) => Place {
  const usePlace = placeFinders.get(hooks?.useApp);
  if (!usePlace) throw new TypeError(`${caller} needs the object that createHooks gave`);
  return usePlace;
}

/** Whose shortcuts to show. A server does not know the browser's system, so that counts only once hydration is over. */
export function platformAt({ store, platform }: Place): KeyPlatform | undefined {
  return (
    platform ?? (store.isAsServer() || !("document" in globalThis) ? undefined : keyPlatformOf(store.session))
  );
}

/** A hook's own context is the innermost link, so that a call's `context` is laid over it. */
export function senderAt({ responder }: Place, context: object | undefined): Responder | undefined {
  return context ? { provide: () => context, nextResponder: responder } : responder;
}

/** Compares the runtime's plain results. Parts that both share, such as bindings, are not looked into. */
function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  return typeof a === "object" && typeof b === "object" && !!a && !!b && hasSameMembers(a, b, isSameData);
}

function hasSameMembers(a: object, b: object, isSame = Object.is): boolean {
  const members = Object.entries(a);
  return (
    members.length === Object.keys(b).length &&
    members.every(([key, value]) => key in b && isSame(value, b[key as keyof object]))
  );
}

/** Reads from the session at each render and each change, and renders again only if the answer differs. */
export function useLive<Value>({ store, hydrateWith }: Place, read: (session: Session) => Value): Value {
  // Any render may write this, even one that React discards, since it is reused only when it equals the fresh answer.
  const [memo] = useState<{ value?: Value }>({});
  const settle = (value: Value): Value =>
    (memo.value = isSameData(memo.value, value) ? (memo.value as Value) : value);
  const onServer = hydrateWith ?? store.session;
  return useSyncExternalStore(
    store.subscribe,
    () => settle(read(store.session)),
    // Nor does a server know the keymap that the browser has saved.
    () => settle(store.readAsServer(() => withManifestKeys(onServer, () => read(onServer)))),
  );
}

/** As `useLive`, and also renders again when `explain` would word the answer's reasons in another way. */
export function useExplained<Value extends { readonly reasons: readonly Reason[] }>(
  place: Place,
  read: (session: Session) => Value,
): Value {
  return useLive(place, (session) => {
    const value = read(session);
    return { value, wording: wordReasons(languageOf(session), value.reasons) };
  }).value;
}

/** Holds the value of the latest committed render, from before any layout effect runs. */
export function useCommitted<Value>(value: Value): { readonly current: Value } {
  const committed = useRef(value);
  useInsertionEffect(() => {
    committed.current = value;
  });
  return committed;
}

/** Keeps the identity of an object written inline for as long as its members stay the same. */
export function useSteady(value: object): object {
  const [memo] = useState({ value });
  if (!hasSameMembers(memo.value, value)) memo.value = value;
  return memo.value;
}

/** React 18 warns of a layout effect on the server, where no effect runs. */
export function useEffectBeforePaint(effect: () => (() => void) | void, dependencies?: unknown[]): void {
  const useEitherEffect = "window" in globalThis ? useLayoutEffect : useEffect;
  useEitherEffect(effect, dependencies);
}
