// A trail is two ways through a pattern that read the same text. Where they part and meet again, a
// match that fails later is tried twice; how often that can happen tells how the time grows.

import type { RedosDetectorTrail, RedosDetectorTrailEntrySide } from "redos-detector";
import { boundsOf } from "./syntax.js";

interface Loop {
  readonly id: string;
  readonly least: number;
  readonly most: number;
  readonly iteration: number;
}

/** Where one of a trail's two ways is in the pattern, as it reads a character. */
interface Position {
  readonly offset: number;
  /** Outermost first. */
  readonly loops: readonly Loop[];
}

type Step = readonly [Position, Position];

export type Trail = readonly Step[];

/** A repeat that may match this often is as bad as an endless one. */
const LONG = 400;
/** From this degree on, polynomial time is as bad as exponential time. */
export const HIGHEST_DEGREE = 8;
/** A loop with no more rounds than this stays quick, even if each round can match in two ways. */
const FEW_ROUNDS = 16;

function positionOf({ node, quantifierIterations }: RedosDetectorTrailEntrySide): Position {
  const loops = quantifierIterations.map(({ node: { start, end, source }, iteration }) => ({
    id: `${start.offset}-${end.offset}`,
    ...boundsOf(source),
    iteration,
  }));
  return { offset: node.start.offset, loops };
}

export const readTrail = ({ trail }: RedosDetectorTrail): Trail =>
  trail.map(({ a, b }) => [positionOf(a), positionOf(b)]);

const isLong = ({ most }: Loop): boolean => most >= LONG;

/** A key that is equal for positions from which the same text can match, ignoring the loops outside `depth`. */
function stateOf({ offset, loops }: Position, depth: number): string {
  const counts = loops
    .slice(depth)
    .map((loop) => (isLong(loop) ? Math.min(loop.iteration + 1, loop.least) : loop.iteration));
  return [offset, ...counts].join();
}

const isTogether = ([a, b]: Step, depth: number): boolean => stateOf(a, depth) === stateOf(b, depth);

/** The depth of the loop that began a new round between two positions, or -1. */
function loopTurned(from: Position, to: Position): number {
  return to.loops.findIndex(
    ({ id, iteration }, depth) => id === from.loops[depth]?.id && iteration !== from.loops[depth].iteration,
  );
}

/** The degree that the loop at `depth` has if the ways, together at `start`, part and meet again inside it. */
function degreeOfLoop(trail: Trail, start: number, depth: number, { id, most }: Loop): number {
  let parted = false;
  let roundsSlide = false;
  for (let index = start + 1; ; index++) {
    const [before, step] = [trail[index - 1], trail[index]];
    if (!before || !step?.every(({ loops }) => loops[depth]?.id === id)) return 1;
    const turns = [loopTurned(before[0], step[0]), loopTurned(before[1], step[1])];
    if (turns.some((turned) => turned >= 0 && turned < depth)) return 1;
    const together = isTogether(step, depth + 1);
    parted ||= !together || turns[0] !== turns[1];
    roundsSlide ||=
      turns.filter((turned) => turned === depth).length === 1 &&
      [...before, ...step].some(({ loops }) => loops.slice(depth + 1).some(isLong));
    if (!together) continue;
    if (!parted) return 1;
    if (most > (roundsSlide ? HIGHEST_DEGREE : FEW_ROUNDS)) return Infinity;
    return roundsSlide ? most : 1;
  }
}

/**
 * Whether a way begins after an empty round of a long loop, in a repeat that may be empty too. That
 * is the form of `(a*|b)*`, where the detector reports the empty rounds and little else.
 */
function beginsInEmptyRepeats([first]: Trail): boolean {
  return !!first?.some(({ loops: [outer, ...inner] }) => {
    return outer?.iteration && isLong(outer) && inner.some((loop) => isLong(loop) && !loop.least);
  });
}

function degreeInsideLoops(trail: Trail): number {
  if (beginsInEmptyRepeats(trail)) return Infinity;
  const degrees = trail.flatMap((step, index) =>
    step[0].loops.map((loop, depth) =>
      isTogether(step, depth + 1) ? degreeOfLoop(trail, index, depth, loop) : 1,
    ),
  );
  return Math.max(1, ...degrees);
}

/** Pairs of long loops between which text can slide: one way lingers in the first, and the other in the second. */
function slidesOf(trail: Trail): [from: string, to: string][] {
  const slides: [string, string][] = [];
  let parting: Step | undefined;
  for (const [index, step] of trail.entries()) {
    if (!isTogether(step, 0)) {
      parting ??= step;
      continue;
    }
    for (const [behind, ahead] of [
      [0, 1],
      [1, 0],
    ] as const) {
      const from = parting?.[behind].loops.find(isLong)?.id;
      const to = trail[index - 1]?.[ahead].loops.find(isLong)?.id;
      if (from && to && to === step[0].loops.find(isLong)?.id && parseInt(from) < parseInt(to)) {
        slides.push([from, to]);
      }
    }
    parting = undefined;
  }
  return slides;
}

/** The most loops in a row that text can slide through. */
function degreeAcrossLoops(trails: readonly Trail[]): number {
  const lengths = new Map<string, number>();
  for (const [from, to] of trails.flatMap(slidesOf).sort(([a], [b]) => parseInt(a) - parseInt(b))) {
    lengths.set(to, Math.max(lengths.get(to) ?? 1, (lengths.get(from) ?? 1) + 1));
  }
  return Math.min(Math.max(1, ...lengths.values()), HIGHEST_DEGREE);
}

/** The highest power of a text's length that the trails show; `Infinity` stands for exponential. */
export function degreeOf(trails: readonly Trail[]): number {
  return Math.max(degreeAcrossLoops(trails), ...trails.map(degreeInsideLoops));
}
