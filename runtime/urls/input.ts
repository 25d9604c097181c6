import { setMember, type Members } from "../shapes/objects.js";
import { fieldsOf, type Field, type Shape, type Table } from "../shapes/shape.js";
import { textField, type TextField } from "../shapes/text.js";
import type { Binding, Route } from "../types/binding.js";
import { decode, type Address } from "./address.js";
import { CAPTURE, capturesOf, kindOf, MIXED, splitMixed, textsOf } from "./segments.js";

type UrlField = Field & TextField;

/** Gives nothing when a value in the query is malformed. */
export type InputReader = (address: Address) => Members | undefined;

const decodeQuery = (text: string): string | undefined => decode(text.replaceAll("+", " "));

/** Specialises the reading of one route's input. */
export function inputReader(action: Binding, route: Route, types: Table<Shape>): InputReader {
  const inQuery = new Map<string, UrlField>(
    fieldsOf(action.input, types).map((field) => [
      field.name,
      { ...field, ...textField(field.shape, types) },
    ]),
  );
  const captures = route.path.flatMap((segment, index) =>
    capturesOf(segment).map((name, part) => {
      const field = inQuery.get(name) as UrlField;
      inQuery.delete(name);
      return { field, index, part, kind: kindOf(segment), texts: textsOf(segment) };
    }),
  );
  // A query has no way to spell an empty list but to leave it out.
  const requiredLists = [...inQuery.values()].filter((field) => field.isList && !field.optional);

  function readQuery(query: string, input: Members): boolean {
    const found = new Map<UrlField, string[]>();
    for (const pair of query.split("&")) {
      const [key = "", ...rest] = pair.split("=");
      const field = pair ? inQuery.get(decodeQuery(key) ?? key) : undefined;
      if (!field) continue;
      const text = decodeQuery(rest.join("="));
      if (text === undefined) return false;
      if (!found.get(field)?.push(text)) found.set(field, [text]);
    }
    for (const [field, texts] of found) {
      setMember(input, field.name, field.read(texts.length > 1 ? texts : texts.join("")));
    }
    return true;
  }

  return ({ raw, segments, query }) => {
    const input: Members = {};
    for (const { field, index, part, kind, texts } of captures) {
      let text: string | string[] = segments[index] ?? "";
      if (kind === MIXED) text = splitMixed(raw[index] ?? "", text, texts)?.[part] ?? "";
      else if (kind > CAPTURE) {
        if (!text && field.optional) continue;
        text = field.isList ? segments.slice(index) : segments.slice(index).join("/");
      }
      setMember(input, field.name, field.read(text));
    }
    for (const field of requiredLists) setMember(input, field.name, []);
    return !query || readQuery(query, input) ? input : undefined;
  };
}
