import type { GateReason, ProductStatus, Reason } from "./reasons.js";

function productName({ title, quantity }: ProductStatus): string {
  return quantity > 1 ? `${quantity} × ${title}` : title;
}

function explainGate(reason: GateReason): string {
  const { key } = reason;
  const known = reason.status !== "unknown";
  switch (reason.kind) {
    case "platform":
      if (reason.minimum) return `Needs ${key} ${reason.minimum} or later`;
      return known ? `Not available on ${key}` : "The platform is not known";
    case "flag":
      return known ? `The ${key} flag is off` : `The ${key} flag is not known yet`;
    case "toggle":
      return known ? "Turned off in settings" : "Its setting could not be read";
    case "purchase": {
      const joint = key.startsWith("any(") ? " or " : " and ";
      const names = [...new Set(reason.required.map(productName))];
      const list = names.join(/.(any|all)\(/.test(key) ? ", " : joint);
      return known ? `Requires ${list}` : `Could not confirm the purchase of ${list}`;
    }
    case "permission":
      return known ? `The ${key} permission is ${reason.state}` : `Needs the ${key} permission`;
  }
}

/** A short English sentence for a reason that an action cannot run. */
export function explainReason(reason: Reason): string {
  if ("status" in reason) return explainGate(reason);
  switch (reason.kind) {
    case "needs":
      return `Needs ${reason.key}`;
    case "when":
      return reason.message ?? "Not available now";
    case "validate":
      return reason.key || "Not available now";
    case "error":
      return "Could not be checked";
  }
}
