// Valibot's converter throws on any step that JSON Schema has no word for, even one as common as `trim` or `check`.

import type { JsonSchema, Side } from "./standard.js";

interface Step {
  readonly valibotAction: { readonly kind: string; readonly type: string };
  readonly jsonSchema: JsonSchema;
}

const KEEPS_TYPE = /^(trim|to_(lower|upper)_case|normalize|brand|flavor|readonly)/;

/** Has the converter pass over the steps that leave a value's type as it is. The schema itself still applies them. */
export const valibotOptions = (side: Side): Record<string, unknown> => ({
  overrideAction: ({ valibotAction: { kind, type }, jsonSchema }: Step) =>
    // For the input, the converter stops by itself at the first step that changes the type.
    side === "input" || kind !== "transformation" || KEEPS_TYPE.test(type) ? jsonSchema : undefined,
});
