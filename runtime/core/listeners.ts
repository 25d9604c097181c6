/** A list that is replaced on each change, so that it may change while it is being walked. */
export interface Registrations<Item> {
  items: readonly Item[];
  /** Adds an item, and gives the function that takes that one registration away. */
  readonly add: (item: Item) => () => void;
}

export function registrations<Item>(): Registrations<Item> {
  const slots = new Set<readonly [Item]>();
  const update = (): void => {
    list.items = [...slots].flat() as Item[];
  };
  const list: Registrations<Item> = {
    items: [],
    add(item) {
      const slot = [item] as const;
      slots.add(slot);
      update();
      return () => {
        if (slots.delete(slot)) update();
      };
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
