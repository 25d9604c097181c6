import { contextOf } from "../../access/context.js";
import { manifestOf } from "../../access/manifest.js";
import { reporterOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import { gateKeyOf, withheldKeyOf } from "../../ground/grammar/vscode-context.js";
import { getMember } from "../../ground/shapes/objects.js";
import { contains } from "../../ground/shapes/shape.js";
import type { Session } from "../../index.js";
import { plainData } from "./plain.js";

/** Gives a function that reads what VS Code's conditions may ask about, by the names of its context keys. */
export function keyReader(session: Session): () => Map<string, unknown> {
  const { name: appName, features, context = {}, types } = manifestOf(session);
  const report = reporterOf(session);
  const gated = Object.values(features).filter((feature) => feature.constraints);
  // Every extension can test every key, so one that holds a secret anywhere is left out whole.
  const shared = Object.entries(context).filter(
    ([, { external, shape }]) => !external && !(shape && contains(shape, "sensitive", types)),
  );

  return () => {
    const found = new Map<string, unknown>();
    for (const { id } of gated) {
      found.set(gateKeyOf(appName ?? "", id), session.availability(id).status === "available");
    }
    const { values, conceal } = contextOf(session);
    for (const [name, { id = name, shape, default: fallback = null }] of shared) {
      const read = (): unknown => conceal(plainData(getMember(values, name), shape, types));
      found.set(id, shielded(read, report));
      if (fallback !== null && getMember(values, name) === undefined) found.set(withheldKeyOf(id), true);
    }
    return found;
  };
}
