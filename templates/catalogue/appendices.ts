import type { Model, NamedType, Submenu } from "../../schema/model/model.js";
import { valueShapeOf } from "../../schema/model/shape-queries.js";
import { menuAnchor, typeAnchor } from "./anchors.js";
import type { MenuGuide } from "./menus.js";
import { factsOf, type Entry, type Section } from "./outline.js";
import { describeAnnotations, describeShape, describeWhole, fieldTable, joined, tableOf } from "./wording.js";

const PRODUCT_KINDS = {
  nonConsumable: "one-time purchase",
  consumable: "consumable",
  subscription: "subscription",
};

const BLANK = { id: undefined, badges: [], description: undefined, facts: [], tables: [], entries: [] };

function typeEntry({ name, shape }: NamedType, { types }: Model): Entry {
  const facts = factsOf({ [shape.kind === "object" ? "Notes" : "Holds"]: describeWhole(shape) });
  return {
    ...BLANK,
    title: name,
    anchor: typeAnchor(name),
    facts,
    tables: fieldTable("Field", shape, types),
  };
}

function submenuFacts(submenu: Submenu | undefined): Entry["facts"] {
  const icon = typeof submenu?.icon === "object" ? submenu.icon.light : submenu?.icon;
  return factsOf({ "Title as a submenu": submenu?.title, Icon: icon !== undefined && [{ code: icon }] });
}

export function appendicesOf(model: Model, menus: MenuGuide): Section[] {
  const products = [...model.products.values()].map(({ title, kind, id, description }) => [
    [title],
    [PRODUCT_KINDS[kind]],
    [{ code: id }],
    description ? [description] : [],
  ]);
  const context = [...model.context.values()].map((key) => [
    [{ code: key.name }],
    describeShape(valueShapeOf(key)),
    joined(
      [
        key.id === undefined ? [] : ["The host calls it ", { code: key.id }, "."],
        key.external ? ["Known only to the host."] : [],
        describeAnnotations(key.shape.annotations ?? {}),
      ].filter(({ length }) => length),
      " ",
    ),
  ]);
  const sections: Section[] = [
    {
      ...BLANK,
      title: "Menus",
      anchor: "menus",
      entries: [...model.menus.values()].map((menu) => ({
        ...BLANK,
        title: menu.name,
        anchor: menuAnchor(menu.name),
        facts: submenuFacts(model.submenus.get(menu.name)),
        tables: menus.tablesOf(menu),
      })),
    },
    {
      ...BLANK,
      title: "Products",
      anchor: "products",
      tables: tableOf(["Product", "Kind", "Store id", "Notes"], products),
    },
    {
      ...BLANK,
      title: "Types",
      anchor: "types",
      entries: [...model.types.values()].map((type) => typeEntry(type, model)),
    },
    {
      ...BLANK,
      title: "Context",
      anchor: "context",
      description: "What the app knows of the moment. Actions need these, or are active depending on them.",
      tables: tableOf(["Key", "Holds", "Notes"], context),
    },
  ];
  return sections.filter(({ tables, entries }) => tables.length + entries.length > 0);
}
