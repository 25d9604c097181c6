/** Gives nothing where storage is blocked, full or missing: merely naming `localStorage` can throw. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window.localStorage);
  } catch {
    return undefined;
  }
}

/** Gives `null` for a key that holds nothing, and nothing if storage cannot be read. */
export const readStored = (key: string): string | null | undefined =>
  withStorage((storage) => storage.getItem(key));

/** Stores the text, or with none takes the key away. Says whether that worked. */
export function store(key: string, text: string | undefined): boolean {
  return !!withStorage((storage) => {
    if (text === undefined) storage.removeItem(key);
    else storage.setItem(key, text);
    return true;
  });
}

/** Calls the listener whenever another tab may have changed one of the keys. */
export function onStorageChange(isWatched: (key: string) => boolean, listener: () => unknown): () => void {
  if (typeof window === "undefined") return () => {};
  const controller = new AbortController();
  const { signal } = controller;
  // No key means that everything was cleared.
  window.addEventListener("storage", ({ key }) => (key === null || isWatched(key)) && listener(), { signal });
  // A page in the back/forward cache hears nothing.
  window.addEventListener("pageshow", ({ persisted }) => persisted && listener(), { signal });
  return () => controller.abort();
}
