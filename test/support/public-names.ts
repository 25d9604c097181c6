import { join } from "node:path";
import ts from "typescript-5.9";
import { ENTRIES } from "./entries.js";
import { ROOT } from "./project.js";

/** A declaration that a user can hover: an export, a type that an export reaches, or a member of either. */
export interface PublicName {
  /** Such as `Outcome.ok`, or `watch.listener` for a member of a parameter's type. */
  path: string;
  comment: string;
  examples: string[];
}

const isTopLevel = (node: ts.Node) =>
  ts.isFunctionDeclaration(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isClassDeclaration(node);

const isMember = (node: ts.Node) =>
  ts.isPropertySignature(node) ||
  ts.isMethodSignature(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isMethodDeclaration(node) ||
  ts.isGetAccessor(node);

/** At a call of an overloaded member, an editor shows the first signature's comment and never the member's own. */
function isFirstOverload(node: ts.Node) {
  if (!ts.isCallSignatureDeclaration(node)) return false;
  const signatures = (node.parent as ts.TypeLiteralNode).members.filter(ts.isCallSignatureDeclaration);
  return signatures.length > 1 && signatures[0] === node;
}

/** A type that only tests or picks from another, as in `T extends { ok: true }`, has no members of its own to hover. */
function isPattern(node: ts.Node) {
  const { parent } = node;
  if (ts.isConditionalTypeNode(parent)) return node === parent.extendsType || node === parent.checkType;
  if (!ts.isTypeReferenceNode(parent)) return false;
  return /^(Extract|Exclude)$/.test(parent.typeName.getText()) && node === parent.typeArguments?.[1];
}

function describe(node: ts.Node, path: string): PublicName {
  const doc = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  const tags = (name: string) =>
    (doc?.tags ?? [])
      .filter(({ tagName }) => tagName.text === name)
      .map(({ comment }) => ts.getTextOfJSDocComment(comment) ?? "");
  const comment = ts.getTextOfJSDocComment(doc?.comment) ?? tags("deprecated").join("");
  return { path, comment, examples: tags("example") };
}

const isOurs = (node: ts.Node) => join(node.getSourceFile().fileName).startsWith(join(ROOT, "dist"));

/** Reads the shipped declarations for what the entries export, and for every type of ours that those reach. */
export function publicNames() {
  const entries = ENTRIES.map(({ types }) => types);
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const names: PublicName[] = [];
  const seen = new Set<ts.Node>();

  function reach(symbol: ts.Symbol | undefined) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? []) {
      if (seen.has(node) || !isTopLevel(node) || !isOurs(node)) continue;
      seen.add(node);
      add(node, target!.name);
    }
  }

  function add(node: ts.Node, path: string) {
    names.push(describe(node, path));
    node.forEachChild((child) => walk(child, path));
  }

  function walk(node: ts.Node, path: string) {
    if (isPattern(node)) return;
    if (isFirstOverload(node)) return add(node, `${path}()`);
    if (isMember(node)) return add(node, `${path}.${node.name.getText()}`);
    if (ts.isTypeReferenceNode(node)) reach(checker.getSymbolAtLocation(node.typeName));
    if (ts.isExpressionWithTypeArguments(node)) reach(checker.getSymbolAtLocation(node.expression));
    if (ts.isImportTypeNode(node) && node.qualifier) reach(checker.getSymbolAtLocation(node.qualifier));
    node.forEachChild((child) => walk(child, path));
  }

  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(entry)!)!;
    checker.getExportsOfModule(module).forEach(reach);
  }
  return names;
}
