// Listeners that keep causing changes would otherwise hold the event loop for ever.

/** Rounds of which each was asked for during the one before. */
const MAX_CHAIN = 100;

/** Rounds between two turns of the event loop, however they came about. */
const MAX_ROUNDS = 1000;

/** Gives the function that asks for a round of `work` in the next microtask. */
export function pacer(report: (cause: unknown) => void, work: () => void): () => void {
  let scheduled = false;
  let chain = 0;
  let rounds = 0;
  let reported = false;

  function startAfresh(): void {
    const held = rounds > MAX_ROUNDS;
    rounds = 0;
    if (held) run();
  }

  function run(): void {
    // The timer is set only after many rounds, so an ordinary app never has one.
    if (++rounds === MAX_ROUNDS / 2) setTimeout(startAfresh);
    if (rounds > MAX_ROUNDS) return;
    scheduled = false;
    if (++chain <= MAX_CHAIN) work();
    else if (!reported) {
      reported = true;
      report(new RangeError("A watch listener causes a change each time it is told of one"));
    }
    if (!scheduled) chain = 0;
  }

  return () => {
    if (!scheduled) void Promise.resolve().then(run);
    scheduled = true;
  };
}
