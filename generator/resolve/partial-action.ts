import type { RawAction } from "../../schema/manifest.js";
import type { Mapping } from "../../schema/model/model.js";
import type { Located } from "../read/located.js";
import type { ActionInput } from "./action-input.js";

/** What is known of an action by the time its settings are read. */
export interface PartialAction {
  readonly node: Located<RawAction | null>;
  readonly id: string;
  readonly title: string;
  readonly input: ActionInput;
  readonly urls: readonly Mapping[];
}

/** The node of a key that may be `true`, its main text, or a map that holds that text under `key`. */
export function mainText(node: Located, key: string): Located | undefined {
  const found = node.members ? node.members.get(key) : node;
  return found?.broken || (found === node && node.value === true) ? undefined : found;
}
