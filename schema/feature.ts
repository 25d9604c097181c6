import { access } from "./access.js";
import {
  anyType,
  described,
  fixedMap,
  flag,
  mapOr,
  namedMap,
  oneOrMany,
  OR_BLANK,
  ref,
  text,
  type Schema,
} from "./building-blocks.js";

const purchases = oneOrMany(ref("purchase"), { minItems: 1 });

export const purchase: Schema = mapOr(
  fixedMap({
    product: text("A key of products."),
    quantity: described("How many of the product the user must have.", { type: "integer", minimum: 1 }),
    any: described("Purchases of which one is enough.", purchases),
    all: described("Purchases that are all needed.", purchases),
  }),
  anyType("a product, or a map with product, any or all", "string", "number", "boolean"),
);

const constraints = fixedMap({
  platforms: described(
    'The supported platforms, each with any or a minimum version. Others are unsupported, unless "*" stands for them.',
    {
      title: "a map such as { web: any, ios: 17.4 }",
      type: "object",
      minProperties: 1,
      additionalProperties: described("any, or a minimum version such as 17.4.", {
        ...anyType("any or a version such as 17.4", "string", "number"),
        examples: ["any"],
      }),
    },
  ),
  flag: text("The key of a feature flag that must be on."),
  toggle: described(
    "Lets the user switch the feature on and off.",
    fixedMap(
      { default: flag("The switch's position until the user changes it.") },
      { title: "a map such as { default: true }", required: ["default"] },
    ),
  ),
  purchase: described(
    "What the user must have bought: a product, or any or all of several.",
    ref("purchase"),
  ),
  permissions: described("Permissions that must all be granted, such as camera.", ref("texts")),
});

export const feature: Schema = fixedMap(
  {
    title: text("The name people see. By default, the key in words."),
    description: text("What the feature is for."),
    owner: text("The team or person to ask about it."),
    expires: described("The day after which check warns that the feature should be gone.", {
      title: "a date such as 2030-12-31",
      type: "string",
      pattern: "^\\d{4}-\\d{2}-\\d{2}$",
    }),
    constraints: described(
      "What must hold for the feature, and those inside it, to be available.",
      constraints,
    ),
    hideWhenClosed: flag(
      "Hides the actions inside, rather than disabling them, while the feature is unavailable.",
    ),
    when: text("A condition that must be true for every action inside. Quote it if it starts with !."),
    reason: text("What people read while when is false."),
    visible: text("A condition. While it is false, every action inside is hidden and cannot be performed."),
    access: access("the actions inside"),
    remote: flag("Puts the handlers of the actions inside in another process, such as a server or a worker."),
    late: flag("Lets the handlers of the actions inside come after createApp, through handle()."),
    actions: described("What can be done with the feature, by key.", namedMap(ref("action"), ref("name"))),
    features: described("Features inside this one, which inherit its constraints.", ref("features")),
    ignore: described("Codes of lints to silence for this feature and all inside it.", ref("codes")),
  },
  OR_BLANK,
);

export const product: Schema = fixedMap(
  {
    kind: described("How it is sold. The default is nonConsumable.", {
      enum: ["nonConsumable", "consumable", "subscription"],
    }),
    id: text("The store's id for it. By default, the key."),
    title: text("The name people see. By default, the key in words."),
    description: text("What the buyer gets."),
  },
  OR_BLANK,
);
