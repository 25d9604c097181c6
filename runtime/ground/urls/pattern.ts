import type { Segment } from "../manifest/binding.js";
import { decode } from "./address.js";
import { CAPTURE, capturesOf, kindOf } from "./segments.js";

/** `optional` names the captures that were written as `:name?`. */
export type ParsedPattern =
  { readonly path: Segment[]; readonly optional: string[] } | { readonly problem: string };

const CAPTURE_SYNTAX = /:([\p{L}_][\p{L}\p{N}_]*)|\$\(([^()]+)\)/gu;

const LISTS_QUERY =
  "has a ? or #; fields that are not in the path are read from the query without being listed";

function parseSegment(text: string): Segment | { problem: string } {
  if (!text) return { problem: "has an empty segment" };
  if (text === "*" || text === "**") return text;
  const parts: string[] = [];
  let at = 0;
  for (const found of text.matchAll(CAPTURE_SYNTAX)) {
    parts.push(text.slice(at, found.index), found[1] ?? found[2] ?? "");
    at = found.index + found[0].length;
  }
  parts.push(text.slice(at));

  const [before, name, after = ""] = parts;
  if (name && /[+*]$/.test(name)) return { problem: `cannot capture a field whose name ends in + or *` };
  if (parts.length === 3 && !before && ["", "+", "*"].includes(after)) return `:${name}${after}`;
  for (let index = 0; index < parts.length; index += 2) {
    const piece = parts[index] ?? "";
    const isLast = index === parts.length - 1;
    if (piece.includes("*") || (piece === "+" && isLast && index > 0)) {
      return {
        problem: `mixes * or + with other text in "${text}"; a wildcard or a rest capture must fill its segment`,
      };
    }
    if (piece.includes("$(")) return { problem: `has an unfinished $(name) in "${text}"` };
    if (/\{.*\}/.test(piece))
      return { problem: `has braces in "${text}"; write a capture as :name or $(name)` };
    if (!piece && index > 0 && !isLast)
      return { problem: `has two captures with nothing between them in "${text}"` };
    const decoded = decode(piece);
    if (decoded === undefined || /\p{Cs}/u.test(decoded)) {
      return { problem: `has a malformed % escape in "${text}"; write a percent sign as %25` };
    }
    parts[index] = decoded;
  }
  const [literal = ""] = parts;
  if (parts.length > 1) return parts;
  if (literal === "." || literal === "..") return { problem: "has a . or .. segment, which no URL keeps" };
  // Text that looks like a capture is kept apart as a list of one.
  return /^[:*]/.test(literal) ? parts : literal;
}

/** What to say of a pattern that cannot be read because it is in another router's notation. */
function foreignProblem(pattern: string): string | undefined {
  const [regular, restricted, named] = /:(\w+)\([^/]*[*{?][^/]*\)|\(\?P?<(\w+)>[^/]*\)/.exec(pattern) ?? [];
  if (regular)
    return `has a regular expression in "${regular}"; write :${restricted ?? named}, and restrict the value with the field's type or pattern`;
  const [wildcard, rest] = /(?<=\/)\{?\*+([a-z_]\w*)\}?$/i.exec(pattern) ?? [];
  if (wildcard)
    return `names a wildcard in "${wildcard}"; write :${rest}+ to capture the rest, or :${rest}* if it may be empty`;
  const [braces, optional] = /\{(\w+)\?\}/.exec(pattern) ?? [];
  return braces && `has braces in "${braces}"; write :${optional}?`;
}

/** A problem reads on from "The pattern …". */
export function parseUrlPattern(pattern: string): ParsedPattern {
  const parsed = parsePath(pattern);
  return "problem" in parsed ? { problem: foreignProblem(pattern.slice(0, 1000)) ?? parsed.problem } : parsed;
}

function parsePath(pattern: string): ParsedPattern {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(pattern)) {
    return { problem: "must be a path alone; list schemes and domains under app" };
  }
  if (/^\/?#!?\//.test(pattern)) {
    return {
      problem: `starts with #; write ${pattern.replace(/^\/?#!?/, "")}, and give createApp base: "#" to keep routes in the fragment`,
    };
  }
  if (/#|\?[^/]/.test(pattern)) return { problem: LISTS_QUERY };
  const trimmed = pattern.replace(/^\//, "").replace(/(?<=.)\/$/, "");
  const path: Segment[] = [];
  const optional: string[] = [];
  for (const text of trimmed ? trimmed.split("/") : []) {
    const segment = parseSegment(text.replace(/(?<=.)\?$/, ""));
    if (typeof segment === "object" && "problem" in segment) return segment;
    if (text.endsWith("?")) {
      const [name] = kindOf(segment) === CAPTURE ? capturesOf(segment) : [];
      if (!name)
        return {
          problem: `has a ? after "${text.slice(0, -1)}", but only a capture that fills its segment can be optional, as in /:name?. For anything else, list a pattern with it and one without`,
        };
      optional.push(name);
    }
    const previous = path.at(-1);
    if (previous && kindOf(previous) > CAPTURE)
      return { problem: `goes on after ${String(previous)}, which takes the rest` };
    path.push(segment);
  }
  const names = path.flatMap(capturesOf);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  return repeated === undefined ? { path, optional } : { problem: `captures "${repeated}" twice` };
}
