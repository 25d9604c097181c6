import { dirname } from "node:path";
import type { Binding, KeyBinding } from "../runtime/ground/manifest/binding.js";
import type { AccessRule } from "../runtime/ground/manifest/feature.js";
import { pathsComparedWithNull, pathsRead } from "../schema/model/expression-queries.js";
import type { Action, Feature, Guards, Fill, Model, Shortcut } from "../schema/model/model.js";
import { isIdentifier } from "../schema/model/names.js";
import { displayPath } from "../schema/model/places.js";
import { shapeData } from "../schema/model/shape-data.js";
import { findSchema, hasDefault, isClosed } from "../schema/model/shape-queries.js";
import { docText } from "./doc-comment.js";
import { INDEX_MODULE } from "./file-names.js";
import { enclose, roomAt, stringLiteral, unionOf } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";
import { viewsDiffer, type TypeWriter } from "./shape-type.js";

type Loose<Data> = { readonly [Key in keyof Data]: Data[Key] | undefined };

const unlessEmpty = <Item>(list: readonly Item[]): readonly Item[] | undefined =>
  list.length > 0 ? list : undefined;

/** Plain shortcuts are shown first. So that `whileTyping` or `repeat` keeps the order, none after them is plain. */
function plainAmong(shortcuts: readonly Shortcut[]): Shortcut[] {
  const closed = new Set<Shortcut["platform"]>();
  return shortcuts.filter(({ platform, input, when, priority, whileTyping, repeat }) => {
    if (whileTyping !== undefined || repeat !== undefined) closed.add(platform);
    return !closed.has(platform) && !input && !when && !priority;
  });
}

const keyBindingOf = ({
  text,
  platform,
  input,
  when,
  priority,
  whileTyping,
  repeat,
}: Shortcut): KeyBinding => ({
  key: text,
  platform,
  ...(input && { input }),
  ...(when && { when: when.text }),
  ...(priority !== 0 && { priority }),
  ...(whileTyping !== undefined && { whileTyping }),
  ...(repeat !== undefined && { repeat }),
});

export function accessData({ access }: Guards): Loose<AccessRule> | undefined {
  if (!access) return undefined;
  const { text, expression } = access.when;
  const nullable = pathsComparedWithNull(expression);
  return {
    when: text,
    reads: pathsRead(expression),
    nullable: nullable.length ? nullable : undefined,
    reason: access.reason?.text,
  };
}

export function bindingData(action: Action, { types }: Model): Loose<Binding> {
  const { id, title, input, output, settings, shortcuts, keyPlatforms } = action;
  const { shortTitle, description, icon, keywords, category, ...behaviour } = settings;
  const topic = `${action.featureId}.${action.key}`;
  const plain = plainAmong(shortcuts);
  const keys = keyPlatforms.map((platform) => {
    const texts = plain.filter((shortcut) => shortcut.platform === platform).map((shortcut) => shortcut.text);
    return [platform, texts] as const;
  });
  return {
    id,
    feature: action.featureId,
    ...(topic !== id && { topic }),
    ...(action.vscode.command !== id && { command: action.vscode.command }),
    ...(action.aliases.length > 0 && { aliases: action.aliases.map((alias) => alias.id) }),
    title,
    ...({ shortTitle, description, icon, keywords, category } as Partial<Binding>),
    input: input && shapeData(input, types),
    from:
      action.fills.length > 0
        ? Object.fromEntries(action.fills.map(({ field, path }) => [field.name, path]))
        : undefined,
    search: action.search?.field,
    output: output && settings.tool && shapeData(output, types),
    gives: output && !settings.tool ? shapeData(output, types) : undefined,
    presenter: action.presenter?.name,
    needs: unlessEmpty(action.needs),
    when: action.when?.text,
    reason: action.reason?.text,
    visible: action.visible?.text,
    checked: action.checked?.text,
    access: accessData(action) as AccessRule | undefined,
    keys: shortcuts.length > 0 ? Object.fromEntries(keys) : undefined,
    keyBindings: unlessEmpty(shortcuts.filter((shortcut) => !plain.includes(shortcut)).map(keyBindingOf)),
    urls: unlessEmpty(action.urls.map(({ pattern: _pattern, place: _place, ...route }) => route)),
    ...behaviour,
  };
}

