// Matches the calls of a redo with the `redo` functions that its step holds.

import { areAlike } from "./alike.js";
import type { Frame, Replay, Step, Substitute } from "./model.js";

export function replayOf(step: Step): Replay {
  const substitutes = new Map<Frame, Substitute>();
  for (const undo of step.undos) {
    if (!undo.redo) continue;
    const substitute = substitutes.get(undo.owner) ?? { frame: undo.owner, redos: [], undos: [] };
    substitutes.set(undo.owner, substitute);
    substitute.redos.push(undo);
  }
  for (const undo of step.undos) for (const frame of undo.around) substitutes.get(frame)?.undos.push(undo);
  return { step, substitutes };
}

/** A nested call is the same as before if it has the same action, input and needs. Any other runs its handler. */
export function takeSubstitute({ step, substitutes }: Replay, frame: Frame): Substitute | undefined {
  for (const [earlier, substitute] of substitutes) {
    const isSame =
      earlier === step.frame
        ? frame === frame.tree.root
        : earlier.call.plan.action === frame.call.plan.action &&
          areAlike([earlier.input, earlier.needed], [frame.input, frame.needed]);
    if (!isSame) continue;
    // It also stands for the calls that were nested in it.
    for (const { owner } of [...substitute.redos, ...substitute.undos]) substitutes.delete(owner);
    return substitute;
  }
  return undefined;
}
