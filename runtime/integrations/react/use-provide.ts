import { useCommitted, useEffectBeforePaint, useSteady } from "./live.js";
import type { Store } from "./store.js";

export function useProvideTo(store: Store, context: object): void {
  const steady = useSteady(context);
  const committed = useCommitted(steady);

  // Registered once, so that a new value does not move the provider ahead of later ones.
  useEffectBeforePaint(() => {
    const remove = store.provide(() => committed.current);
    return () => {
      remove();
      store.refresh();
    };
  }, [store, committed]);

  useEffectBeforePaint(() => store.refresh(), [store, steady]);
}
