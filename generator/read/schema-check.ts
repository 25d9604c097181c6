import type { ErrorObject } from "ajv";
import type { Schema } from "../../schema/building-blocks.js";
import { quote, type Report } from "../diagnostics/problem.js";
import { closest } from "../diagnostics/suggest.js";
import { loadValidator } from "../installation.js";
import { adviseOnMenuItem, adviseOnSchemaKey, OUR_TYPE } from "./key-advice.js";
import type { Located } from "./located.js";

const TYPE_WORDS = new Map([
  ["object", "a map"],
  ["array", "a list"],
  ["string", "text"],
  ["number", "a number"],
  ["integer", "a whole number"],
  ["boolean", "true or false"],
]);

/** What other tools call our keys. */
const FOREIGN_KEYS = new Map(
  Object.entries({
    label: "title",
    name: "title",
    summary: "description",
    commands: "actions",
    shortcut: "keys",
    shortcuts: "keys",
    keybinding: "keys",
    route: "urls",
    routes: "urls",
    args: "input",
    params: "input",
    returns: "output",
    enablement: "when",
    enabled: "when",
    precondition: "when",
    toggled: "checked",
    selected: "checked",
    disabledReason: "reason",
    accelerator: "keys",
    throws: "errors",
    command: "action",
    submenu: "items",
    children: "items",
  }),
);

/** Keys that are often written one level too high, and the key that they go under. */
const HOMES = new Map(
  Object.entries({
    features: ["actions"],
    constraints: ["platforms", "flag", "toggle", "purchase", "permissions"],
    app: ["schemes", "domains"],
    output: ["dir", "importExtension"],
  }).flatMap(([home, keys]) => keys.map((key) => [key, home])),
);

/** JSON Schema's keys, each with the `type` that comes with it there and our way to say both. */
const JSON_SCHEMA_KEYS = new Map([
  [
    "items",
    { type: "array", advice: 'For a list, write the type of its items and [], as in type: "string[]".' },
  ],
  ["properties", { type: "object", advice: "For a map, put its fields under type: type: { name: string }." }],
]);

/** For a key of the long form in a map that is read as fields. */
export const adviseOnField = (name: string): string =>
  ` This map is read as fields, one named ${quote(name)}. To describe one value, give its type under $type.`;

const adviseOnNesting = (name: string): string =>
  ` A map with "type" describes one field. For fields named type and ${name}, nest them: { type: { type: …, ${name}: … } }.`;

/** The nodes from the root down to the one that a JSON pointer names. */
function follow(root: Located, pointer: string): Located[] {
  const chain = [root];
  for (const step of pointer.split("/").slice(1)) {
    const node = chain.at(-1);
    const next =
      node?.list?.[Number(step)] ?? node?.members?.get(step.replaceAll("~1", "/").replaceAll("~0", "~"));
    if (next) chain.push(next);
  }
  return chain;
}

function describeValue(node: Located): string {
  if (node.members) return "a map";
  if (node.list) return "a list";
  return typeof node.value === "string" ? quote(node.text) : node.text;
}

