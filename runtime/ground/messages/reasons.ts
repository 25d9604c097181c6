import {
  isGateReason,
  type GateReason,
  type ProductStatus,
  type PurchaseTree,
  type Reason,
} from "../outcomes/reasons.js";
import { ENGLISH, join, say, type Language } from "./language.js";

export const REASONS = {
  subject: "reason",
  english: {
    version: "Needs {platform} {version} or later",
    platform: "Not available on {platform}",
    platformUnknown: "The platform is not known",
    flag: "The {flag} flag is off",
    flagUnknown: "The {flag} flag is not known yet",
    toggle: "Turned off in settings",
    toggleUnknown: "Its setting could not be read",
    purchase: "Requires {products}",
    purchaseUnknown: "Could not confirm the purchase of {products}",
    denied: "The {permission} permission is denied",
    restricted: "The {permission} permission is restricted",
    unsupported: "The {permission} permission is unsupported",
    granted: "The {permission} permission is granted",
    prompt: "Needs the {permission} permission",
    needs: "Needs {key}",
    inactive: "Not available now",
    access: "You do not have access to this",
    error: "Could not be checked",
  },
} as const;

export const productTitleOf = (language: Language, key: string, title: string): string =>
  language.text(`product:${key}.title`, title);

/** What a sentence calls a permission, or a context key that is needed. */
export const termOf = (
  language: Language,
  kind: "permission" | "context",
  name: string,
  title = name,
): string => language.text(`${kind}:${name}`, title);

function productName(language: Language, { product, title, quantity }: ProductStatus): string {
  const name = productTitleOf(language, product, title);
  return quantity > 1 ? `${quantity} × ${name}` : name;
}

/** What is still to be bought: one product, or several that are joined in one way. */
interface Wanted {
  readonly joint?: "or" | "and";
  readonly names: readonly string[];
}

const listOf = (language: Language, { joint = "and", names }: Wanted): string => join(language, joint, names);

function wantedOf(language: Language, tree: PurchaseTree): Wanted {
  if ("product" in tree) return { names: [productName(language, tree)] };
  const joint = "any" in tree ? "or" : "and";
  const parts = ("any" in tree ? tree.any : tree.all)
    .filter((part) => tree.status === "met" || part.status !== "met")
    .map((part) => wantedOf(language, part));
  if (parts.length === 1) return parts[0] as Wanted;
  const names = parts.flatMap((part) =>
    (part.joint ?? joint) === joint ? part.names : `(${listOf(language, part)})`,
  );
  return { joint, names: [...new Set(names)] };
}

/** A reason in a saved report may have no tree. */
function productsOf(language: Language, { key, required, tree }: GateReason & { kind: "purchase" }): string {
  if (tree) return listOf(language, wantedOf(language, tree));
  const names = [...new Set(required.map((product) => productName(language, product)))];
  return /.(any|all)\(/.test(key)
    ? names.join(", ")
    : join(language, key.startsWith("any(") ? "or" : "and", names);
}

export function wordReason(language: Language, reason: Reason): string {
  const { key } = reason;
  const sentence = (name: keyof typeof REASONS.english, values = {}): string =>
    say(language, REASONS, name, values);
  const known = isGateReason(reason) && reason.status !== "unknown";
  switch (reason.kind) {
    case "platform":
      if (reason.minimum && key) return sentence("version", { platform: key, version: reason.minimum });
      return known ? sentence("platform", { platform: key }) : sentence("platformUnknown");
    case "flag":
      return sentence(known ? "flag" : "flagUnknown", { flag: key });
    case "toggle":
      return sentence(known ? "toggle" : "toggleUnknown");
    case "purchase":
      return sentence(known ? "purchase" : "purchaseUnknown", { products: productsOf(language, reason) });
    case "permission":
      return sentence((known && reason.state) || "prompt", {
        permission: termOf(language, "permission", key),
      });
    case "needs":
      return sentence("needs", { key: termOf(language, "context", key, reason.title) });
    case "when":
      return reason.message ?? sentence(reason.access ? "access" : "inactive");
    case "validate":
      return key || sentence("inactive");
    case "error":
      return sentence("error");
  }
}

/** As `wordReason`, but never with a flag's key, which may name what is not announced yet. */
export function wordDiscreetly(language: Language, reason: Reason): string {
  const text = wordReason(language, reason);
  return reason.kind === "flag" && text.includes(reason.key) ? say(language, REASONS, "inactive") : text;
}

/** All of them as one text, with no sentence twice. */
export function wordReasons(language: Language, reasons: readonly Reason[], word = wordReason): string {
  return [...new Set(reasons.map((reason) => word(language, reason)))].join(". ");
}

/** A short English sentence for a reason that an action cannot run. `explain` gives it in the app's language. */
export function explainReason(reason: Reason): string {
  return wordReason(ENGLISH, reason);
}
