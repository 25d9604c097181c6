import type { RawState } from "../../schema/manifest.js";
import type { Access, Guards } from "../../schema/model/model.js";
import type { Located } from "../read/located.js";
import { refuseExternal } from "./external.js";
import type { Scope } from "./scope.js";
import { resolveWhen } from "./when.js";

const reasonOf = (node: Located | undefined): Guards["reason"] =>
  node && { text: node.text, place: node.label };

function resolveAccess(node: Located<NonNullable<RawState["access"]>>, scope: Scope): Access | undefined {
  const when = resolveWhen(node.members ? node.get("when") : node, scope);
  refuseExternal(when, "so the app cannot decide access by it.", scope);
  return when && { when, reason: reasonOf(node.get("reason")) };
}

export function resolveGuards(node: Located<RawState | null>, scope: Scope): Guards {
  const access = node.get("access");
  return {
    when: resolveWhen(node.get("when"), scope),
    reason: reasonOf(node.get("reason")),
    visible: resolveWhen(node.get("visible"), scope),
    access: access && resolveAccess(access, scope),
  };
}
