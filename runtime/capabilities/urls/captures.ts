// Captures that are more than plain text: numbers, words, lists, and parts of a segment.

import type { Route, Segment } from "../../ground/manifest/binding.js";
import { setMember } from "../../ground/shapes/objects.js";
import type { Field } from "../../ground/shapes/shape.js";
import type { TextReader } from "../../ground/shapes/text.js";
import { capturesOf } from "../../ground/urls/segments.js";
import type { Extract, PathReader, RoutingHost } from "./router.js";

/** A field, and where in the path its value is. */
interface Capture {
  readonly name: string;
  readonly index: number;
  readonly extract: Extract | undefined;
  /** Absent where the manifest has only text. */
  readonly read: TextReader | undefined;
  /** What `typeof` says of a value that needs no further check, where that is enough. */
  readonly valid: string | undefined;
  /** These two tell apart the captures that are not read alike. */
  readonly segment: Segment;
  readonly field: Field;
}

function readerOf(captures: readonly Capture[]): PathReader {
  return (address, input) => {
    let sure = true;
    for (const { name, index, extract, read, valid } of captures) {
      const text = extract ? extract(address) : address.segments[index];
      if (text === undefined) continue;
      const value = valid === "string" || !read ? text : read(text);
      sure &&= valid === "string" || typeof value === valid;
      setMember(input, name, value);
    }
    return sure;
  };
}

export function urlCaptures(host: RoutingHost): void {
  /** Routes that capture alike share one reader, which then stays in the processor's cache. */
  const readers = new Map<string, PathReader>();

  function capturesIn({ path }: Route, fields: readonly Field[]): Capture[] {
    return path.flatMap((segment, index) =>
      capturesOf(segment).map((name): Capture => {
        const field = fields.find((each) => each.name === name) as Field;
        const valid = { '{"type":"string"}': "string", '{"type":"integer"}': "number" }[
          JSON.stringify(field.shape)
        ];
        const extract = host.patterns?.extract(segment, index, field);
        const read = host.shapes.textField?.(field.shape, host.registry.types).read;
        return { name, index, extract, read, valid, segment, field };
      }),
    );
  }

  host.pathReaderOf = (route, fields) => {
    const captures = capturesIn(route, fields);
    const key = JSON.stringify(captures);
    const reader = readers.get(key) ?? readerOf(captures);
    readers.set(key, reader);
    return reader;
  };
}