function adviseOnCharacters(name: string): string | undefined {
  if (/^\/[/*]/.test(name)) return " Start a comment with #.";
  if (/^[“”„‘’«]/.test(name)) return ' Only straight quotes enclose text; write " instead.';
  if (/^\s/.test(name)) return " It starts with a no-break space or the like; indent with plain spaces.";
  return /[^\S ]|\p{DI}/u.test(name) ? " It holds an invisible character; type it again." : undefined;
}

function adviseOnKey(map: Located, member: Located, allowed: string[]): string {
  const { name } = member;
  const stray = adviseOnCharacters(name);
  if (stray) return stray;
  const asItem = allowed.includes("role") && map.members?.size === 1 && adviseOnMenuItem(member);
  if (asItem) {
    map.broken = true;
    return ` ${asItem}`;
  }
  if (name.includes(":")) return " Put a space after the colon.";
  if (member.start === member.label.start)
    return " If it is part of the value before the comma, quote that value.";
  const home = HOMES.get(name);
  if (home && allowed.includes(home) && (home !== "output" || allowed.includes("include"))) {
    (map.misspelt ??= []).push(home);
    return ` It belongs ${home === "features" ? "in a feature, " : ""}under ${quote(home)}.`;
  }
  const [habit, type] = [JSON_SCHEMA_KEYS.get(name), map.members?.get("type")];
  if (habit && type?.text === habit.type) {
    type.broken = true;
    return ` ${habit.advice}`;
  }
  const ourWay = allowed.includes("$type") && adviseOnSchemaKey(map, member);
  if (ourWay) return ` ${ourWay}`;
  const foreign = FOREIGN_KEYS.get(name);
  const likely = foreign && allowed.includes(foreign) ? foreign : closest(name, allowed);
  // Beside `type`, such a key is more likely meant as a second field than as a synonym of one of our keys.
  const isField = allowed.includes("$type") && (name === "name" || OUR_TYPE.test(member.text));
  if (likely && !isField) {
    (map.misspelt ??= []).push(likely);
    return ` Did you mean ${quote(likely)}?`;
  }
  const nesting = allowed.includes("$type") ? adviseOnNesting(name) : "";
  return `${nesting} The keys here are ${allowed.filter((key) => key !== "$schema").join(", ")}.`;
}

function expectationOf({ keyword, params }: ErrorObject, schema: Schema): string {
  const choices = params["allowedValues"] as unknown[] | undefined;
  if (choices) return `${choices.length > 1 ? "one of " : ""}${choices.join(", ")}`;
  if (keyword === "minimum") return `at least ${String(params["limit"])}`;
  return schema.title ?? TYPE_WORDS.get(String([schema["type"]].flat()[0])) ?? "something else";
}

function explainValue(
  error: ErrorObject,
  node: Located,
  parent: Located | undefined,
  subject: string,
): string {
  const expected = expectationOf(error, error.parentSchema as Schema);
  if (error.keyword === "minItems" || error.keyword === "minProperties") {
    return `${subject} is empty. Give it at least one entry, or remove it.`;
  }
  if (node.isBlank) return `${subject} is blank. Give it ${expected}, or remove it.`;
  if (node.name === "version" && typeof node.value === "number") {
    return `This actions-gen reads manifests of version 1, not ${node.text}. A later format needs a newer actions-gen.`;
  }
  const choices = error.keyword === "enum" ? (error.params["allowedValues"] as unknown[]).map(String) : [];
  const likely = closest(node.text, choices);
  let advice = likely && likely !== node.text ? ` Did you mean ${quote(likely)}?` : "";
  if (likely === node.text) advice = " Remove the quotes.";
  if (expected === "text" && (node.value === null || /[[{]/.test(node.file.text[node.start] ?? ""))) {
    advice = " If this is meant as text, quote it.";
  }
  if (expected === "true or false" && /^(true|false)$/.test(node.text)) advice = " Remove the quotes.";
  if (
    expected.startsWith("a type,") &&
    /^(default|sensitive|uniqueItems|m(in|ax)(imum|Length|Items))$/.test(node.name)
  ) {
    advice = adviseOnField(node.name);
  }
  const isBesideType =
    parent?.members?.has("type") && ["format", "labels", "uniqueItems"].includes(node.name);
  if (isBesideType && OUR_TYPE.test(node.text)) advice = adviseOnNesting(node.name);
  const ourWay =
    expected.startsWith("a type,") && parent?.members?.has("type") && adviseOnSchemaKey(parent, node);
  if (ourWay) advice = `${adviseOnField(node.name)} ${ourWay.replace(" type:", () => " $type:")}`;
  return `${subject} must be ${expected}, not ${describeValue(node)}.${advice}`;
}

/** Checks a file against the schema, in our own words, and marks what fails as broken. */
export function checkSchema(root: Located, report: Report): void {
  const validate = loadValidator();
  if (validate(root.value)) return;
  // A choice and its branches report the same mistake, so one of them is dropped. Missing keys come last, since
  // a misspelt key may have explained them by then.
  const errors = (validate.errors ?? [])
    .filter(
      ({ keyword, schemaPath }) =>
        !["if", "propertyNames"].includes(keyword) && !/\/anyOf\/\d/.test(schemaPath),
    )
    .sort((a, b) => Number(a.keyword === "required") - Number(b.keyword === "required"));

  for (const error of errors) {
    const chain = follow(root, error.instancePath);
    const node = chain.at(-1);
    if (!node || chain.some((link) => link.broken)) continue;
    const schema = error.parentSchema as Schema;
    const owner = chain.findLast((link) => link.key);
    const subject = !owner ? "The file" : node.key ? quote(node.name) : `An item of ${quote(owner.name)}`;

    if (error.propertyName !== undefined) {
      const place = node.members?.get(error.propertyName)?.label ?? node;
      const isDotted = error.propertyName.includes(".") && node.name === "actions";
      const advice =
        adviseOnCharacters(error.propertyName) ?? (isDotted ? " A dotted id goes under id." : "");
      report(
        "invalid-name",
        place,
        `The name ${quote(error.propertyName)} must be ${schema.title}.${advice}`,
      );
    } else if (error.keyword === "additionalProperties") {
      const member = node.members?.get(String(error.params["additionalProperty"]));
      if (!member) continue;
      const advice = adviseOnKey(node, member, Object.keys(schema.properties ?? {}));
      report("unknown-key", member.label, `Unknown key ${quote(member.name)}.${advice}`);
      // Its value may still be read, but the key gets no second message.
      if (member.key) member.key.broken = true;
    } else if (error.keyword === "required") {
      const key = String(error.params["missingProperty"]);
      if (!node.misspelt?.includes(key))
        report("missing-key", node.label, `${subject} needs the key ${quote(key)}.`);
      (node.misspelt ??= []).push(key);
    } else {
      report(
        "invalid-value",
        node.isBlank ? node.label : node,
        explainValue(error, node, chain.at(-2), subject),
      );
      node.broken = true;
    }
  }
}
