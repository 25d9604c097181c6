import type { Scalar } from "../../../runtime/ground/shapes/shape.js";
import { MIRRORED } from "../../../schema/model/expression-queries.js";
import type { Comparison, Expression, Model } from "../../../schema/model/model.js";
import { quote } from "../../diagnostics/problem.js";
import { allOf, anyOf, constant, not, type Clause } from "./clause.js";
import {
  agreesUnset,
  hostKeyOf,
  isMirrored,
  isSet,
  isUnset,
  readable,
  settle,
  Unsayable,
  type HostKey,
  type Test,
} from "./host-key.js";
import { equalityTest, hasLength, lengthTest, matchTest, orderTest, truthTest } from "./key-tests.js";

const OWN_KEY = "Provide the answer as a context key of its own.";

/** A comparison with its value on the right, where VS Code needs it. */
interface Sides {
  readonly subject: Expression;
  readonly operator: Comparison;
  readonly value: Scalar;
}

function sidesOf({ left, operator, right }: Expression & { kind: "compare" }): Sides {
  if (right.kind === "literal") return { subject: left, operator, value: right.value };
  if (left.kind === "literal") return { subject: right, operator: MIRRORED[operator], value: left.value };
  throw new Unsayable(`it compares a key only with a fixed value. ${OWN_KEY}`);
}

const isScalar = (value: unknown): value is NonNullable<Scalar> => typeof value !== "object";

const denialOf = (test: Test | undefined): Test | undefined =>
  test && { key: test.key, clause: not(test.clause), holds: (value) => !test.holds(value) };

export interface Translator {
  /** Both throw `Unsayable`. */
  readonly condition: (expression: Expression) => Clause;
  readonly need: (name: string) => Clause;
}

