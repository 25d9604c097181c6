// The kinds of shape that are bundled only for manifests whose input has them.

import type { Host } from "../../core/state.js";
import { annotate } from "../../ground/shapes/check-annotations.js";
import { checkList } from "../../ground/shapes/check-list.js";
import { checkUnion } from "../../ground/shapes/check-union.js";
import { textField } from "../../ground/shapes/text.js";

export function annotations({ shapes }: Host): void {
  shapes.annotate = annotate;
}

export function lists({ shapes }: Host): void {
  shapes.list = checkList;
  shapes.textField = textField;
}

export function unions({ shapes }: Host): void {
  shapes.union = checkUnion;
}
