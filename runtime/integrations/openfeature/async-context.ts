/**
 * Gives a function that does `work` a microtask later, in the async context that is current now,
 * whatever context it is called from. Calls made before the work starts share it.
 */
export function inThisContext<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let start: () => void;
  let result: Promise<Result>;

  // A promise's callback runs in the context that attached it, and this needs nothing of Node's.
  function prepare(): void {
    result = new Promise<void>((resolve) => (start = resolve)).then(() => {
      prepare();
      return work();
    });
  }

  prepare();
  return () => {
    start();
    return result;
  };
}
