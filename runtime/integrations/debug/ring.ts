/** Keeps the newest items, at a constant cost for each. */
export interface Ring<Item> {
  add(item: Item): void;
  /** Oldest first. */
  list(): Item[];
  clear(): void;
}

export function createRing<Item>(option: string, size = 1000): Ring<Item> {
  if (!Number.isSafeInteger(size) || size < 0) {
    throw new RangeError(`${option} must be a whole number, 0 or more, not ${String(size)}`);
  }
  let items: Item[] = [];
  let next = 0;
  return {
    add(item) {
      if (!size) return;
      items[next] = item;
      next = (next + 1) % size;
    },
    list: () => [...items.slice(next), ...items.slice(0, next)],
    clear() {
      items = [];
      next = 0;
    },
  };
}
