import type { Segment } from "../../ground/manifest/binding.js";
import { setMember, type Members } from "../../ground/shapes/objects.js";
import type { Field } from "../../ground/shapes/shape.js";
import type { TextReader } from "../../ground/shapes/text.js";
import type { Address } from "../../ground/urls/address.js";
import type { Extract } from "./router.js";

/** A field, and where in the path its value is. */
export interface Capture {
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

/** Reads the captures into `input`, and says whether all of them are sure to be valid. */
export function readPath(captures: readonly Capture[], address: Address, input: Members): boolean {
  let sure = true;
  for (const { name, index, extract, read, valid } of captures) {
    const text = extract ? extract(address) : address.segments[index];
    if (text === undefined) continue;
    const value = valid === "string" || !read ? text : read(text);
    sure &&= valid === "string" || typeof value === valid;
    setMember(input, name, value);
  }
  return sure;
}
