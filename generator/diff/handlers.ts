// The keys that change what an action's handler must or may do.

import { getMember } from "../../runtime/ground/shapes/objects.js";
import type { Action } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";
import type { Judge } from "./verdicts.js";

export function lateJudge({ record }: Comparison): Judge<Action> {
  return (old, { id, settings, place }) => {
    if (settings.late && !old.settings.late)
      record(
        "breaking",
        "condition-narrowed",
        place,
        `${id} is now late, so calls are refused while it has no handler.`,
      );
    else if (old.settings.late && !settings.late)
      record(
        "code",
        "handler-required",
        place,
        `${id} is no longer late, so createApp must be given its handler.`,
      );
  };
}

export function remoteJudge({ record }: Comparison): Judge<Action> {
  return (old, { id, settings, place }) => {
    if (old.settings.remote && !settings.remote)
      record(
        "breaking",
        "remote-removed",
        place,
        `${id} is no longer remote, so the server refuses pages that still send it.`,
      );
    else if (settings.remote && !old.settings.remote)
      record(
        "code",
        "handler-required",
        place,
        `${id} is now remote, so anyone who can reach the server can send it, and createServerApp must be given its handler.`,
      );
  };
}

/** Renaming a declared error changes no call's success, so it affects only the code that throws or reads that name. */
export function errorsJudge({ record }: Comparison): Judge<Action> {
  return ({ settings: { errors: were } }, { id, settings: { errors: are }, place }) => {
    for (const name of Object.keys({ ...were, ...are })) {
      const [was, is] = [getMember(were, name), getMember(are, name)];
      const subject = `${id}: the error ${quote(name)}`;
      if (!is)
        record(
          "code",
          "error-removed",
          place,
          `${subject} was removed, so code can neither give nor test for it.`,
        );
      else if (!was) record("note", "action-changed", place, `${subject} was added.`);
      else {
        for (const text of changedSettings({ ...was }, { ...is }))
          record("note", "action-changed", place, `${subject}: ${text}.`);
      }
    }
  };
}
