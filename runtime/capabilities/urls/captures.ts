// Reading the fields that a route's path captures.

import type { Route } from "../../ground/manifest/binding.js";
import { setMember } from "../../ground/shapes/objects.js";
import type { Field, ShapeNode } from "../../ground/shapes/shape.js";
import { textField } from "../../ground/shapes/text.js";
import { capturesOf } from "../../ground/urls/segments.js";
import type { PathReader, RoutingHost } from "./router.js";

/** Most captures are any text or any integer. Having read one as that type, the input check has nothing to add. */
function plainTypeOf(shape: ShapeNode): "string" | "number" | undefined {
  if (Object.keys(shape).length > 1) return undefined;
  return shape.type === "string" ? "string" : shape.type === "integer" ? "number" : undefined;
}

export function pathReaderOf(host: RoutingHost, { path }: Route, fields: readonly Field[]): PathReader {
  const captures = path.flatMap((segment, index) =>
    capturesOf(segment).map((name) => {
      const field = fields.find((each) => each.name === name) as Field;
      const extract = host.urls?.patterns?.extract(segment, index, field);
      const { read } = textField(field.shape, host.registry.types);
      return { name, index, extract, read, plainType: plainTypeOf(field.shape) };
    }),
  );
  return (address, input) => {
    let isValid = true;
    for (const { name, index, extract, read, plainType } of captures) {
      const text = extract ? extract(address) : address.segments[index];
      if (text === undefined) continue;
      const value = plainType === "string" ? text : read(text);
      isValid &&= typeof value === plainType;
      setMember(input, name, value);
    }
    return isValid;
  };
}
