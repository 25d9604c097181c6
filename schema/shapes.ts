import { FORMATS } from "../runtime/ground/shapes/formats.js";
import {
  anyType,
  choose,
  described,
  fixedMap,
  flag,
  hasKey,
  mapOr,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";

const TYPE_HELP =
  "A type expression such as string, integer, Note[], A | B, Record<T>, ./file.js#Export or schema(./file.js#Export); a list of allowed values; or a map of fields.";

const count = (description: string): Schema & { description: string } =>
  described(description, { type: "integer", minimum: 0 });

const longFormKeys = {
  type: described(TYPE_HELP, ref("shape")),
  $type: described(`${TYPE_HELP} Unlike type, it starts the long form anywhere.`, ref("shape")),
  title: text("The field's name in forms. By default, its key in words."),
  description: text("Shown on hover, in forms and to agents."),
  default: { description: "Used when the value is left out. Callers may omit it; handlers always get it." },
  minimum: described("The least allowed number.", { type: "number" }),
  maximum: described("The greatest allowed number.", { type: "number" }),
  minLength: count("The fewest characters allowed in a string."),
  maxLength: count("The most characters allowed in a string."),
  pattern: text("A regular expression that must match somewhere in the string."),
  format: described("The form that the string must have.", { enum: Object.keys(FORMATS) }),
  minItems: count("The fewest items allowed in a list."),
  maxItems: count("The most items allowed in a list."),
  uniqueItems: flag("Refuses a list that has an item twice."),
  labels: described("What people read for the allowed values, by value.", {
    title: "a map from values to their labels",
    type: "object",
    additionalProperties: ref("text"),
  }),
  sensitive: flag(
    "Masks the value in logs, timelines and reports, and keeps it out of analytics and activities.",
  ),
};

export const LONG_FORM_KEYS: ReadonlySet<string> = new Set(Object.keys(longFormKeys));

const has = (key: "type" | "$type"): Schema => hasKey(key, longFormKeys[key].description);

const hasEitherType: Schema = { anyOf: [has("type"), has("$type")] };

/** What editors offer where a type is expected. */
const examples = ["string", "number", "integer", "boolean", "unknown", "string[]", "Record<string>"];

export const shapeDefinitions: { [name: string]: Schema } = {
  shape: {
    examples,
    ...mapOr(
      choose(has("$type"), ref("longForm"), {
        type: "object",
        additionalProperties: described("A field. End its name with ? to make it optional.", ref("field")),
      }),
      choose(
        { type: "array" },
        {
          type: "array",
          minItems: 1,
          items: anyType("text, a number, true, false or null", "string", "number", "boolean", "null"),
        },
        {
          title: "a type, a list of values or a map of fields",
          type: ["string", "null"],
        },
      ),
    ),
  },
  field: { examples, ...choose(hasEitherType, ref("longForm"), ref("shape")) },
  longForm: fixedMap({
    ...longFormKeys,
    from: text(
      "A path in the context, such as issue.id, that fills this field of an input when a control, menu or key leaves it out.",
    ),
  }),
  contextKey: {
    examples,
    ...choose(
      hasEitherType,
      fixedMap({
        ...longFormKeys,
        collect: flag("Gathers every provider's value into a list, instead of taking the nearest."),
        id: text("The key's name in a host such as VS Code. By default, the key."),
        external: flag(
          "Leaves the key to the host, which judges the conditions on it. The app never has its value.",
        ),
      }),
      ref("shape"),
    ),
  },
};
