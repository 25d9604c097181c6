import type { SourceName } from "../../access/overrides.js";
import { productsIn } from "../../ground/manifest/feature.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { GateReason } from "../../index.js";
import { create } from "../dom/create.js";
import type { Overrides } from "./overrides.js";

type Choice = readonly [label: string, value: unknown];

export interface Menu {
  readonly control: Element;
  readonly update: () => void;
}

const UNKNOWN: Choice = ["Unknown", undefined];
const FLAG_CHOICES: Choice[] = [["On", true], ["Off", false], UNKNOWN];
const PERMISSION_CHOICES: Choice[] = [
  ["Granted", "granted"],
  ["Denied", "denied"],
  ["Prompt", "prompt"],
  ["Restricted", "restricted"],
  ["Unsupported", "unsupported"],
];

/** Owning a consumable means having as many as any feature asks for. */
function purchaseChoices({ features }: Tables, name: string): Choice[] {
  const quantities = Object.values(features)
    .flatMap(({ constraints }) => productsIn(constraints?.purchase))
    .flatMap(({ product, quantity = 1 }) => (product === name ? quantity : []));
  return [["Owned", Math.max(...quantities)], ["Not owned", 0], UNKNOWN];
}

function createMenu(overrides: Overrides, source: SourceName, key: string, choices: Choice[]): Menu {
  const options = ["Actual", ...choices.map(([label]) => label)].map((text) => create("option", {}, text));
  const select = create("select", { "aria-label": `Override ${key}` }, ...options);
  select.addEventListener("change", () => {
    const choice = choices[select.selectedIndex - 1];
    if (choice) overrides.set({ source, key, value: choice[1] });
    else overrides.unset(source, key);
  });
  return {
    control: select,
    update() {
      const override = overrides.find(source, key);
      const index = override ? choices.findIndex(([, value]) => value === override.value) + 1 : 0;
      if (select.selectedIndex !== index) select.selectedIndex = index;
      select.classList.toggle("overridden", !!override);
    },
  };
}

/** The menus that override one constraint: none for a platform or a toggle, one for each product of a purchase. */
export function menusFor(overrides: Overrides, registry: Tables, { kind, key, feature }: GateReason): Menu[] {
  if (kind === "flag") return [createMenu(overrides, "flags", key, FLAG_CHOICES)];
  if (kind === "permission") return [createMenu(overrides, "permissions", key, PERMISSION_CHOICES)];
  if (kind !== "purchase") return [];
  const rule = getMember(registry.features, feature)?.constraints?.purchase;
  const names = new Set(productsIn(rule).map(({ product }) => product));
  return [...names].map((name) => {
    const id = getMember(registry.products, name)?.id ?? name;
    const menu = createMenu(overrides, "purchases", id, purchaseChoices(registry, name));
    return names.size > 1 ? { ...menu, control: create("label", {}, id, menu.control) } : menu;
  });
}
