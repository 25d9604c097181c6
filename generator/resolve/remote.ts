import type { RawAction } from "../../schema/manifest.js";
import type { Action } from "../../schema/model/model.js";
import { findUnchecked } from "../../schema/model/shape-queries.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";

/** Reports what a remote action has that cannot travel to another process. */
export function checkRemote(action: Action, node: Located<RawAction | null>, scope: Scope): void {
  const { id, presenter, settings } = action;
  const refuse = (key: keyof RawAction, problem: string): void =>
    scope.report("invalid-remote", node.get(key)?.label ?? node.label, `${id} is remote, ${problem}`);

  for (const side of ["input", "output"] as const) {
    const shape = action[side];
    const own = shape && findUnchecked(shape, scope.types);
    if (own?.kind !== "own") continue;
    const cure = "Describe its shape in the manifest, or name a schema with schema(…).";
    refuse(
      side,
      `so its ${side} travels as JSON, and the app's own type ${own.type.name} cannot be checked there. ${cure}`,
    );
  }
  if (presenter)
    refuse(
      "presenter",
      "so its handler cannot be given a presenter. Give it an output for the caller to show.",
    );
  if (settings.parameters)
    refuse("parameters", "and a request carries no parameters. Make them a field of its input.");
  if (settings.late)
    refuse(
      "late",
      'so the server must have its handler from the start. Give it "late: false" or "remote: false".',
    );
}
