// The fields that are not in a route's path.

import type { Route } from "../../ground/manifest/binding.js";
import { getMember, setMember, type Members } from "../../ground/shapes/objects.js";
import { decode } from "../../ground/urls/address.js";
import { capturesOf } from "../../ground/urls/segments.js";
import type { RoutingHost, UrlField } from "./router.js";

export const textsOfValue = (value: unknown): string[] =>
  value === undefined ? [] : [value].flat().map(String);

const decodeQuery = (text: string): string | undefined => decode(text.replaceAll("+", " "));

function readQuery(fields: readonly UrlField[], query: string, input: Members): boolean {
  const pairs = query
    .split("&")
    .filter(Boolean)
    .map((pair) => pair.split("="));
  const keys = pairs.map(([key = ""]) => decodeQuery(key));
  for (const { name, read, isList, optional } of fields) {
    const texts = pairs
      .filter((_, index) => keys[index] === name)
      .map((pair) => decodeQuery(pair.slice(1).join("=")));
    if (texts.includes(undefined)) return false;
    // A query has no way to spell an empty list but to leave it out.
    if (texts.length || (isList && !optional)) {
      setMember(input, name, read(texts.length === 1 ? texts.join("") : (texts as string[])));
    }
  }
  return true;
}

function writeQuery(route: Route, fields: readonly string[], given: unknown, values: Members): string {
  const inPath = route.path.flatMap(capturesOf);
  const pairs = [...new Set(fields)]
    .filter(
      (field) => !inPath.includes(field) && getMember(given as Members | undefined, field) !== undefined,
    )
    .flatMap((field) =>
      textsOfValue(values[field]).map((text) => [field, text].map(encodeURIComponent).join("=")),
    );
  return pairs.length ? `?${pairs.join("&")}` : "";
}

export function urlQueries(host: RoutingHost): void {
  host.queries = { read: readQuery, write: writeQuery };
}
