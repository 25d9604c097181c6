// The fields that are not in a route's path.

import { runCheck, type Check } from "../../ground/check/walk.js";
import type { Route } from "../../ground/manifest/binding.js";
import type { Issue } from "../../ground/outcomes/outcome.js";
import { getMember, setMember, type Members } from "../../ground/shapes/objects.js";
import type { Field, Shape, ShapeNode, Table } from "../../ground/shapes/shape.js";
import { textField } from "../../ground/shapes/text.js";
import { BAD_ESCAPE, invalidUrl } from "../../ground/urls/address.js";
import { HASH, parseBase } from "../../ground/urls/base.js";
import {
  decodeQuery,
  itemIndex,
  namesBuriedIn,
  pairsOf,
  readGiven,
  takesList,
  type Given,
  type Pair,
} from "../../ground/urls/query.js";
import { capturesOf } from "../../ground/urls/segments.js";
import { fillUrlSlots, type Queries, type RoutingHost, type UrlField } from "./router.js";

type Accepts = (shape: ShapeNode, value: unknown) => boolean;

export function urlFieldOf({ registry }: RoutingHost, field: Field): UrlField {
  return { ...field, ...textField(field.shape, registry.types) };
}

export const textsOfValue = (value: unknown): string[] =>
  value === undefined ? [] : [value].flat().map(String);

/** Gives nothing if a value has a malformed escape. `listed` are the pairs whose keys end in brackets. */
function givenBy(own: readonly Pair[], listed: readonly Pair[], name: string): Given | undefined {
  const indexOf = ({ key }: Pair): number => Number(itemIndex(key, name));
  const isNumbered = own.length === listed.length && !listed.some(({ key }) => key.endsWith("[]"));
  const ordered = isNumbered ? [...own].sort((a, b) => indexOf(a) - indexOf(b)) : own;
  const texts = ordered.map(({ value = "" }) => decodeQuery(value));
  if (!texts.every((text) => text !== undefined)) return undefined;
  return { texts, asItems: listed.length > 0, bare: own.length === 1 && own[0]?.value === undefined };
}

/** A field that the URL's author meant to give, but that wrong escaping has hidden. */
function buriedField(fields: readonly UrlField[], pairs: readonly Pair[]): UrlField | undefined {
  const fieldOf = (key: string): UrlField | undefined =>
    fields.find(({ name }) => key === name || itemIndex(key, name) !== undefined);
  for (const { key } of pairs) {
    const buried = namesBuriedIn(key).map(fieldOf).find(Boolean);
    if (buried && !fieldOf(key)) return buried;
  }
  return undefined;
}

function readQuery(
  types: Table<Shape>,
  accepts: Accepts,
  fields: readonly UrlField[],
  pairs: readonly Pair[],
  input: Members,
): boolean {
  // A field may itself be called `ids[]`.
  const bracketed = pairs.filter(({ key }) => key.endsWith("]") && !fields.some(({ name }) => name === key));
  for (const field of fields) {
    const { name, shape, isList, optional } = field;
    const listed = bracketed.length && takesList(shape, types) ? bracketed : [];
    const items = new Set(listed.filter(({ key }) => itemIndex(key, name) !== undefined));
    const own = pairs.filter((pair) => pair.key === name || items.has(pair));
    if (!own.length) {
      // A query has no way to spell an empty list but to leave it out.
      if (isList && !optional) setMember(input, name, []);
      continue;
    }
    const given = givenBy(own, [...items], name);
    if (!given) return false;
    const value = readGiven(field, given, (candidate) => accepts(shape, candidate));
    if (value !== undefined) setMember(input, name, value);
  }
  return true;
}

function acceptor(host: RoutingHost): Accepts {
  const checks = new Map<ShapeNode, Check>();
  return (shape, value) => {
    const check = checks.get(shape) ?? host.compileCheck(shape);
    checks.set(shape, check);
    const issues: Issue[] = [];
    runCheck(check, value, issues);
    return !issues.length;
  };
}

function writeQuery(
  route: Route,
  fields: readonly string[],
  given: unknown,
  values: Members,
): string | false {
  const isGiven = (field: string): boolean => getMember(given as Members | undefined, field) !== undefined;
  if (route.optional?.every(isGiven) === false) return false;
  const inPath = route.path.flatMap(capturesOf);
  const pairs = [...new Set(fields)]
    .filter((field) => !inPath.includes(field) && isGiven(field))
    .flatMap((field) =>
      textsOfValue(values[field]).map((text) => [field, text].map(encodeURIComponent).join("=")),
    );
  return pairs.length ? `?${pairs.join("&")}` : "";
}

function refuseFragmentsUnderHash({ options, registry }: RoutingHost): void {
  if (parseBase(options.base).prefix !== HASH) return;
  const action = Object.values(registry.actions).find(({ urls }) => urls?.some((route) => route.fragment));
  if (action) {
    throw new TypeError(
      `${action.id} has a URL with fragment: true, but the base # keeps the route in the fragment`,
    );
  }
}

export function urlQueries(host: RoutingHost): void {
  refuseFragmentsUnderHash(host);
  const accepts = acceptor(host);
  const queries: Queries = {
    readerOf(route, fields) {
      const inPath = route.path.flatMap(capturesOf);
      const inQuery = fields
        .filter(({ name }) => !inPath.includes(name))
        .map((field) => urlFieldOf(host, field));
      if (!inQuery.length) return undefined;
      return {
        always: route.fragment ?? inQuery.some((field) => !field.optional),
        read({ query, fragment }, input) {
          const text = route.fragment && fragment ? `${query}&${fragment.replace(/^\?/, "")}` : query;
          const pairs = pairsOf(text);
          // HTML's other spelling of an ampersand, `&#38;`, turns the rest of the query into a fragment.
          const cutOff =
            query.endsWith("&") && /^(0*38|x0*26);/i.test(fragment ?? "") ? pairsOf(fragment ?? "") : [];
          const buried = buriedField(inQuery, [...pairs, ...cutOff]);
          if (buried)
            return invalidUrl(`has a query that is escaped twice or for HTML, which hides ${buried.name}`);
          return readQuery(host.registry.types, accepts, inQuery, pairs, input)
            ? undefined
            : invalidUrl(BAD_ESCAPE);
        },
      };
    },
    write: writeQuery,
  };
  fillUrlSlots(host, { queries });
}
