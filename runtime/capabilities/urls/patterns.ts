// Segments that are more than plain text or `:name`: mixed ones, wildcards and rests.

import type { Segment } from "../../ground/manifest/binding.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";
import type { Field } from "../../ground/shapes/shape.js";
import { encodeLiteral } from "../../ground/urls/address.js";
import { branch } from "../../ground/urls/branch.js";
import { splitMixed } from "../../ground/urls/mixed.js";
import { ANY_REST, CAPTURE, capturesOf, kindOf, MIXED, textsOf } from "../../ground/urls/segments.js";
import { fillPlain } from "./link.js";
import { textsOfValue, urlFieldOf } from "./queries.js";
import { fillUrlSlots, type Extract, type Patterns, type RoutingHost } from "./router.js";

function extract(
  segment: Segment,
  index: number,
  { name, optional }: Field,
  isList: boolean,
): Extract | undefined {
  const kind = kindOf(segment);
  if (kind === CAPTURE) return undefined;
  if (kind === MIXED) {
    const [texts, part] = [textsOf(segment), capturesOf(segment).indexOf(name)];
    return ({ raw, segments }) => splitMixed(raw[index] ?? "", segments[index] ?? "", texts)?.[part];
  }
  return ({ segments }) => {
    const rest = segments.slice(index);
    return optional && !rest.length ? undefined : isList ? rest : rest.join("/");
  };
}

/** Also escapes what could be taken for a separator in a mixed segment. */
const encodeFully = (text: string): string =>
  encodeURIComponent(text).replace(
    /[-._~!*'()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** `cautious` escapes more, at a cost in looks. */
function fill(segment: Segment, values: Members, cautious: boolean): string[] | string | false {
  const kind = kindOf(segment);
  const captured = capturesOf(segment).map((name) => getMember(values, name));
  if (kind !== ANY_REST && (captured.includes(undefined) || segment === "*")) return false;
  if (kind === CAPTURE) return fillPlain(segment as string, values);
  if (kind <= MIXED) {
    const encode = cautious ? encodeFully : encodeURIComponent;
    const pieces = [segment]
      .flat()
      .map((text, index) => (index % 2 ? encode(String(values[text])) : encodeLiteral(text)));
    return [pieces.join("")];
  }
  const [value] = captured;
  if (kind === ANY_REST && value === "") return [];
  return (typeof value === "string" && !cautious ? value.split("/") : textsOfValue(value)).map(
    encodeURIComponent,
  );
}

export function urlPatterns(host: RoutingHost): void {
  const patterns: Patterns = {
    branch,
    extract: (segment, index, field) => extract(segment, index, field, urlFieldOf(host, field).isList),
    fill: ({ path }, values) =>
      [false, true].map((cautious) => path.flatMap((segment) => fill(segment, values, cautious))),
  };
  fillUrlSlots(host, { patterns });
}
