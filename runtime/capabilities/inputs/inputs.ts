// The kinds of shape that are bundled only for manifests whose input has them.

import type { Host } from "../../core/state.js";
import { annotate } from "../../ground/shapes/check-annotations.js";
import { fillInAbsent, otherKinds } from "../../ground/shapes/check.js";
import { refine } from "../../ground/shapes/check-formats.js";
import { checkList } from "../../ground/shapes/check-list.js";
import { remember } from "../../ground/shapes/check-shared.js";
import { checkUnion } from "../../ground/shapes/check-union.js";
import { alternatives, memberShapes } from "../../ground/shapes/shape.js";
import { parseExactly, singleField, textField } from "../../ground/shapes/text.js";

function checkOtherKinds({ shapes, registry }: Host): void {
  shapes.other = otherKinds(registry.types, shapes);
}

function readTextWith(host: Host, fieldOf: typeof textField): void {
  const { types } = host.registry;
  host.shapes.textField = fieldOf;
  host.readArgument = (action, key, { text, json }) => {
    const rounded = Number.isInteger(json) && !Number.isSafeInteger(json);
    if (json !== undefined && !rounded) return json;
    return fieldOf({ union: memberShapes(alternatives(action.input, types), key) }, types).read(text);
  };
}

export function annotations({ shapes }: Host): void {
  shapes.annotate ??= annotate;
}

/** For `format` and `uniqueItems`. */
export function formats({ shapes }: Host): void {
  shapes.annotate = (node, check) => annotate(node, refine(node, check));
}

export function lists(host: Host): void {
  const { shapes } = host;
  checkOtherKinds(host);
  shapes.list = checkList;
  shapes.remember = remember;
  readTextWith(host, textField);
}

export function unions(host: Host): void {
  const { shapes } = host;
  checkOtherKinds(host);
  shapes.union = checkUnion;
  shapes.remember = remember;
}

export function optionalFields({ shapes }: Host): void {
  shapes.absent = fillInAbsent;
}

/** For named types and records. */
export function sharedValues(host: Host): void {
  checkOtherKinds(host);
  host.shapes.remember = remember;
}

/** For input that holds more than text, and so has numbers and words to read from URLs and identifiers. */
export function scalars(host: Host): void {
  const { shapes } = host;
  checkOtherKinds(host);
  readTextWith(host, singleField);
  shapes.parseJson = parseExactly;
}
