import { domainToASCII } from "node:url";
import { MAX_TEXT_LENGTH } from "../../runtime/ground/grammar/identifier.js";
import type { Segment } from "../../runtime/ground/manifest/binding.js";
import { parseUrlPattern } from "../../runtime/ground/urls/pattern.js";
import { covers } from "../../runtime/ground/urls/scope.js";
import { CAPTURE, capturesOf, kindOf } from "../../runtime/ground/urls/segments.js";
import type { OneOrMany, RawMapping } from "../../schema/manifest.js";
import type { Mapping } from "../../schema/model/model.js";
import { findSchema, mayBeLeftOut } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import { findField, isScalar, isScalarOrList, refuseOwnTypes, type ActionInput } from "./action-input.js";
import { createClaims, nameIn } from "./names.js";
import { formsOf, MAX_OPTIONAL_SEGMENTS } from "./optional-segments.js";
import type { Scope } from "./scope.js";

const CARRIED = "URLs carry strings, numbers, booleans, listed values, and lists of those.";

/** The spelling that URLs are compared in: lower case, and ASCII for domains. */
export function normaliseScope(kind: "schemes" | "domains", text: string): string {
  if (kind === "domains" && text.startsWith("*.")) return `*.${normaliseScope(kind, text.slice(2))}`;
  return (kind === "domains" && domainToASCII(text)) || text.toLowerCase();
}

function resolveScope(
  node: Located<string | RawMapping>,
  kind: "schemes" | "domains",
  scope: Scope,
): string[] {
  return (node.get(kind)?.items() ?? []).map((item) => {
    const name = normaliseScope(kind, item.text);
    // A star among the app's domains declares each of its subdomains, starred or not.
    const isDeclared = scope.app[kind].some(
      (declared) =>
        declared === name || (covers(declared, name.replace(/^\*\./, "any.")) && declared.startsWith("*")),
    );
    if (!isDeclared && !scope.incomplete.has("app")) {
      const advice = suggestion(name, scope.app[kind], "Add it there.");
      scope.report("unknown-scope", item, `${quote(item.text)} is not in app.${kind}.${advice}`);
    }
    return name;
  });
}

function checkCaptures(path: readonly Segment[], pattern: Located, input: ActionInput, scope: Scope): void {
  for (const segment of path) {
    for (const name of capturesOf(segment)) {
      const at = Math.max(pattern.text.indexOf(`:${name}`), pattern.text.indexOf(`(${name})`)) + 1;
      const place = pattern.slice(at, at + name.length);
      const field = findField(input, name, place, scope);
      if (!field || input.broken || isScalar(field.shape, scope.types)) continue;
      if (!isScalarOrList(field.shape, scope.types)) {
        // A required field was reported already, in the message about the input as a whole.
        if (!mayBeLeftOut(field, scope.types)) continue;
        scope.report("uncarried-field", place, `A URL cannot carry the field ${quote(name)}. ${CARRIED}`);
      } else if (kindOf(segment) <= CAPTURE) {
        scope.report(
          "uncarried-field",
          place,
          `The field ${quote(name)} is a list. Capture it as :${name}+ at the end.`,
        );
      }
    }
  }
}

function checkOptional(names: readonly string[], pattern: Located, input: ActionInput, scope: Scope): void {
  for (const name of input.broken ? [] : names) {
    const field = input.fields?.get(name);
    if (!field || mayBeLeftOut(field, scope.types)) continue;
    const message = `The segment :${name}? is optional, but the field ${quote(name)} is required. Declare it as ${quote(`${name}?`)}, or give it a default.`;
    scope.report("invalid-pattern", pattern, message);
  }
}

/** `{id:int}` and `<id:int>` parse as text around a capture of the type's name. */
function typedCapture(pattern: string, { fields, broken }: ActionInput): string | undefined {
  const [written, name = "", type = ""] = /[{<](\w+):([a-z_]\w*)[^/{}<>]{0,99}[}>]/i.exec(pattern) ?? [];
  if (!written || broken || fields?.has(type)) return undefined;
  const field = written.startsWith("<") && !fields?.has(name) ? type : name;
  return `gives a type in ${quote(written)}; write :${field}, and restrict the value with the field's type or pattern`;
}

