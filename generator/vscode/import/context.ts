// Context keys, named and typed by how the conditions use them.

import { Scalar } from "yaml";
import { byCodeUnits, capitalise } from "../../../schema/model/names.js";
import { PRIMITIVES } from "../../resolve/type-expression.js";
import type { Clause } from "../when/clause.js";
import { parseClause } from "../when/parse.js";
import { conditionOf, usesIn, type Use } from "../when/to-manifest.js";
import { createNames, nameFrom } from "./names.js";

export interface ContextKeys {
  /** A node for the condition, which gets its text from `declare`. Gives nothing if VS Code cannot read it. */
  readonly condition: (text: string) => Scalar | undefined;
  /** Gives the declarations, once every condition is known. */
  readonly declare: () => Map<Scalar, object>;
}

const TYPES = { text: "string", number: "number", list: "string[]", truth: "boolean" } as const;

const RESERVED = [
  "true",
  "false",
  "null",
  "undefined",
  "in",
  "not",
  ...Object.getOwnPropertyNames(Object.prototype),
];

const HEADINGS = {
  own: " Set by the extension. To provide one through the app instead, remove its external.",
  setting: " Settings.",
  other: " Set by VS Code, or by other extensions.",
};

/** The types that a key needs, which is more than one only if its uses disagree. */
function usesFor(uses: ReadonlySet<Use | "digits">): Use[] {
  const isNumber = uses.has("number") || (uses.has("digits") && !uses.has("text"));
  const needed = (["text", "number", "list"] as const).filter((use) =>
    use === "number" ? isNumber : uses.has(use),
  );
  return needed.length > 0 ? needed : ["truth"];
}

/** `prefixes` are the words that the extension starts its own names with. */
export function createContextKeys(prefixes: ReadonlySet<string>): ContextKeys {
  const conditions: { readonly node: Scalar; readonly clause: Clause }[] = [];

  function describe(id: string): { readonly origin: keyof typeof HEADINGS; readonly short: string } {
    const [, setting = "", prefix = "", rest = ""] = /^(config\.)?([^.:]+)[.:](.+)$/.exec(id) ?? [];
    const short = prefixes.has(prefix) ? setting + rest : id;
    return { origin: id.startsWith("config.") ? "setting" : short === id ? "other" : "own", short };
  }

  function declare(): Map<Scalar, object> {
    const uses = new Map<string, Set<Use | "digits">>();
    for (const [id, use] of conditions.flatMap(({ clause }) => usesIn(clause)))
      uses.set(id, (uses.get(id) ?? new Set()).add(use));
    const claim = createNames((name) => name, RESERVED);
    const isPlain = (id: string): boolean => /^[A-Za-z_]\w*$/.test(id);
    const ids = [...uses.keys()].sort((a, b) => Number(isPlain(b)) - Number(isPlain(a)) || byCodeUnits(a, b));
    const keys = new Map(
      ids.map((id) => {
        const { origin, short } = describe(id);
        const full = nameFrom(id, "key");
        const base = isPlain(id) ? claim(id, `${id}Key`) : claim(nameFrom(short, "key"), full);
        const forms = usesFor(uses.get(id) ?? new Set()).map((use, index) => {
          return { id, origin, use, name: index === 0 ? base : claim(`${base}As${capitalise(use)}`) };
        });
        return [id, forms];
      }),
    );

    for (const { node, clause } of conditions) {
      const text = conditionOf(clause, (id, wanted) => {
        const forms = keys.get(id) ?? [];
        const form = forms.find(({ use }) => use === (wanted === "digits" ? "number" : wanted)) ?? forms[0];
        if (!form) throw new Error(`The context key ${id} was not declared`);
        return form;
      });
      node.value = clause.kind === "constant" ? clause.value : text;
    }

    const all = [...keys.values()]
      .flat()
      .sort((a, b) => byCodeUnits(a.name.toLowerCase(), b.name.toLowerCase()));
    const declarations = new Map<Scalar, object>();
    for (const [origin, heading] of Object.entries(HEADINGS)) {
      for (const [index, { name, id, use }] of all.filter((form) => form.origin === origin).entries()) {
        const key = Object.assign(
          new Scalar(name),
          index === 0 && { commentBefore: heading, spaceBefore: declarations.size > 0 },
        );
        // Beside `type`, an id that names a type would read as a second field.
        const type = name !== id && PRIMITIVES.has(id.replace(/(\[\])+$/, "")) ? "$type" : "type";
        declarations.set(key, { [type]: TYPES[use], id: name === id ? undefined : id, external: true });
      }
    }
    return declarations;
  }

  return {
    condition(text) {
      const clause = parseClause(text);
      const node = clause && new Scalar(text);
      if (node) conditions.push({ node, clause });
      return node;
    },
    declare,
  };
}
