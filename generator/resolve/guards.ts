import type { RawState } from "../../schema/manifest.js";
import type { Guards } from "../../schema/model/model.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";
import { resolveWhen } from "./when.js";

export function resolveGuards(node: Located<RawState | null>, scope: Scope): Guards {
  const reason = node.get("reason");
  return {
    when: resolveWhen(node.get("when"), scope),
    reason: reason && { text: reason.text, place: reason.label },
    visible: resolveWhen(node.get("visible"), scope),
  };
}
