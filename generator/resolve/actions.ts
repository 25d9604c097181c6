import { isDottedName, MAX_TEXT_LENGTH } from "../../runtime/ground/grammar/identifier.js";
import type { RawAction } from "../../schema/manifest.js";
import type { Action, Condition, Feature, OwnType, Settings } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { textsOf, type Located } from "../read/located.js";
import { checkListedField, describeInput } from "./action-input.js";
import type { PartialAction } from "./partial-action.js";
import { resolveActivity } from "./activity.js";
import { resolveAnalytics } from "./analytics.js";
import { resolveErrors } from "./errors.js";
import { checkExternal } from "./external.js";
import { resolveFills } from "./from.js";
import { resolveGuards } from "./guards.js";
import { resolveIgnores } from "./ignores.js";
import { resolveMappings } from "./mappings.js";
import { camelCase, defaultTitle, nameIn } from "./names.js";
import { checkRemote } from "./remote.js";
import type { Scope } from "./scope.js";
import { resolveShape } from "./shapes.js";
import { resolveShortcuts } from "./shortcuts.js";
import { resolveTool } from "./tool.js";
import { INVALID, parseOwnType } from "./type-expression.js";
import { resolveMembers, themedIconOf } from "./vscode.js";
import { resolveWhen } from "./when.js";

/** What a feature hands down to the actions and features inside it. */
export interface Inherited extends Pick<Feature, "id" | "conditional" | "ignore"> {
  readonly conditions: readonly Condition[];
  readonly access: readonly Condition[];
  readonly late: boolean;
  readonly remote: boolean;
}

function resolveId(node: Located, scope: Scope): string {
  if (node.text.length > MAX_TEXT_LENGTH) {
    scope.report("limit", node, "This id is longer than the limit of 64 KiB, so nothing could invoke it.");
  } else if (!isDottedName(node.text)) {
    const message = `${quote(node.text)} cannot be an id. An id has no white space, no parentheses and no empty part between dots.`;
    scope.report("invalid-id", node, message);
  }
  return node.text;
}

function resolvePresenter(node: Located, scope: Scope): OwnType | undefined {
  const type = parseOwnType(node.text, node);
  if (!type) {
    const message = `A presenter is a TypeScript type, written ./file.js#Export or package#Export, which ${quote(node.text)} is not.`;
    scope.report("invalid-type", node, message);
  }
  return type;
}

function resolveNeeds(node: Located | undefined, scope: Scope): string[] {
  for (const item of node?.items() ?? []) {
    if (scope.context.get(item.text)?.external) {
      const message = `Only the host has the value of ${quote(item.text)}, so a handler cannot be given it. Test it under "when".`;
      scope.report("external-context", item, message);
    }
    if (scope.context.has(item.text) || scope.incomplete.has("context")) continue;
    const advice = suggestion(item.text, scope.context, "Declare it under context.");
    scope.report("unknown-context", item, `Unknown context key ${quote(item.text)}.${advice}`);
  }
  return [...new Set(textsOf(node))];
}

function resolveQueue(action: Located<RawAction | null>, scope: Scope): Settings["queue"] {
  const node = action.get("queue");
  const name = node?.members ? node.get("name") : node;
  return name && { name: nameIn(name, scope), ...(node?.get("shared")?.value && { shared: true }) };
}

function resolveSettings(partial: PartialAction, feature: Inherited, scope: Scope): Settings {
  const { node } = partial;
  const whileRunning = node.get("whileRunning")?.value;
  const deprecated = node.get("deprecated");
  const keywords = [...new Set(textsOf(node.get("keywords")))];
  return {
    shortTitle: node.get("shortTitle")?.text,
    description: node.get("description")?.text,
    icon: themedIconOf(node.get("icon"))?.light ?? node.get("icon")?.text,
    keywords: keywords.length > 0 ? keywords : undefined,
    category: node.get("category")?.text,
    deprecated: deprecated?.value ? deprecated.value === true || deprecated.text : undefined,
    errors: resolveErrors(partial, scope),
    analytics: resolveAnalytics(partial, scope),
    activity: resolveActivity(partial, scope),
    tool: resolveTool(partial, scope),
    queue: resolveQueue(node, scope),
    whileRunning: whileRunning === "run" ? undefined : whileRunning,
    parameters: node.get("parameters")?.value || undefined,
    destructive: node.get("destructive")?.value || undefined,
    endsFeature: node.get("endsFeature")?.value || undefined,
    hidden: node.get("hidden")?.value || undefined,
    late: (node.get("late")?.value ?? feature.late) || undefined,
    remote: (node.get("remote")?.value ?? feature.remote) || undefined,
    timeline: node.get("timeline")?.value === false ? false : undefined,
  };
}

export function resolveAction(node: Located<RawAction | null>, feature: Inherited, scope: Scope): Action {
  const key = node.name;
  const [idNode, inputNode, outputNode] = [node.get("id"), node.get("input"), node.get("output")];
  const [presenter, mappings] = [node.get("presenter"), node.get("urls")];
  const id = idNode ? resolveId(idNode, scope) : `${feature.id}.${key}`;
  const title = node.get("title")?.text ?? defaultTitle(key);
  const shape = inputNode
    ? resolveShape(inputNode, scope, "input")
    : node.lost("input")
      ? INVALID
      : undefined;
  const input = describeInput(shape, scope.types);
  const urls = mappings ? resolveMappings(mappings, input, scope) : [];
  const { verbatim, ...keys } = resolveShortcuts(node.get("keys"), input, scope);
  const [command, search] = [node.get("command"), node.get("search")];
  if (search) checkListedField(search, input, scope);
  const action: Action = {
    id,
    key,
    codeName: camelCase(key),
    featureId: feature.id,
    conditional: feature.conditional,
    title,
    aliases: (node.get("aliases")?.items() ?? []).map((place) => ({ id: resolveId(place, scope), place })),
    input: shape,
    fills: resolveFills(input, scope),
    search: search && { field: search.text, place: search },
    output: outputNode && resolveShape(outputNode, scope),
    presenter: presenter && resolvePresenter(presenter, scope),
    needs: resolveNeeds(node.get("needs"), scope),
    ...resolveGuards(node, scope),
    checked: resolveWhen(node.get("checked"), scope),
    featureConditions: feature.conditions,
    featureAccess: feature.access,
    ...keys,
    urls,
    settings: resolveSettings({ node, id, title, input, urls }, feature, scope),
    vscode: {
      command: command ? nameIn(command, scope) : id,
      icons: themedIconOf(node.get("icon")),
      shortcuts: verbatim,
      members: resolveMembers(node.get("vscode"), scope),
    },
    ignore: [...feature.ignore, ...resolveIgnores(node.get("ignore"), scope)],
    place: node.label,
  };
  checkExternal(action, scope);
  if (action.settings.remote) checkRemote(action, node, scope);
  return action;
}