function resolveMapping(node: Located<string | RawMapping>, input: ActionInput, scope: Scope): Mapping[] {
  const pattern = node.members ? node.get("path") : node;
  if (!pattern) return [];
  if (pattern.text.length > MAX_TEXT_LENGTH) {
    scope.report("limit", pattern, "This pattern is longer than the limit of 64 KiB for a URL.");
    return [];
  }
  const parsed = parseUrlPattern(pattern.text);
  if ("problem" in parsed) {
    scope.report("invalid-pattern", pattern, `The pattern ${quote(pattern.text)} ${parsed.problem}.`);
    return [];
  }
  const { optional } = parsed;
  if (optional.length > MAX_OPTIONAL_SEGMENTS) {
    const message = `This pattern has more than the limit of ${MAX_OPTIONAL_SEGMENTS} optional segments. Leave some fields to the query.`;
    scope.report("limit", pattern, message);
    return [];
  }
  const typed = typedCapture(pattern.text, input);
  if (typed) {
    scope.report("invalid-pattern", pattern, `The pattern ${quote(pattern.text)} ${typed}.`);
    return [];
  }
  checkCaptures(parsed.path, pattern, input, scope);
  checkOptional(optional, pattern, input, scope);
  const name = node.get("name");
  const [schemes, domains] = [resolveScope(node, "schemes", scope), resolveScope(node, "domains", scope)];
  // With its scope unknown, it would seem to clash with routes that it does not.
  if (node.lost("schemes") || node.lost("domains")) return [];
  return [
    {
      path: parsed.path,
      ...(name && { name: nameIn(name, scope) }),
      ...(schemes.length + domains.length > 0 && { schemes, domains }),
      ...(node.get("fragment")?.value && { fragment: true }),
      ...(optional.length > 0 && { optional }),
      pattern: pattern.text,
      place: pattern,
    },
  ];
}

/** Says whether the input as a whole is one that URLs can supply. */
function checkInput(node: Located, input: ActionInput, scope: Scope): boolean {
  if (input.broken || refuseOwnTypes(input, node.label, "a URL", scope)) return false;
  const schema = input.shape && findSchema(input.shape, scope.types);
  if (schema?.kind === "own") {
    const message = `The input uses the schema ${schema.type.name}, which the build cannot see into, so a URL cannot fill it. Describe its shape in the manifest.`;
    scope.report("unchecked-input", node.label, message);
    return false;
  }
  if (!input.fields) {
    scope.report(
      "uncarried-field",
      node.label,
      "An action with urls needs its input to be one map of fields.",
    );
    return false;
  }
  for (const field of input.fields.values()) {
    if (mayBeLeftOut(field, scope.types) || isScalarOrList(field.shape, scope.types)) continue;
    const message = `The field ${quote(field.name)} is required, but no URL can carry it. ${CARRIED} Make it optional, or flatten it.`;
    scope.report("uncarried-field", field.place, message);
  }
  return true;
}

export function resolveMappings(
  node: Located<OneOrMany<string | RawMapping>>,
  input: ActionInput,
  scope: Scope,
): Mapping[] {
  const items = node.items();
  const usable = { ...input, broken: items.length > 0 && !checkInput(node, input, scope) };
  const mappings = items.flatMap((item) => resolveMapping(item, usable, scope));
  const claim = createClaims<Mapping>();
  for (const mapping of mappings) {
    const other = mapping.name === undefined ? undefined : claim(mapping.name, mapping);
    if (other)
      scope.report(
        "duplicate",
        mapping.place,
        `Two URLs of the action are named ${quote(other.name ?? "")}.`,
        other.place,
      );
  }
  return mappings.flatMap(formsOf);
}
