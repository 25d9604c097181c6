import { loadPackage } from "../../packages.js";
import { beginnings, countRepeats, repeatedGroups, simplified } from "./syntax.js";
import { degreeOf, HIGHEST_DEGREE, readTrail } from "./trails.js";

/** Everyday patterns, such as most for email addresses, are quadratic. */
export const SLOW_DEGREE = 3;

/** Work is counted in steps and never timed, so that every machine gives the same warnings. */
const GLANCE = 200;
const SEARCH = 1000;
const MAX_PARTS = 12;

interface Found {
  readonly degree: number;
  readonly ambiguous: boolean;
  readonly finished: boolean;
}

function search(pattern: string, maxSteps: number): Found {
  // Loaded here, since `build` never needs it and most manifests have no pattern.
  const { isSafePattern } = loadPackage("redos-detector");
  try {
    // Its own verdict would condemn any quadratic pattern, so the trails that it finds are judged instead.
    const { trails, error, safe } = isSafePattern(pattern, { unicode: true, maxSteps, maxScore: Infinity });
    return { degree: degreeOf(trails.map(readTrail)), ambiguous: !safe, finished: error !== "hitMaxSteps" };
  } catch {
    // The detector does not read every pattern that the engine does, and advice must not end a check.
    return { degree: 1, ambiguous: false, finished: true };
  }
}

/** The power of a text's length that matching can take, as far as found; `Infinity` stands for exponential. */
export function growthOf(written: string): number {
  const pattern = simplified(written);
  const glance = search(pattern, GLANCE);
  if (!glance.ambiguous || glance.degree === Infinity) return glance.degree;

  // The detector starts at the end, and may spend all of its steps there, so parts are searched too.
  const groups = repeatedGroups(pattern).slice(0, MAX_PARTS);
  const inGroups = Math.max(glance.degree, ...groups.map((group) => search(`^${group}$`, GLANCE).degree));
  if (glance.finished || inGroups === Infinity) return inGroups;
  const whole = search(pattern, SEARCH);
  const degree = Math.max(inGroups, whole.degree);
  if (whole.finished) return degree;
  const isSlow =
    degree >= SLOW_DEGREE ||
    beginnings(pattern)
      .filter((beginning) => countRepeats(beginning) >= SLOW_DEGREE)
      .slice(0, MAX_PARTS)
      .some((beginning) => search(`${beginning}$`, SEARCH).degree >= SLOW_DEGREE);
  // What was left unsearched may be worse, and a length that is called safe must be so.
  return isSlow ? Math.max(degree, SLOW_DEGREE, Math.min(countRepeats(pattern), HIGHEST_DEGREE)) : degree;
}
