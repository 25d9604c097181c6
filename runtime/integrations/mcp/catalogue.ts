import { delegates, isRestricted } from "../../access/handlers.js";
import { manifestOf } from "../../access/manifest.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { contains } from "../../ground/shapes/shape.js";
import type { Binding, Session } from "../../index.js";
import { describeTool, type Tool } from "./tool.js";

/** The tools that a session could have, whatever its gates say now. */
export interface Catalogue {
  readonly manifest: Tables;
  /** By the tools' names. */
  readonly actions: ReadonlyMap<string, Binding>;
  /** Those that a handler or a user may bring or take away. */
  readonly changeable: readonly Binding[];
  readonly toolOf: (action: Binding) => Tool;
}

/** `refuse` is told of each tool that cannot be served, which is left out. */
export function catalogueOf(
  session: Session,
  include: ((action: Binding) => boolean) | undefined,
  described: WeakMap<Binding, Tool>,
  refuse: (error: TypeError) => void,
): Catalogue {
  const manifest = manifestOf(session);
  const actions = new Map<string, Binding>();

  function toolOf(action: Binding): Tool {
    const tool = described.get(action) ?? describeTool(action.tool?.name ?? "", action, manifest.types);
    described.set(action, tool);
    return tool;
  }

  for (const action of Object.values(manifest.actions)) {
    if (!action.tool || (include && !include(action))) continue;
    try {
      // The build cannot see into schemas, so their faults are found here, before any agent asks for the tool.
      const union = [action.input ?? "null", action.output ?? "null"];
      if (contains({ union }, "schema", manifest.types)) toolOf(action);
      actions.set(action.tool.name, action);
    } catch (cause) {
      refuse(
        new TypeError(`${action.id} cannot be served as a tool. ${(cause as Error).message}`, { cause }),
      );
    }
  }
  const changeable = [...actions.values()].filter(
    (action) => action.late || isRestricted(session, action) || delegates(session, action),
  );
  return { manifest, actions, changeable, toolOf };
}
