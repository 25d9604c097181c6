/** Gives nothing where storage is blocked, full or missing: merely naming `localStorage` can throw. */
export function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window.localStorage);
  } catch {
    return undefined;
  }
}
