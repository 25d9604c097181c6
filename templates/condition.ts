import { keysRead } from "../schema/model/expression-queries.js";
import type { Expression, PathStep } from "../schema/model/model.js";
import { isIdentifier } from "../schema/model/names.js";
import { indent, literal, roomAt, stringLiteral } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";

function access({ name }: PathStep, index: number): string {
  const plain = isIdentifier(name);
  if (index === 0) return plain ? `.${name}` : `[${stringLiteral(name)}]`;
  return plain ? `?.${name}` : `?.[${stringLiteral(name)}]`;
}

const isNull = (expression: Expression): boolean =>
  expression.kind === "literal" && expression.value === null;

/** Writes a `when` expression as a function of the context, over several lines if it needs more than `room`. */
export function predicate(root: Expression, scope: ModuleScope, room: number): string {
  const seen = new Set<string>();

  function write(expression: Expression, nested: boolean): string {
    const group = (text: string): string => (nested ? `(${text})` : text);
    switch (expression.kind) {
      case "literal":
        return literal(expression.value);
      case "path": {
        const key = keysRead(expression).join("");
        // The compiler narrows a key at its first test and may call a later one impossible. A cast resets it.
        const subject = seen.has(key)
          ? `(context as ${scope.importType(scope.sibling("index"), "Context")})`
          : "context";
        seen.add(key);
        return expression.steps.reduce(
          (owner, step, index) =>
            step.indexed
              ? `${scope.importValue(HELPERS, "member")}(${owner}, ${stringLiteral(step.name)})`
              : owner + access(step, index),
          subject,
        );
      }
      case "not":
        return `!${write(expression.operand, true)}`;
      case "compare": {
        const { operator } = expression;
        const sides = [expression.left, expression.right];
        const [left, right] = sides.map((side) =>
          side.kind === "&&" || side.kind === "||" ? `!!${write(side, true)}` : write(side, true),
        );
        if (operator !== "==" && operator !== "!=") {
          return group(`${scope.importValue(HELPERS, "compare")}(${left}, ${right}) ${operator} 0`);
        }
        // A missing key counts as null too.
        return group(`${left} ${sides.some(isNull) ? operator : `${operator}=`} ${right}`);
      }
      default: {
        const operands = expression.operands.map((operand) => write(operand, "operands" in operand));
        const line = operands.join(` ${expression.kind} `);
        if (line.length <= roomAt(2)) return group(line);
        const lines = operands.join(` ${expression.kind}\n`);
        return nested ? `(\n${indent(lines)}\n)` : lines;
      }
    }
  }

  const head = `(${keysRead(root).length > 0 ? "context" : ""}) =>`;
  const body = write(root, false);
  return head.length + body.length < room ? `${head} ${body}` : `${head}\n${indent(body)}`;
}
