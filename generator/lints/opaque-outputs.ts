import type { Model } from "../../schema/model/model.js";
import { findUnchecked } from "../../schema/model/shape-queries.js";
import type { Finding } from "./finding.js";

/** A tool's result holds only what the manifest declares, and it declares nothing of what an own type holds. */
export function opaqueOutputs({ actions, types }: Model): Finding[] {
  return actions.flatMap(({ id, output, settings, place, ignore }) => {
    const own = settings.tool && output && findUnchecked(output, types);
    if (own?.kind !== "own") return [];
    const { name } = own.type;
    const message = `The output of the tool ${id} has the app's own type ${name}, so an agent gets only the text "${name}" for it. Declare the fields that the agent may see. If createApp's describe gives them, add ignore: opaque-output.`;
    return { message, place, ignore };
  });
}
