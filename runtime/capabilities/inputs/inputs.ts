// The kinds of shape that are bundled only for manifests whose input has them.

import type { Host } from "../../core/state.js";
import { annotate } from "../../ground/shapes/check-annotations.js";
import { checkList } from "../../ground/shapes/check-list.js";
import { remember } from "../../ground/shapes/check-shared.js";
import { checkUnion } from "../../ground/shapes/check-union.js";
import { parseExactly, singleField, textField } from "../../ground/shapes/text.js";

export function annotations({ shapes }: Host): void {
  shapes.annotate = annotate;
}

export function lists({ shapes }: Host): void {
  shapes.list = checkList;
  shapes.remember = remember;
  shapes.textField = textField;
}

export function unions({ shapes }: Host): void {
  shapes.union = checkUnion;
  shapes.remember = remember;
}

/** For named types and records, which need no check of their own. */
export function sharedValues({ shapes }: Host): void {
  shapes.remember = remember;
}

/** For input that holds more than text, and so has numbers and words to read from URLs and identifiers. */
export function scalars({ shapes }: Host): void {
  shapes.textField = singleField;
  shapes.parseJson = parseExactly;
}
