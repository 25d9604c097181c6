import type { GateReason, ProductStatus, PurchaseTree, Reason } from "./reasons.js";

function productName({ title, quantity }: ProductStatus): string {
  return quantity > 1 ? `${quantity} × ${title}` : title;
}

/** What is still to be bought: one product, or several that are joined in one way. */
interface Wanted {
  readonly joint?: "or" | "and";
  readonly names: readonly string[];
}

function wantedOf(tree: PurchaseTree): Wanted {
  if ("product" in tree) return { names: [productName(tree)] };
  const joint = "any" in tree ? "or" : "and";
  const all = "any" in tree ? tree.any : tree.all;
  const parts = all.filter((part) => tree.status === "met" || part.status !== "met").map(wantedOf);
  if (parts.length === 1) return parts[0] as Wanted;
  const names = parts.flatMap((part) => ((part.joint ?? joint) === joint ? part.names : `(${listOf(part)})`));
  return { joint, names: [...new Set(names)] };
}

const listOf = ({ joint, names }: Wanted): string => names.join(` ${joint} `);

/** A reason in a saved report may have no tree. */
function productsOf({ key, required, tree }: GateReason & { kind: "purchase" }): string {
  if (tree) return listOf(wantedOf(tree));
  const joint = /.(any|all)\(/.test(key) ? ", " : key.startsWith("any(") ? " or " : " and ";
  return [...new Set(required.map(productName))].join(joint);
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
      const list = productsOf(reason);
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
