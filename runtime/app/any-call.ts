import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { CheckedInput } from "./handlers.js";

// The member that no id matches is what keeps `input` unknown.
/** A call of any of the app's actions. Its `input` is unknown until you check its `id`, which narrows it. */
export type AnyCallOf<Types extends ManifestTypes, Actions = Types["actions"]> = [keyof Actions] extends [
  never,
]
  ? {
      /** The action's id. Compare it with an id to narrow `input`. */
      readonly id: string;
      /** The checked input, with its defaults. */
      readonly input: unknown;
    }
  : | {
        [Id in keyof Actions]: {
          /** The action's id. Compare it with an id to narrow `input`. */
          readonly id: Id;
          /** The checked input, with its defaults. */
          readonly input: CheckedInput<Actions[Id]>;
        };
      }[keyof Actions]
    | {
        /** The action's id. Compare it with an id to narrow `input`. */
        readonly id: never;
        /** The checked input, with its defaults. */
        readonly input: unknown;
      };
