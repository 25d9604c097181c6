import { keysRead } from "../schema/model/expression-queries.js";
import type { Condition, Expression, PathStep } from "../schema/model/model.js";
import { isIdentifier } from "../schema/model/names.js";
import { INDEX_MODULE } from "./file-names.js";
import { Code, indent, literal, roomAt, stringLiteral } from "./literal.js";
import { HELPERS, type ModuleScope, type Statement } from "./module.js";
import { constant } from "./statements.js";

function access({ name }: PathStep, index: number): string {
  const plain = isIdentifier(name);
  if (index === 0) return plain ? `.${name}` : `[${stringLiteral(name)}]`;
  return plain ? `?.${name}` : `?.[${stringLiteral(name)}]`;
}

const isNull = (expression: Expression): boolean =>
  expression.kind === "literal" && expression.value === null;

/** Writes a `when` expression as a function of the context, over several lines if it needs more than `room`. */
function predicate(root: Expression, scope: ModuleScope, room: number): string {
  const seen = new Set<string>();

  const value = (side: Expression): string => ("operands" in side ? "!!" : "") + write(side, true);

  const call = (helper: string, ...given: readonly string[]): string =>
    `${scope.importValue(HELPERS, helper)}(${given.join(", ")})`;

  function write(expression: Expression, nested: boolean): string {
    const group = (text: string): string => (nested ? `(${text})` : text);
    switch (expression.kind) {
      case "literal":
        return literal(expression.value);
      case "path": {
        const key = keysRead(expression).join("");
        // The compiler narrows a key at its first test and may call a later one impossible. A cast resets it.
        const subject = seen.has(key)
          ? `(context as ${scope.importType(scope.sibling(INDEX_MODULE), "Context")})`
          : "context";
        seen.add(key);
        return expression.steps.reduce(
          (owner, step, index) =>
            step.indexed ? call("member", owner, stringLiteral(step.name)) : owner + access(step, index),
          subject,
        );
      }
      case "not":
        return `!${write(expression.operand, true)}`;
      case "compare": {
        const { operator } = expression;
        const sides = [expression.left, expression.right];
        const [left, right] = sides.map(value);
        if (operator !== "==" && operator !== "!=") {
          return group(`${scope.importValue(HELPERS, "compare")}(${left}, ${right}) ${operator} 0`);
        }
        // A missing key counts as null too.
        return group(`${left} ${sides.some(isNull) ? operator : `${operator}=`} ${right}`);
      }
      case "oneOf":
        return call("isOneOf", value(expression.operand), literal(expression.values, 3));
      case "in":
        return call("isIn", value(expression.operand), value(expression.collection));
      case "matches": {
        // As text, since compilers and linters refuse some literals that the engine takes.
        const { operand, source, flags } = expression;
        return call("matches", value(operand), ...(flags ? [source, flags] : [source]).map(stringLiteral));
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

/** Declares a module's compiled conditions, if it has any. */
export function conditionsTable(conditions: readonly Condition[], scope: ModuleScope): Statement[] {
  const predicates = new Map<string, Code>();
  for (const { text, judged } of conditions) {
    if (!predicates.has(text))
      predicates.set(text, new Code(predicate(judged, scope, roomAt(1, `"${text}": `))));
  }
  if (predicates.size === 0) return [];
  const type = `${scope.importType(HELPERS, "Conditions")}<${scope.importType(scope.sibling(INDEX_MODULE), "Context")}>`;
  return [constant("conditions", type, predicates)];
}
