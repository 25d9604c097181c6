import { addPreparation } from "../../core/preparation.js";
import type { Host } from "../../core/state.js";
import { explainMisfit, fitOutput } from "../../ground/shapes/fit.js";
import { logsOf, logWarning } from "../logs/origins.js";

/** A delegate names its target in text, so the compiler cannot hold it to the action's `output`. This warns instead. */
export function outputs(host: Host): void {
  addPreparation(host, ({ id, output, gives = output }, { delegate }) => {
    if (!delegate || !gives) return undefined;
    return (run) => {
      (run.followUps ??= []).push((outcome) => {
        const found = outcome.ok && fitOutput(gives, outcome.value, host.registry.types, (value) => value);
        if (!found || !("path" in found)) return;
        const message = `${id} delegated to an action whose result does not fit its own: ${explainMisfit(found)}`;
        logWarning(logsOf(run), message);
      });
    };
  });
}
