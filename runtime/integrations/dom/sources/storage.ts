/** Gives nothing where storage is blocked, full or missing: merely naming `localStorage` can throw. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window.localStorage);
  } catch {
    return undefined;
  }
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
