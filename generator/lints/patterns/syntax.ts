/** A piece of a pattern in Unicode mode: an escape, a class, a named group's opening, a count or a character. */
const TOKEN = /\\[pPu]\{[^}]*\}|\\k<[^>]*>|\\.|\(\?<[^=!][^>]*>|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|./gsu;
const ESCAPE = /\\[pP]\{[^}]*\}|\\./gsu;
const LAST_SAMPLED = 0x1ffff;

const isProperty = (token: string): boolean => /^\\[pP]/.test(token);

function testerOf(property: string): (codePoint: number) => boolean {
  const expression = new RegExp(property, "u");
  return (codePoint) => expression.test(String.fromCodePoint(codePoint));
}

function firstBeyondAscii(property: string): number[] {
  const matches = testerOf(property);
  for (let codePoint = 128; codePoint <= LAST_SAMPLED; codePoint++)
    if (matches(codePoint)) return [codePoint];
  return [];
}

function rangesOf(codePoints: readonly number[]): string {
  const has = new Set(codePoints);
  return codePoints
    .map((codePoint) => {
      const escape = `\\u{${codePoint.toString(16)}}`;
      return `${has.has(codePoint - 1) ? "" : `${escape}-`}${has.has(codePoint + 1) ? "" : escape}`;
    })
    .join("");
}

/** The detector takes `\p{L}` to overlap with everything, so each property becomes a sample of its characters. */
function withoutProperties(pattern: string): string {
  const properties = [...new Set(pattern.match(ESCAPE))].filter(isProperty);
  const samples = [...new Set([...Array(128).keys(), ...properties.flatMap(firstBeyondAscii)])].sort(
    (a, b) => a - b,
  );
  const expand = (escape: string): string =>
    isProperty(escape) ? rangesOf(samples.filter(testerOf(escape))) : escape;
  return pattern.replace(TOKEN, (token) =>
    isProperty(token) ? `[${expand(token)}]` : token.replace(ESCAPE, expand),
  );
}

function withoutGroupNames(pattern: string): string {
  const captures = [...pattern.matchAll(TOKEN)]
    .filter(({ 0: token, index }) => (token === "(" ? pattern[index + 1] !== "?" : token.startsWith("(")))
    .map(([token]) => token);
  return pattern.replace(TOKEN, (token) => {
    if (token.startsWith("\\k")) return `\\${captures.indexOf(`(?${token.slice(2)}`) + 1}`;
    return token.startsWith("(") ? "(" : token;
  });
}

/** A group that repeats MANY_ROUNDS times around a count as wide as WIDE_RANGE can split a text in too many ways to try. */
const MANY_ROUNDS = 5;
const WIDE_RANGE = 16;

/**
 * Rewrites a wide count inside a repeated group as `{n,}`, since the detector would spend all its steps
 * counting through it.
 */
function withoutNestedBounds(pattern: string): string {
  const tokens = [...(pattern.match(TOKEN) ?? [])];
  const rounds: number[] = [];
  for (let index = tokens.length; index--;) {
    const token = tokens[index] ?? "";
    const { least, most } = boundsOf(token.startsWith("{") ? token : "");
    if (token === ")")
      rounds.push(/^[*+{]/.test(tokens[index + 1] ?? "") ? boundsOf(tokens[index + 1] ?? "").most : 1);
    else if (token.startsWith("(")) rounds.pop();
    else if (most - least >= WIDE_RANGE && rounds.some((count) => count >= MANY_ROUNDS))
      tokens[index] = `{${least},}`;
  }
  return tokens.join("");
}

/** The same pattern, as far as its speed goes, in the syntax that the detector reads. */
export const simplified = (pattern: string): string =>
  withoutNestedBounds(withoutProperties(withoutGroupNames(pattern)));

/** Each group that has a quantifier other than `?`, made to match at least once. */
export function repeatedGroups(pattern: string): string[] {
  const tokens = pattern.match(TOKEN) ?? [];
  const starts: number[] = [];
  return tokens.flatMap((token, index) => {
    if (token.startsWith("(")) starts.push(index);
    if (token !== ")") return [];
    const group = tokens.slice(starts.pop(), index + 1).join("");
    const quantifier = tokens[index + 1] ?? "";
    return /^[*+{]/.test(quantifier) ? group + quantifier.replace("*", "+").replace("{0,", "{1,") : [];
  });
}

const isEndless = (token: string): boolean => /^(?:[*+]|\{\d+,\})$/.test(token);

/** How many endless repeats there are. The search for a match's start is one, unless the pattern is anchored. */
export function countRepeats(pattern: string): number {
  return (pattern.match(TOKEN) ?? []).filter(isEndless).length + (pattern.startsWith("^") ? 0 : 1);
}

/** The beginnings of the pattern that end, outside any group, with an endless repeat or a group. */
export function beginnings(pattern: string): string[] {
  let depth = 0;
  return [...pattern.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    if (token.startsWith("(")) depth++;
    if (token === ")") depth--;
    return !depth && (token === ")" || isEndless(token)) ? pattern.slice(0, index + token.length) : [];
  });
}

/** How often a quantified part, such as `a{2,5}?`, must and may match. */
export function boundsOf(source: string): { least: number; most: number } {
  const [, sign, least = "0", comma, most] = /(?:([*+?])|\{(\d+)(,)?(\d+)?\})\??$/.exec(source) ?? [];
  if (sign) return { least: sign === "+" ? 1 : 0, most: sign === "?" ? 1 : Infinity };
  return { least: Number(least), most: Number(comma ? (most ?? Infinity) : least) };
}
