import { isThenable, type Awaitable } from "../../ground/callbacks.js";
import type { Failure } from "../../index.js";

/** Works through the items until one fails. It waits only where the work gives a promise. */
export function untilFailure<Item>(
  items: readonly Item[],
  work: (item: Item) => Awaitable<Failure | undefined>,
  from = 0,
): Awaitable<Failure | undefined> {
  for (let index = from; index < items.length; index++) {
    const result = work(items[index] as Item);
    if (isThenable(result)) return result.then((failed) => failed ?? untilFailure(items, work, index + 1));
    if (result) return result;
  }
  return undefined;
}
