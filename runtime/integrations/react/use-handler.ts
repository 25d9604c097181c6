import { isMembers, type Members } from "../../ground/shapes/objects.js";
import { handle, type Binding } from "../../index.js";
import { useCommitted, useEffectBeforePaint } from "./live.js";
import { registerByRank, useRank } from "./nesting-order.js";
import type { Store } from "./store.js";

type Part = (call: unknown) => unknown;

/** `handle`, without the types that the hook has checked already. */
const supply = handle as (session: Store["session"], action: Binding, handler: unknown) => () => void;

const PARTS = ["validate", "perform", "delegate", "initial"];

/** A handler in its long form. A lazy one stands where its function would. */
function partsOf(handler: unknown): Members {
  return isMembers(handler) && !handler.load ? handler : { perform: handler };
}

const choicesOf = ({ choices }: Members): Members => (isMembers(choices) ? choices : {});

/** The named members of an object, each function among them calling what stands in its place at the time. */
function following(names: readonly string[], latest: () => Members): Members {
  return Object.fromEntries(
    names.map((name) => {
      const member = latest()[name];
      const follow: Part = (call) => (latest()[name] as Part | undefined)?.(call);
      return [name, typeof member === "function" ? follow : member];
    }),
  );
}

export function useHandlerIn(store: Store, action: Binding, handler: unknown): void {
  const parts = partsOf(handler);
  const committed = useCommitted(parts);
  const rank = useRank();
  const outline = JSON.stringify([PARTS.map((name) => typeof parts[name]), Object.keys(choicesOf(parts))]);

  // Registered again only when the handler gains or loses a member, so that a render does not move the handler
  // ahead of later ones.
  useEffectBeforePaint(() => {
    const latestChoices = (): Members => choicesOf(committed.current);
    const fields = Object.keys(latestChoices());
    const steady = following(PARTS, () => committed.current);
    const asOnServer = action.late && { state: "inactive" };
    const supplied = {
      ...steady,
      ...(fields.length > 0 && { choices: following(fields, latestChoices) }),
      validate: (call: unknown) =>
        store.isAsServer() ? asOnServer : (steady.validate as Part | undefined)?.(call),
    };
    const remove = registerByRank(store.session, action, rank, () => supply(store.session, action, supplied));
    store.refresh();
    return () => {
      remove();
      store.refresh();
    };
  }, [store, action, committed, rank, outline]);

  // These two are asked while drawing, and a new closure may answer differently.
  useEffectBeforePaint(() => store.refresh(), [store, parts.validate, parts.delegate]);
}
