import { useCallback, useRef } from "react";
import type { Responder } from "../../index.js";
import { provideAt } from "../dom/index.js";
import { useCommitted, useEffectBeforePaint, type Place } from "./live.js";

const chainFrom = (responder: Responder | null | undefined): Responder[] =>
  responder ? [responder, ...chainFrom(responder.nextResponder)] : [];

/** Gives a ref whose element provides all that the scopes around it do, since a portal may have put it elsewhere. */
export function useElementTie({ store, responder }: Place): (element: object | null) => void {
  const committed = useCommitted(responder);
  const undos = useRef<(() => void)[]>([]);

  useEffectBeforePaint(() => {
    if (undos.current.length) store.refresh();
  }, [store, responder]);

  return useCallback(
    (element) => {
      for (const undo of undos.current.splice(0)) undo();
      // The outermost first, since an element's latest provider wins.
      for (let depth = element ? chainFrom(committed.current).length : 0; depth--;) {
        const provide = () => chainFrom(committed.current)[depth]?.provide?.();
        undos.current.push(provideAt(store.session, element as Node, provide));
      }
    },
    [store, committed],
  );
}
