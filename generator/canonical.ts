import { sortedJson } from "../runtime/ground/grammar/identifier.js";

/** JSON with its keys in order, so that moving one changes nothing. An absent value has none. */
export const canonical: (value: unknown) => string | undefined = sortedJson;
