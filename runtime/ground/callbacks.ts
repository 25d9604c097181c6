/** A list that is replaced on each change, so that it may change while it is being walked. */
export interface Registrations<Item> {
  items: readonly Item[];
  /** Adds an item, and gives the function that takes that one registration away. */
  readonly add: (item: Item) => () => void;
}

export function registrations<Item>(): Registrations<Item> {
  const slots = new Map<unknown, Item>();
  const list: Registrations<Item> = {
    items: [],
    add(item) {
      const remove = (): void => {
        if (slots.delete(remove)) list.items = [...slots.values()];
      };
      list.items = [...slots.set(remove, item).values()];
      return remove;
    },
  };
  return list;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Runs the app's code so that a throw or a rejection is reported and goes no further. */
export function shielded<Result>(work: () => Result, report: (error: unknown) => void): Result | undefined {
  try {
    const result = work();
    if (isThenable(result)) result.then(undefined, report);
    return result;
  } catch (error) {
    report(error);
    return undefined;
  }
}

export type Awaitable<Value> = Value | PromiseLike<Value>;
