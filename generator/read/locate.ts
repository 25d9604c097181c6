import type { Alias, ParsedNode, Scalar, YAMLMap } from "yaml";
import { setMember, type Members } from "../../runtime/ground/shapes/objects.js";
import type { Place, SourceFile } from "../../schema/model/places.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { loadPackage } from "../packages.js";
import { LimitError, MAX_NESTING, TOKENS_PER_VALUE, tokensInside, type Allowance } from "./allowance.js";
import { MAX_FILE_BYTES } from "./files.js";
import { Located } from "./located.js";
import { unknownTagMessage } from "./syntax-errors.js";
import { parseSyntax, tooDeep, type Syntax } from "./syntax.js";

const MAX_ALIASED_VALUES = 200_000;
const CORE_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|merge)$/;

export interface YamlFile {
  readonly root: Located;
  readonly hasAliases: boolean;
}

/** Turns a parsed document into located values, with aliases and merges expanded. Throws `LimitError`. */
function locate(
  file: SourceFile,
  { document, repaired, tokens }: Syntax,
  allowance: Allowance,
  report: Report,
): YamlFile {
  const { isAlias, isMap, isPair, isScalar, isSeq } = loadPackage("yaml");
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<Alias, ParsedNode | undefined>();
  /** The outermost alias being expanded. */
  let expanding: Place | undefined;
  const expanded = { values: 0, characters: 0 };
  let valuesWritten = 0;

  const placeOf = ({ range }: ParsedNode): Place => ({ file, start: range[0], end: range[1] });

  function broken(place: Place): Located {
    const node = new Located(null, place);
    node.broken = true;
    return node;
  }

  function refuseTag(node: ParsedNode, tag: string): Located {
    const written = tag.replace("tag:yaml.org,2002:", "!!");
    const found = file.text.lastIndexOf(written, node.range[0]);
    const start = found < 0 ? node.range[0] : found;
    const [value = ""] = file.text
      .slice(start, Math.max(node.range[1], start + written.length))
      .split("\n", 1);
    const place = { file, start, end: start + value.trimEnd().length };
    report("needs-quotes", place, unknownTagMessage(value.trim()));
    return broken(place);
  }

  function expand(alias: Alias.Parsed, depth: number): Located {
    const place = placeOf(alias);
    // An anchor's name may be used again, so an alias keeps the target it had where it stands.
    if (!expanding) targets.set(alias, anchors.get(alias.source));
    const target = targets.get(alias);
    if (!target) {
      const advice = suggestion(alias.source, anchors, "To start text with *, quote it.");
      report(
        "unknown-anchor",
        place,
        `No anchor named ${quote(alias.source)} comes before this alias.${advice}`,
      );
      return broken(place);
    }
    if (target.range[0] <= place.start && place.start < target.range[1]) {
      report(
        "syntax",
        place,
        "This alias stands inside its own anchor. For a recursive shape, name it under types.",
      );
      return broken(place);
    }
    const outer = expanding;
    expanding ??= place;
    const copy = convert(target, depth);
    expanding = outer;
    return copy;
  }

  function convertScalar(node: Scalar.Parsed): Located {
    const located = new Located(node.value, placeOf(node));
    located.text = typeof node.value === "string" ? node.value : node.source;
    located.broken = repaired.has(located.start);
    allowance.spend("tokens", tokensInside(located.text), expanding?.start ?? located.start);
    return located;
  }

  function convertKey(node: ParsedNode | null, map: Place, depth: number): Located<string> | undefined {
    const key = node && convert(node, depth);
    if (key?.broken) return undefined;
    if (key && !key.members && !key.list && !key.isBlank) return new Located(key.text, key);
    report(
      "needs-quotes",
      key ?? map,
      "A key must be text. If this is text that starts with { or [, quote it.",
    );
    return undefined;
  }

  function convertMap(node: YAMLMap.Parsed, depth: number): Located {
    const value: Members = {};
    const located = new Located(value, placeOf(node));
    const members = (located.members = new Map<string, Located>());
    const ownKeys = new Map<string, Place>();
    for (const pair of node.items) {
      const key = convertKey(pair.key, located, depth + 1);
      if (!key) {
        located.broken = true;
        continue;
      }
      const isMerge = key.value === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN";
      const member = pair.value ? convert(pair.value, isMerge ? depth : depth + 1) : new Located(null, key);
      const earlier = ownKeys.get(key.value);
      if (isMerge && (member.broken || member.list?.some((source) => source.broken)))
        located.lacksMerge = true;
      if (isMerge) merge(member, members);
      else if (earlier) report("duplicate-key", key, `The key ${quote(key.value)} is given twice.`, earlier);
      else {
        member.key = key;
        ownKeys.set(key.value, key);
        members.set(key.value, member);
      }
    }
    for (const [key, member] of members) setMember(value, key, member.value);
    return located;
  }

  function merge(sources: Located, members: Map<string, Located>): void {
    for (const source of sources.broken ? [] : sources.items()) {
      if (!source.members)
        report("syntax", source, "<< merges a map or a list of maps, and this is neither.");
      for (const [key, member] of source.members ?? []) if (!members.has(key)) members.set(key, member);
    }
  }

  function convert(node: ParsedNode, depth: number): Located {
    if (expanding) {
      expanded.values++;
      const characters = isScalar(node) ? node.source.length : 0;
      expanded.characters += characters;
      allowance.spend("tokens", TOKENS_PER_VALUE, expanding.start);
      allowance.spend("characters", characters, expanding.start);
      if (expanded.values > MAX_ALIASED_VALUES || expanded.characters > MAX_FILE_BYTES) {
        const limit = `${MAX_ALIASED_VALUES.toLocaleString("en-US")} values or 8 MiB`;
        throw new LimitError(
          `Aliases expand past the limit of ${limit}. Name shared shapes under types.`,
          expanding.start,
        );
      }
    } else if (node.range[0] < node.range[1]) valuesWritten++;
    if (isAlias(node)) return expand(node, depth);
    if (node.anchor && !expanding) anchors.set(node.anchor, node);
    if (node.tag && !CORE_TAG.test(node.tag)) return refuseTag(node, node.tag);
    if (isScalar(node)) return convertScalar(node);
    if (depth > MAX_NESTING) throw tooDeep(expanding?.start ?? node.range[0]);
    if (isMap(node)) return convertMap(node, depth);
    const items = isSeq(node) ? node.items : [];
    const list = items.map((item) => (isPair(item) ? broken(placeOf(node)) : convert(item, depth + 1)));
    const located = new Located(
      list.map((item) => item.value),
      placeOf(node),
    );
    located.list = list;
    return located;
  }

  const root = document.contents
    ? convert(document.contents, 1)
    : new Located(null, { file, start: 0, end: 0 });
  // Only the values stay in memory while other files are read, so spaces and comments are not charged.
  allowance.spend("tokens", Math.min(tokens, valuesWritten * TOKENS_PER_VALUE), 0);
  return { root, hasAliases: targets.size > 0 };
}

/** Reads a file, and reports its mistakes. Gives nothing when its structure cannot be known. Throws `LimitError`. */
export function readYaml(file: SourceFile, allowance: Allowance, report: Report): YamlFile | undefined {
  const syntax = parseSyntax(file, allowance, report);
  return syntax && locate(file, syntax, allowance, report);
}
