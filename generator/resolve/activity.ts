import { linkDomain } from "../../runtime/ground/urls/scope.js";
import { capturesOf } from "../../runtime/ground/urls/segments.js";
import type { Mapping, Settings } from "../../schema/model/model.js";
import { mayBeLeftOut } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { textsOf, type Located } from "../read/located.js";
import { findField, isScalarOrList, isSecret, type ActionInput } from "./action-input.js";
import { mainText, type PartialAction } from "./partial-action.js";
import type { Scope } from "./scope.js";

/** Splits a title, a subtitle or an image into text and field names, in turns. */
function resolveTemplate(
  node: Located,
  part: "title" | "subtitle" | "image",
  input: ActionInput,
  scope: Scope,
): string[] {
  const pieces: string[] = [];
  let text = "";
  for (const found of node.text.matchAll(/\{\{|\}\}|\{([^{}]+)\}|[^]/g)) {
    const [written, name] = found;
    if (name === undefined) {
      text += written.charAt(0);
      continue;
    }
    const place = node.slice(found.index, found.index + written.length);
    const field = findField(input, name, place, scope);
    if (isSecret(name, input, scope)) {
      scope.report(
        "sensitive-field",
        place,
        `The field ${quote(name)} is sensitive, so an activity's ${part} may not show it.`,
      );
    } else if (field && !isScalarOrList(field.shape, scope.types)) {
      scope.report(
        "invalid-activity",
        place,
        `The field ${quote(name)} is not text or a number, so ${part === "image" ? "an" : "a"} ${part} cannot show it.`,
      );
    }
    pieces.push(text, name);
    text = "";
  }
  return text ? [...pieces, text] : pieces;
}

export function resolveActivity(
  { node: action, title, input, urls }: PartialAction,
  scope: Scope,
): Settings["activity"] {
  const node = action.get("activity");
  if (!node || node.value === false) return undefined;
  const secret = [...(input.fields?.values() ?? [])].find(
    (field) => !mayBeLeftOut(field, scope.types) && isSecret(field.name, input, scope),
  );
  const canResume = ({ path }: Mapping): boolean =>
    !path.includes("*") && !path.flatMap(capturesOf).some((name) => isSecret(name, input, scope));
  const hasOrigin = (url: Mapping): boolean =>
    url.schemes?.length !== 0 || !!linkDomain(url, scope.app.domains);
  const written = action.get("urls");
  if (written ? written.list?.length === 0 : !action.lost("urls")) {
    scope.report(
      "invalid-activity",
      node.label,
      'An activity is resumed by opening its link, so the action needs "urls".',
    );
  } else if (secret) {
    const message = `An activity's link never carries a sensitive field, but ${quote(secret.name)} is required. Make it optional, or remove the activity.`;
    scope.report("sensitive-field", node.label, message);
  } else if (urls.length > 0 && !urls.some(canResume)) {
    scope.report(
      "invalid-activity",
      node.label,
      "An activity needs one URL with no * and no sensitive capture, to link to.",
    );
  } else if (urls.length > 0 && !urls.filter(canResume).some(hasOrigin)) {
    const message =
      "An activity needs a link, but its URLs serve only starred domains. Add a domain without a star.";
    scope.report("invalid-activity", node.label, message);
  }
  const template = mainText(node, "title");
  const [subtitle, image] = [node.get("subtitle"), node.get("image")];
  return {
    title: template ? resolveTemplate(template, "title", input, scope) : [title],
    ...(subtitle && { subtitle: resolveTemplate(subtitle, "subtitle", input, scope) }),
    ...(image && { image: resolveTemplate(image, "image", input, scope) }),
    keywords: textsOf(node.get("keywords")),
  };
}
