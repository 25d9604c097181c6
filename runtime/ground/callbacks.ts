/** A list that is replaced on each change, so that it may change while it is being walked. */
export class Registrations<Item> {
  readonly #slots = new Map<unknown, Item>();
  /** Listed when next asked for, so that many changes in a row take linear time. */
  #listed: Item[] | undefined;

  get items(): readonly Item[] {
    return (this.#listed ??= [...this.#slots.values()]);
  }

  /** Adds an item, and gives the function that takes that one registration away. */
  add(item: Item): () => void {
    const remove = (): void => {
      this.#slots.delete(remove);
      this.#listed = undefined;
    };
    this.#slots.set(remove, item);
    this.#listed = undefined;
    return remove;
  }
}

export const registrations = <Item>(): Registrations<Item> => new Registrations();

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

/** Gives nothing in place of what the app's code throws, where the error has no use. */
export function quietly<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Uses an answer at once, or when it comes if it is a promise. */
export function whenKnown<Answer, Result>(
  answer: Awaitable<Answer>,
  use: (answer: Answer) => Awaitable<Result>,
): Awaitable<Result> {
  return isThenable(answer) ? Promise.resolve(answer).then(use) : use(answer);
}

/** A value, or a promise of one. */
export type Awaitable<Value> = Value | PromiseLike<Value>;

/** Refuses a promise where an answer is needed at once. */
export function synchronous<Value>(answer: Value, giver: string): Value {
  if (!isThenable(answer)) return answer;
  // The error below is the one to log, and a rejection must not go unhandled.
  answer.then(undefined, () => {});
  throw new TypeError(`${giver} must be synchronous`);
}
