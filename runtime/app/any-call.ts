import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { CheckedInput } from "./handlers.js";

/**
 * A call of any of the app's actions, whose `input` is known once its `id` has been checked. The member that no id
 * matches keeps `input` unknown until then.
 */
export type AnyCallOf<Types extends ManifestTypes, Actions = Types["actions"]> = [keyof Actions] extends [
  never,
]
  ? { readonly id: string; readonly input: unknown }
  : | { [Id in keyof Actions]: { readonly id: Id; readonly input: CheckedInput<Actions[Id]> } }[keyof Actions]
    | { readonly id: never; readonly input: unknown };
