import { isSent } from "../../access/handlers.js";
import { describeOwn } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import { explainMisfit, fitOutput } from "../../ground/shapes/fit.js";
import type { Shape } from "../../ground/shapes/shape.js";
import type { AnySession, Binding } from "../../index.js";

/** As much of a handler's result as its shape declares: the rest is not the agent's to see. Throws if it does not fit. */
export function declaredOutput(session: AnySession, action: Binding, shape: Shape, result: unknown): unknown {
  const found = fitOutput(
    shape,
    result,
    manifestOf(session).types,
    (value, own) => (own ? describeOwn(session, value, own) : JSON.parse(JSON.stringify(value) ?? "null")),
    isSent(session, action),
  );
  if ("path" in found) throw new TypeError(explainMisfit(found));
  return found.value;
}