export function bindingType(action: Action, scope: ModuleScope, { typeOf }: TypeWriter): string {
  const { input, fills, output, presenter, needs, urls, settings } = action;
  const { types } = scope.model;
  const defaulted = !!input && hasDefault(input, types);
  const linkNames = [...new Set(urls.flatMap((url) => url.name ?? []))].map(stringLiteral);

  /** The build has checked a path through declared shapes. One that meets an own type is left to the compiler. */
  function fillType({ field, path, hasOwnType }: Fill): string {
    const key = isIdentifier(field.name) ? field.name : stringLiteral(field.name);
    if (!hasOwnType) return `${key}: ${stringLiteral(path)}`;
    const value = path
      .split(".")
      .reduce(
        (owner, name, index) => `${index ? `NonNullable<${owner}>` : owner}[${stringLiteral(name)}]`,
        scope.importType(scope.sibling(INDEX_MODULE), "Context"),
      );
    return `${key}: ${scope.importType(HELPERS, "Fitting")}<${typeOf(field.shape, "caller", 3, `${key}: `)}, ${value}>`;
  }

  // A schema is applied to a result only as it leaves the process, so a handler gives what the schema takes.
  const isRaw = !!output && !!findSchema(output, types);
  const traits = Object.entries({
    input: input && typeOf(input, "caller", 2, "input: ") + (defaulted ? " | undefined" : ""),
    closed: input && isClosed(input, types) && "true",
    checked: input && (defaulted || viewsDiffer(input, types)) && typeOf(input, "complete", 2, "checked: "),
    output: output && typeOf(output, isRaw && !settings.remote ? "caller" : "complete", 2, "output: "),
    gives: isRaw && settings.remote && typeOf(output, "caller", 2, "gives: "),
    presenter: presenter && scope.importOwn(presenter),
    needs: needs.length > 0 && unionOf(needs.map(stringLiteral), roomAt(2, "needs: ")),
    from: fills.length > 0 && enclose("{}", ";", fills.map(fillType), roomAt(2, "from: ")),
    links: urls.length > 0 && unionOf(unlessEmpty(linkNames) ?? ["true"], roomAt(2, "links: ")),
    errors:
      settings.errors && unionOf(Object.keys(settings.errors).map(stringLiteral), roomAt(2, "errors: ")),
    late: settings.late && "true",
    remote: settings.remote && "true",
    conditional: action.conditional && "true",
  }).flatMap(([name, type]) => (type ? [`${name}: ${type}`] : []));
  const head = `${scope.importType(HELPERS, "Action")}<${stringLiteral(action.id)}`;
  if (traits.length === 0) return `${head}>`;
  return `${head}, ${enclose("{}", ";", traits, roomAt(1, `readonly ${action.codeName}: ${head}, >`))}>`;
}

const originsByFile = new WeakMap<object, { manifest: string; origin: string }>();

/** Names the file without a line number, which would change for every binding below an edit. */
function originOf({ place: { file } }: Action | Feature, { manifest }: Model): string {
  const known = originsByFile.get(file);
  if (known?.manifest === manifest) return known.origin;
  const origin = displayPath(file.path, dirname(manifest));
  originsByFile.set(file, { manifest, origin });
  return origin;
}

/** The description of an action or a feature, or else its title, made safe for a comment. */
export function summaryOf(subject: Action | Feature): string {
  const { description } = "settings" in subject ? subject.settings : subject;
  return docText(description || subject.title);
}

/** What an editor shows on hover. */
export function docsOf(subject: Action | Feature, model: Model): string[] {
  const deprecated = "settings" in subject && subject.settings.deprecated;
  const paragraphs = [`${summaryOf(subject)} (from ${docText(originOf(subject, model))})`.trim()];
  if (deprecated) paragraphs.push(`@deprecated ${deprecated === true ? "" : docText(deprecated)}`.trim());
  return [paragraphs.join("\n\n")];
}
