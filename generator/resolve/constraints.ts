import type { Constraints, PurchaseRule } from "../../runtime/ground/manifest/feature.js";
import type { RawConstraints, RawPurchase } from "../../schema/manifest.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import { nameIn } from "./names.js";
import type { Scope } from "./scope.js";

const VERSION = /^(any|\d{1,9}(\.\d{1,9}){0,3})$/;

function resolveVersion(node: Located, scope: Scope): string {
  if (!node.broken && !VERSION.test(node.text)) {
    const message = `${quote(node.text)} is not a version. Write "any", or the minimum as numbers and dots, such as 17.4.`;
    scope.report("invalid-version", node, message);
  }
  return node.text;
}

function resolveProduct(node: Located, scope: Scope): string {
  if (!scope.products.has(node.text) && !scope.incomplete.has("products")) {
    const byStoreId = [...scope.products.values()].find((product) => product.id === node.text);
    const advice = byStoreId
      ? ` That is the store's id; use the key, ${quote(byStoreId.key)}.`
      : suggestion(node.text, scope.products, "Declare it under products.");
    scope.report("unknown-product", node, `Unknown product ${quote(node.text)}.${advice}`);
  }
  return node.text;
}

function resolvePurchase(node: Located<RawPurchase>, scope: Scope): PurchaseRule {
  if (!node.members) return { product: resolveProduct(node, scope) };
  const forms = (["product", "any", "all"] as const).filter((key) => node.get(key) ?? node.lost(key));
  const quantity = node.get("quantity");
  if (forms.length !== 1) {
    scope.report(
      "invalid-value",
      node,
      "A purchase needs exactly one of product, any and all. Nest them to combine them.",
    );
  } else if (quantity && forms[0] !== "product") {
    scope.report(
      "invalid-value",
      quantity.label,
      "A quantity belongs beside a product: { product: …, quantity: … }.",
    );
  }
  const product = node.get("product");
  if (product)
    return { product: resolveProduct(product, scope), ...(quantity && { quantity: quantity.value }) };
  const any = node.get("any");
  const parts = ((any ?? node.get("all"))?.items() ?? []).map((part) => resolvePurchase(part, scope));
  return any ? { any: parts } : { all: parts };
}

export function resolveConstraints(node: Located<RawConstraints>, scope: Scope): Constraints | undefined {
  const platforms = node.get("platforms")?.entries();
  const flag = node.get("flag");
  const toggle = node.get("toggle");
  const purchase = node.get("purchase");
  const permissions = node.get("permissions")?.items() ?? [];
  if (typeof flag?.value === "boolean") {
    scope.report(
      "invalid-value",
      flag,
      `"flag" takes a flag's key, not ${flag.text}. For a user's switch, use "toggle".`,
    );
  }
  const constraints: Constraints = {
    ...(platforms && {
      platforms: Object.fromEntries(
        platforms.map((platform) => [platform.name, resolveVersion(platform, scope)]),
      ),
    }),
    ...(flag && { flag: nameIn(flag, scope) }),
    ...(toggle && { toggle: { default: toggle.get("default")?.value === true } }),
    ...(purchase && { purchase: resolvePurchase(purchase, scope) }),
    ...(permissions.length > 0 && {
      permissions: [...new Set(permissions.map((name) => nameIn(name, scope)))],
    }),
  };
  return Object.keys(constraints).length > 0 ? constraints : undefined;
}
