import { FORMATS } from "../../runtime/ground/shapes/formats.js";
import { dirname, resolve } from "node:path";
import type { Primitive } from "../../runtime/ground/shapes/shape.js";
import type { OwnType, Shape } from "../../schema/model/model.js";
import { capitalise } from "../../schema/model/names.js";
import { displayPath, type Place } from "../../schema/model/places.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { withForwardSlashes } from "../read/globs.js";
import type { Located } from "../read/located.js";
import { adviseOnField } from "../read/schema-check.js";
import { MAX_NESTING } from "../read/allowance.js";
import { adviseOnTypeName, respellType } from "./type-advice.js";
import type { Scope } from "./scope.js";
import { SyntaxFault } from "./syntax-fault.js";

export const INVALID: Shape = { kind: "invalid" };

const PRIMITIVE_NAMES: readonly Primitive[] = ["string", "number", "integer", "boolean", "null", "unknown"];

export const PRIMITIVES: ReadonlyMap<string, Shape> = new Map(
  PRIMITIVE_NAMES.map((name) => [name, { kind: "primitive", name }]),
);

/** A relative path may hold brackets and spaces, as routers' folders do, so it runs up to its `#`. */
const WORD = /\.\.?[/\\][^#|<>\n]*#[^\s|()<>[\],]*|[^\s|()<>[\],]+/y;
const OWN_TYPE = /^(.+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)$/u;

export function parseOwnType(text: string, place: Place): OwnType | undefined {
  const [, module, name] = OWN_TYPE.exec(text.startsWith(".") ? withForwardSlashes(text) : text) ?? [];
  if (!module || !name || /[\\\p{Cc}]|^\//u.test(module)) return undefined;
  const isFile = /^\.\.?\//.test(module);
  return { module: isFile ? resolve(dirname(place.file.path), module) : module, isFile, name, place };
}

function adviseOnWord(word: string, { typeNames }: Scope): string {
  if (/^[“”„‘’«]/.test(word)) return ' Only straight quotes enclose text; write " instead.';
  if (/\p{DI}/u.test(word)) return " It holds an invisible character; type it again.";
  const capitalised = capitalise(word);
  const ours = typeNames.has(capitalised) ? capitalised : respellType(word, typeNames);
  if (ours) return ` Did you mean ${quote(ours)}?`;
  return adviseOnTypeName(word) ?? suggestion(word, typeNames, "Declare it under types.");
}

function shapeOfWord(word: string, place: Place, scope: Scope): Shape {
  const primitive = PRIMITIVES.get(word);
  if (primitive) return primitive;
  if (scope.typeNames.has(word)) return { kind: "named", name: word };
  const type = parseOwnType(word, place);
  if (type) return { kind: "own", type };

  if (word.startsWith("#/")) {
    const message = `There are no references. Declare the type under types, and write its name, ${word.split("/").at(-1)}, in place of the map.`;
    scope.report("invalid-type", place, message);
  } else if (/[#/]/.test(word)) {
    const message = `${quote(word)} does not name a TypeScript type. Write ./file.js#Export or package#Export.`;
    scope.report("invalid-type", place, message);
  } else if (word.endsWith("?")) {
    scope.report(
      "invalid-type",
      place,
      "The ? of an optional field goes after its name, as in name?: string.",
    );
  } else if (!scope.incomplete.has("types")) {
    scope.report("unknown-type", place, `Unknown type ${quote(word)}.${adviseOnWord(word, scope)}`);
  }
  return INVALID;
}

function shapeOfSchema(word: string, place: Place, scope: Scope): Shape {
  const type = parseOwnType(word, place);
  if (!type) {
    const message = `${quote(word)} does not name an exported schema. Write schema(./file.js#Export) or schema(package#Export).`;
    scope.report("invalid-type", place, message);
    return INVALID;
  }
  const module = type.isFile ? `./${displayPath(type.module, dirname(scope.manifest))}` : type.module;
  return { kind: "own", type, schema: `${module.replace(/^\.\/(?=\.\.\/)/, "")}#${type.name}` };
}

function parse(node: Located, scope: Scope): Shape {
  const { text } = node;
  let at = 0;
  /** Resolved once the whole expression is known to be well formed, to keep to one message. */
  type Pending = () => Shape;

  function take(token: string): boolean {
    while (/\s/.test(text[at] ?? "")) at++;
    const found = text.startsWith(token, at);
    if (found) at += token.length;
    return found;
  }

  function expect(token: string): void {
    if (take(token)) return;
    const advice = text[at] === "," ? " Record takes only the type of its values." : "";
    throw new SyntaxFault(`expected ${token} here.${advice}`, at);
  }

  function takeWord(expected: string): [word: string, from: number] {
    take("");
    const from = (WORD.lastIndex = at);
    const [word] = WORD.exec(text) ?? [];
    if (!word) throw new SyntaxFault(`expected ${expected} here.`, at);
    at += word.length;
    return [word, from];
  }

  function atom(depth: number): Pending {
    if (take("(")) {
      const inner = union(depth + 1);
      expect(")");
      return inner;
    }
    const [word, from] = takeWord("a type");
    if (word === "schema" && take("(")) {
      const [name, start] = takeWord("./file.js#Export");
      expect(")");
      return () => shapeOfSchema(name, node.slice(start, start + name.length), scope);
    }
    if (/^["']/.test(word))
      throw new SyntaxFault("write allowed values as a list, such as [a, b].", from, at);
    if (!take("<")) return () => shapeOfWord(word, node.slice(from, from + word.length), scope);
    if (word === "schema")
      throw new SyntaxFault("write schema(./file.js#Export), with round brackets.", from, at);
    if (word !== "Record") throw new SyntaxFault("only Record takes <>. For a list, write T[].", from, at);
    const item = union(depth + 1);
    expect(">");
    return () => ({ kind: "record", item: item() });
  }

  function union(depth: number): Pending {
    const members: Pending[] = [];
    let deepest = 0;
    do {
      lists = 0;
      if (depth > MAX_NESTING) throw new SyntaxFault(`it nests deeper than ${MAX_NESTING} levels.`, at);
      let member = atom(depth);
      while (take("[")) {
        expect("]");
        if (++lists > MAX_NESTING) throw new SyntaxFault(`it nests deeper than ${MAX_NESTING} levels.`, at);
        const item = member;
        member = () => ({ kind: "array", item: item() });
      }
      members.push(member);
      deepest = Math.max(deepest, lists);
    } while (take("|"));
    lists = deepest;
    const [only] = members;
    return only && members.length === 1
      ? only
      : () => ({ kind: "union", members: members.map((make) => make()) });
  }

  /** How many lists deep the part just read is. */
  let lists = 0;
  const shape = union(0);
  if (text[at] === "&")
    throw new SyntaxFault(
      "types cannot be joined with &. Write out all the fields, or merge them from a YAML anchor with <<.",
      at,
    );
  if (at < text.length) throw new SyntaxFault("expected | or the end here.", at, text.length);
  return shape();
}

export function resolveTypeExpression(node: Located, scope: Scope): Shape {
  if (node.name === "format" && Object.hasOwn(FORMATS, node.text) && !scope.typeNames.has(node.text)) {
    scope.report("unknown-type", node, `Unknown type ${quote(node.text)}.${adviseOnField(node.name)}`);
    return INVALID;
  }
  try {
    return PRIMITIVES.get(node.text) ?? parse(node, scope);
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    const isProse = ["description", "title"].includes(node.name) && /^\p{L}+ \p{L}/u.test(node.text);
    const ours = respellType(node.text, scope.typeNames);
    if (ours && ours !== node.text)
      scope.report("invalid-type", node, `${quote(node.text)} is not a type. Did you mean ${quote(ours)}?`);
    else if (isProse)
      scope.report("invalid-type", node, `${quote(node.text)} is not a type.${adviseOnField(node.name)}`);
    else
      scope.report(
        "invalid-type",
        node.slice(fault.from, fault.to),
        `${quote(node.text)} is not a type: ${fault.message}`,
      );
    return INVALID;
  }
}
