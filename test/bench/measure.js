export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs each contender once a round, so that a slow spell hits all alike, and gives each one's medians. */
export async function inTurns(rounds, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  // The first round warms up, and is not counted.
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const sample = await run(round);
      if (round > 0) samples[name].push(sample);
    }
  }
  const medians = (list) =>
    Object.fromEntries(Object.keys(list[0]).map((key) => [key, median(list.map((each) => each[key]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, list]) => [name, medians(list)]));
}

/** A contender that times a loop. Each has a loop of its own, which the engine optimises alone. */
export const looping = (count, loop) => async () => {
  const start = performance.now();
  await loop(count);
  return { ns: ((performance.now() - start) * 1e6) / count };
};

const figure = (value, unit) => `${Number(value.toPrecision(3)).toLocaleString("en-US")} ${unit}`;

function print(work, ours, against, target) {
  console.log(`${work.padEnd(44)}${ours.padStart(11)}  ${against.padEnd(46)}${target}`);
}

const verdict = (value, limit, unit) =>
  limit ? `${value <= limit ? "met" : "MISSED"} (${limit} ${unit})` : "";

export function printRatio(work, unit, ours, peer, theirs, limit) {
  const ratio = ours / theirs;
  print(
    work,
    figure(ours, unit),
    `${ratio.toFixed(2)} × ${peer} (${figure(theirs, unit)})`,
    verdict(ratio, limit, "×"),
  );
}

export function printFigure(work, unit, ours, limit) {
  print(work, figure(ours, unit), "", verdict(ours, limit, unit));
}
