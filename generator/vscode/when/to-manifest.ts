import { holdsUnset, type Clause, type KeyTest } from "./clause.js";

/** What a test takes a key for. VS Code's keys have no types, so one key may be used in every way. */
export type Use = "truth" | "text" | "number" | "list";

/** A test for a number is also one for its digits. */
export type Namer = (key: string, use: Use | "digits") => { readonly name: string; readonly use: Use };

function useOf(test: KeyTest): Use | "digits" {
  if (test.kind === "equals") return typeof test.value === "number" ? "digits" : "text";
  return test.kind === "truthy" ? "truth" : test.kind === "order" ? "number" : "text";
}

export function usesIn(clause: Clause): (readonly [key: string, use: Use | "digits"])[] {
  if (clause.kind === "constant") return [];
  if (clause.kind === "not") return usesIn(clause.operand);
  if ("operands" in clause) return clause.operands.flatMap(usesIn);
  return [
    [clause.key, useOf(clause)],
    ...(clause.kind === "in" ? [[clause.collection, "list"] as const] : []),
  ];
}

/** A clause in the manifest's language. */
export function conditionOf(root: Clause, nameOf: Namer): string {
  function spell(test: KeyTest, isDenied: boolean): { readonly name: string; readonly text: string } {
    const { name, use } = nameOf(test.key, useOf(test));
    switch (test.kind) {
      case "truthy":
        return { name, text: isDenied ? `!${name}` : name };
      case "equals": {
        const value = use === "number" ? test.value : `'${String(test.value).replaceAll("\\", "\\\\")}'`;
        return { name, text: `${name} ${isDenied ? "!=" : "=="} ${value}` };
      }
      case "in":
        return {
          name,
          text: `${name} ${isDenied ? "not in" : "in"} ${nameOf(test.collection, "list").name}`,
        };
      case "order":
        return { name, text: `${name} ${test.operator} ${test.value}` };
      case "matches":
        return { name, text: `${name} =~ /${test.source}/${test.flags}` };
    }
  }

  function write(clause: Clause, negated: boolean, isNested: boolean): string {
    const group = (text: string): string => (isNested ? `(${text})` : text);
    if (clause.kind === "constant") return String(clause.value);
    if ("operands" in clause)
      return group(clause.operands.map((operand) => write(operand, negated, true)).join(` ${clause.kind} `));
    if (clause.kind === "not") {
      const { operand } = clause;
      const hasDenial = operand.kind === "truthy" || operand.kind === "equals" || operand.kind === "in";
      return hasDenial ? spell(operand, true).text : `!(${write(operand, !negated, false)})`;
    }
    const { name, text } = spell(clause, false);
    // In the manifest a missing value passes no test, so where it does in VS Code, that is said.
    return holdsUnset(clause, negated) ? group(`${name} == null || ${text}`) : text;
  }

  return write(root, false, false);
}