/** In all that follows, `negated` says that an odd number of `!` stand around the expression. */
export function createTranslator({ context, types }: Model): Translator {
  const keys = new Map<string, HostKey>();

  function keyNamed(name: string, isQuotable = false): HostKey {
    const declared = context.get(name);
    if (!declared) throw new Error(`The model has no context key ${name}`);
    const key = keys.get(name) ?? hostKeyOf(declared, types);
    keys.set(name, key);
    return readable(key, isQuotable);
  }

  function keyOf(expression: Expression, isQuotable = false): HostKey {
    if (expression.kind !== "path")
      throw new Unsayable(`only a key can stand before an operator. ${OWN_KEY}`);
    const [first = "", ...rest] = expression.steps.map(({ name }) => name);
    const key = keyNamed(first, isQuotable);
    if (rest.length === 0) return key;
    throw new Unsayable(
      `it cannot look inside ${quote(first)}. Provide ${quote(rest.join("."))} as a context key of its own.`,
    );
  }

  /** The key, if the expression is the length of one. */
  function measured(expression: Expression): HostKey | undefined {
    const [first, second, third] = expression.kind === "path" ? expression.steps : [];
    const key = first && second?.name === "length" && !third && keyNamed(first.name);
    return key && hasLength(key) ? key : undefined;
  }

  /** Gives nothing for an expression that is more than one plain test. */
  function testOf(expression: Expression): Test | undefined {
    if (expression.kind === "not") return denialOf(testOf(expression.operand));
    if (expression.kind === "matches")
      return matchTest(keyOf(expression.operand), expression.source, expression.flags);
    if (expression.kind === "path") {
      const list = measured(expression);
      return list ? lengthTest(list, ">", 0) : truthTest(keyOf(expression));
    }
    if (expression.kind !== "compare") return undefined;
    const { subject, operator, value } = sidesOf(expression);
    if (subject.kind !== "path" || value === null) return undefined;
    if (operator === "!=") return denialOf(testOf({ ...expression, operator: "==" }));
    const list = measured(subject);
    if (list) return lengthTest(list, operator, value);
    return operator === "=="
      ? equalityTest(keyOf(subject), value)
      : orderTest(keyOf(subject), operator, value);
  }

  /** The key, if the expression is `key == null` and the key can be missing. */
  function missed(expression: Expression): HostKey | undefined {
    const sides = expression.kind === "compare" && sidesOf(expression);
    const key = sides && sides.operator === "==" && sides.value === null && keyOf(sides.subject);
    return key && key.unset === undefined ? key : undefined;
  }

  /**
   * In `key == null || test`, the test needs no correction for an unset key. If it passes for one anyway,
   * `key == null` is dropped.
   */
  function alternatives(operands: readonly Expression[], negated: boolean): Clause {
    const excused = new Set(operands.map(missed));
    const tests = operands.map(testOf).map((test) => (test && excused.has(test.key) ? test : undefined));
    const covered = new Set(
      tests.flatMap((test) => (test && agreesUnset(test, true, negated) ? test.key : [])),
    );
    return anyOf(
      ...operands.flatMap((operand, index) => {
        const key = missed(operand);
        return key && covered.has(key) ? [] : (tests[index]?.clause ?? translate(operand, negated));
      }),
    );
  }

  /** Translates the comparisons that are not a plain test of a key: those with null, and of a condition with true or false. */
  function comparison({ subject, operator, value }: Sides, negated: boolean): Clause {
    const isEqual = operator === "==";
    if (value === null) {
      const key = keyOf(subject);
      if (key.unset !== undefined) return isEqual ? key.withheld : not(key.withheld);
      return isEqual ? isUnset(key) : isSet(key);
    }
    return translate(value === isEqual ? subject : { kind: "not", operand: subject }, negated);
  }

  const oneOf = (left: Expression, values: readonly Scalar[], negated: boolean): Clause =>
    anyOf(
      ...values.map((value) =>
        translate({ kind: "compare", operator: "==", left, right: { kind: "literal", value } }, negated),
      ),
    );

  function membership({ operand, collection }: Expression & { kind: "in" }, negated: boolean): Clause {
    const [item, holder] = [keyOf(operand), keyOf(collection, true)];
    if (item.unset !== undefined && (item.external || holder.external))
      throw new Unsayable(
        `it cannot look for the default of ${quote(item.name)} in another key. Remove the default.`,
      );
    if (holder.kinds.includes("unknown") && !holder.external)
      throw new Unsayable(
        `it is not told what ${quote(holder.name)} holds. Declare it as a list or a record.`,
      );
    if (holder.kinds.includes("map") && item.kinds.includes("number"))
      throw new Unsayable(`it finds only text among the keys of ${quote(holder.name)}.`);
    const held: unknown[] = Array.isArray(holder.unset) ? holder.unset : Object.keys(holder.unset ?? {});
    const test: Clause = { kind: "in", key: item.id, collection: holder.id };
    if (held.length === 0) return test;
    const hasDefault = allOf(isUnset(readable(holder)), not(holder.withheld));
    return anyOf(test, allOf(hasDefault, oneOf(operand, held.filter(isScalar), negated)));
  }

  function translate(expression: Expression, negated: boolean): Clause {
    const test = testOf(expression);
    if (test) return settle(test, negated);
    switch (expression.kind) {
      case "not":
        return not(translate(expression.operand, !negated));
      case "&&":
        return allOf(...expression.operands.map((operand) => translate(operand, negated)));
      case "||":
        return alternatives(expression.operands, negated);
      case "compare":
        return comparison(sidesOf(expression), negated);
      case "oneOf":
        return oneOf(expression.operand, expression.values, negated);
      case "in":
        return membership(expression, negated);
      default:
        return constant(expression.kind === "literal" && !!expression.value);
    }
  }

  return {
    condition: (expression) => translate(expression, false),
    need(name) {
      const declared = context.get(name);
      // The app still refuses a call without it.
      if (!declared || !isMirrored(declared, types)) return constant(true);
      const key = keyNamed(name);
      if (declared.collect) return settle(lengthTest(key, ">", 0), false);
      return key.unset === undefined ? isSet(key) : not(key.withheld);
    },
  };
}
