// Reads ordinary, well-formed YAML with js-yaml, several times as fast as `syntax.ts` and `locate.ts` do. Those
// decide everything else, since their parser goes on after a mistake. A test holds both to the same values and places.

import type { Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import { setMember, type Members } from "../../runtime/ground/shapes/objects.js";
import type { SourceFile } from "../../schema/model/places.js";
import { loadPackage } from "../packages.js";
import { MAX_NESTING, TOKENS_PER_VALUE, tokensInside, type Allowance } from "./allowance.js";
import { blankJsonComments } from "./json-comments.js";
import { Located } from "./located.js";

const { COLLECTION_STYLE, CORE_SCHEMA, EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE } =
  loadPackage("js-yaml");

/** What the two parsers do not always read alike. */
const DISPUTED = [
  /[\t\uFEFF]/,
  // Directives, and the marks of a document's end or an indented start.
  /^(?:%|\.\.\.| +---)/m,
  // Explicit keys, and a colon that is not on its key's line.
  /^ *(?:- +)*(?:\?(?: |$)|:)/m,
  // Long escapes, and an escaped line end before an empty line.
  /\\(?:U[\dA-Fa-f]{8}|\n *\n)/,
  // A block of text that states its indentation, or keeps its empty last lines.
  / [|>](?:[+-]?\d[+-]?|\+) *(?:#|$)/m,
];

/** YAML allows 1,024 characters from a key's start to its colon. */
const MAX_KEY_LENGTH = 1000;

/** What may stand between one value and the next. The parser gives no place for it. */
const BETWEEN = /(?:[ \n:,-]+|#[^\n]*)*/y;
/** The other parser can lose its indentation at a comment just above a value. */
const COMMENT_ABOVE = /^#.*\n[ \n]*(?![^])/m;
const COLON = / *: */y;

type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

const isBlank = (event: Event | undefined): boolean =>
  event?.type === EVENT_ID.SCALAR && event.valueStart < 0 && event.anchorStart < 0 && event.tagStart < 0;

function giveUp(): never {
  throw new Error("This is for the other reader");
}

function locateEvents(file: SourceFile, text: string, events: Event[]): { root: Located; tokens: number } {
  let next = 1;
  /** The end of the last value. */
  let offset = 0;
  let tokens = 0;

  function skip(pattern: RegExp): number {
    pattern.lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : giveUp();
  }

  function readScalar(event: ScalarEvent, isKey: boolean): Located {
    const { style, valueStart, valueEnd } = event;
    if (valueStart < 0) giveUp();
    const written = getScalarValue(text, event);
    const isPlain = style === SCALAR_STYLE.PLAIN;
    const isBlock = style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
    const start = isPlain ? valueStart : isBlock ? skip(BETWEEN) : valueStart - 1;
    if (!isKey && start > offset + 2 && COMMENT_ABOVE.test(text.slice(offset, start))) giveUp();
    offset = isPlain || isBlock ? valueEnd : valueEnd + 1;
    tokens += tokensInside(written);
    const value = isPlain && !isKey ? CORE_SCHEMA.resolveImplicitScalarTag(written).value : written;
    // js-yaml takes a number that overflows for text.
    if (isPlain && Math.abs(Number(written)) === Infinity) giveUp();
    const located = new Located(value, { file, start, end: offset });
    if (!isKey) located.text = written;
    return located;
  }

  function readBlank(): Located {
    next++;
    offset = skip(COLON);
    return new Located(null, { file, start: offset, end: offset });
  }

  function hasMore(): boolean {
    return events[next]?.type !== EVENT_ID.POP;
  }

  function close(value: unknown, { start, style }: MappingEvent | SequenceEvent): Located {
    next++;
    if (style === COLLECTION_STYLE.FLOW) offset = skip(BETWEEN) + 1;
    return new Located(value, { file, start, end: offset });
  }

  function readMap(event: MappingEvent): Located {
    const value: Members = {};
    const members = new Map<string, Located>();
    while (hasMore()) {
      const keyEvent = take();
      if (keyEvent.type !== EVENT_ID.SCALAR) giveUp();
      // js-yaml lets a key follow a list's item on the same line.
      const needsLine = event.style === COLLECTION_STYLE.BLOCK && members.size > 0;
      if (needsLine && text.lastIndexOf("\n", keyEvent.valueStart) < offset - 1) giveUp();
      const key = readScalar(keyEvent, true) as Located<string>;
      if (key.value === "<<" || members.has(key.value) || key.end - key.start > MAX_KEY_LENGTH) giveUp();
      const member = isBlank(events[next]) ? readBlank() : readValue();
      member.key = key;
      members.set(key.value, member);
      setMember(value, key.value, member.value);
    }
    const located = close(value, event);
    located.members = members;
    return located;
  }

  function readList(event: SequenceEvent): Located {
    const list: Located[] = [];
    while (hasMore()) list.push(readValue());
    const located = close(
      list.map((item) => item.value),
      event,
    );
    located.list = list;
    return located;
  }

  function take(): NodeEvent {
    const event = events[next++];
    tokens += TOKENS_PER_VALUE;
    return event && "tagStart" in event && event.tagStart < 0 && event.anchorStart < 0 ? event : giveUp();
  }

  function readValue(): Located {
    const event = take();
    if (event.type === EVENT_ID.SCALAR) return readScalar(event, false);
    if (event.style === COLLECTION_STYLE.FLOW) {
      // A pair in a list is a map without braces.
      if (text[event.start] !== (event.type === EVENT_ID.MAPPING ? "{" : "[")) giveUp();
      offset = event.start + 1;
    }
    return event.type === EVENT_ID.MAPPING ? readMap(event) : readList(event);
  }

  const root = readValue();
  if (!root.members || next !== events.length - 1) giveUp();
  return { root, tokens };
}

/** Gives nothing, and spends nothing, unless the file is one map that has no mistake, anchor or tag. */
export function readQuickly(file: SourceFile, allowance: Allowance): Located | undefined {
  // The parser cannot be stopped at a limit, and may make an event of every character.
  if (file.text.length > allowance.left("tokens")) return undefined;
  try {
    if (DISPUTED.some((pattern) => pattern.test(file.text))) return undefined;
    const text = blankJsonComments(file.text);
    const { root, tokens } = locateEvents(file, text, parseEvents(text, { maxDepth: MAX_NESTING - 1 }));
    return allowance.spendIfLeft({ tokens, characters: 0, declarations: 0 }) ? root : undefined;
  } catch {
    return undefined;
  }
}
