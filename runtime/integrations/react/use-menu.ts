import { useMemo } from "react";
import { manifestOf } from "../../access/manifest.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import { menuOf, type MenuItem, type Outcome } from "../../index.js";
import { platformAt, senderAt, useCommitted, useLive, type Place } from "./live.js";

interface Options {
  readonly context?: object | undefined;
  readonly platform?: KeyPlatform | undefined;
}

/** `perform` is not enumerable, so that the items can still be cloned and sent to another process. */
function withPerform(
  items: readonly MenuItem[],
  invoke: (identifier: string) => Promise<Outcome>,
): MenuItem[] {
  return items.map((item) => {
    if (item.type === "submenu") return { ...item, items: withPerform(item.items, invoke) };
    if (item.type !== "action") return item;
    return Object.defineProperty({ ...item }, "perform", { value: () => invoke(item.identifier) });
  });
}

export function useMenuAt(place: Place, name: string, { context, platform }: Options = {}): MenuItem[] {
  const { session } = place.store;
  const sender = senderAt(place, context);
  const exists = (): boolean => Object.hasOwn(manifestOf(session).menus ?? {}, name);
  // A misspelt name throws, but a menu that has left with its plugin must not take the whole tree down.
  const existed = useMemo(exists, [session, name]);
  const items = useLive(place, (from) =>
    existed && !exists() ? [] : menuOf(from, name, { sender, platform: platform ?? platformAt(place) }),
  );
  const committed = useCommitted(sender);
  return useMemo(
    () =>
      withPerform(items, (identifier) =>
        session.invoke(identifier, { source: "ui", sender: committed.current }),
      ),
    [items, session, committed],
  );
}
