import type { Expression } from "../../schema/model/model.js";

export const negate = (operand: Expression): Expression =>
  operand.kind === "literal" ? { kind: "literal", value: !operand.value } : { kind: "not", operand };

/** Drops constants, after which the compiler would take the other operands for dead code. */
export function simplify(kind: "&&" | "||", all: readonly Expression[]): Expression {
  const decisive = kind === "||";
  if (all.some((operand) => operand.kind === "literal" && operand.value === decisive)) {
    return { kind: "literal", value: decisive };
  }
  const operands = all.filter((operand) => operand.kind !== "literal");
  return operands.length > 0 ? { kind, operands } : { kind: "literal", value: !decisive };
}
